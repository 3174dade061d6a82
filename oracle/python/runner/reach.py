"""Finds the containers and objects inside a value."""

from __future__ import annotations

from collections import ChainMap
from typing import Any

from .kinds import kind_of
from .observe import ATOMS


def _parts(value: Any) -> list[Any]:
    if isinstance(value, ChainMap):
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
    return _inside([value], {})


def count_cycles(value: Any) -> int:
    """How many of the dicts within a value hold themselves, at any depth."""
    dicts = [part for part in reachable(value).values() if kind_of(part) == "dict"]
    return sum(id(part) in _inside(part, {}) for part in dicts)
