"""Finds the containers and objects inside a value."""

from __future__ import annotations

from collections import ChainMap, UserDict
from itertools import chain
from typing import Any

from .kinds import ATOMS, MAPPINGS, is_view, kind_of
from .state import state

_KEYS = type({}.keys())


def stored_values(mapping: Any) -> Any:
    """Read past any override, so that looking has no effect."""
    if isinstance(mapping, dict):
        return dict.values(mapping)
    inner = [mapping.data] if isinstance(mapping, UserDict) else map(state.behind, mapping.maps)
    return chain.from_iterable(stored_values(one) for one in inner if isinstance(one, MAPPINGS))


def _parts(value: Any) -> Any:
    cls = type(value)
    if cls is list or cls is tuple:
        return value
    kind = kind_of(value)
    if kind == "dict":
        if isinstance(value, dict):
            return [*dict.keys(value), *dict.values(value)]
        return value.maps if isinstance(value, ChainMap) else [value.data]
    if kind == "proxy" or (is_view(value) and not isinstance(state.behind(value), dict)):
        return [state.behind(value)]
    if kind == "items":
        return [*chain.from_iterable(value)]
    return value if kind in ("set", "keys", "values") else ()


def _inside(value: Any, seen: dict[int, Any]) -> dict[int, Any]:
    parts = _parts(value)
    if ATOMS.issuperset(map(type, parts)):
        return seen
    for part in parts:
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
