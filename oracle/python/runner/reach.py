"""Finds the containers and objects inside a value."""

from __future__ import annotations

from collections import ChainMap
from typing import Any

from .kinds import ATOMS, kind_of


def _parts(value: Any) -> list[Any]:
    if type(value) is ChainMap:
        return value.maps
    kind = kind_of(value)
    if kind == "dict":
        return [*value, *value.values()]
    return list(value) if kind in ("list", "set", "keys", "values", "items") else []


def _inside(value: Any, seen: dict[int, Any]) -> dict[int, Any]:
    for part in _parts(value):
        if type(part) not in ATOMS and id(part) not in seen:
            seen[id(part)] = part
            _inside(part, seen)
    return seen


def reachable(value: Any) -> dict[int, Any]:
    """By id, the value itself and all that it holds, but for atoms."""
    return {} if type(value) in ATOMS else _inside(value, {id(value): value})


def count_cycles(*values: Any) -> int:
    """How many of the dicts within these values hold themselves, at any depth."""
    inner: dict[int, Any] = {}
    for value in values:
        if type(value) is not dict or not ATOMS.issuperset(map(type, value.values())):
            _inside(value, inner)
    if not inner:
        return 0
    return sum([id(part) in _inside(part, {}) for part in inner.values() if kind_of(part) == "dict"])
