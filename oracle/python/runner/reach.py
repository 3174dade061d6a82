"""Finds the containers and objects inside a value."""

from __future__ import annotations

from collections import ChainMap
from itertools import chain
from typing import Any

from .kinds import ATOMS, MAPPINGS, kind_of

_KEYS = type({}.keys())


def _parts(value: Any) -> Any:
    cls = type(value)
    if cls is list or cls is tuple:
        return value
    if cls is ChainMap:
        return value.maps
    kind = "dict" if cls is dict else kind_of(value)
    if kind == "dict":
        return [*value, *value.values()]
    if kind == "items":
        return chain.from_iterable(value)
    return value if kind in ("set", "keys", "values") else ()


def _inside(value: Any, seen: dict[int, Any]) -> dict[int, Any]:
    for part in _parts(value):
        if type(part) not in ATOMS and id(part) not in seen:
            seen[id(part)] = part
            _inside(part, seen)
    return seen


def reachable(value: Any) -> dict[int, Any]:
    """By id, the value itself and all that it holds, but for atoms."""
    return {} if type(value) in ATOMS else _inside(value, {id(value): value})


def is_flat(value: Any) -> bool:
    """Whether it is a dict of atoms or a view of keys, either of which ends any comparison at the first level."""
    return type(value) is _KEYS or (type(value) is dict and ATOMS.issuperset(map(type, value.values())))


def count_cycles(*values: Any) -> int:
    """How many of the dicts within these values hold themselves, at any depth."""
    inner: dict[int, Any] = {}
    for value in values:
        _inside(value, inner)
    count = 0
    for part in inner.values():
        count += isinstance(part, MAPPINGS) and id(part) in _inside(part, {})
    return count
