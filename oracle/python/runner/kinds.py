"""Tells the types that programs handle apart."""

from __future__ import annotations

from collections import ChainMap, Counter, OrderedDict, defaultdict
from collections.abc import ItemsView, KeysView, ValuesView
from typing import Any

MAPPINGS = (dict, ChainMap)
SETS = (set, frozenset)
VIEWS = (KeysView, ValuesView, ItemsView)
FAMILY = (OrderedDict, defaultdict, Counter, ChainMap)

_KINDS: dict[type, str] = {list: "list", tuple: "list", str: "str", set: "set", frozenset: "set"}
_BASES = ((MAPPINGS, "dict"), (KeysView, "keys"), (ValuesView, "values"), (ItemsView, "items"))


class Keyed:
    """A mapping that is no dict: all that it has is keys() and []."""

    def __init__(self, inner: Any) -> None:
        self.inner = inner

    def keys(self) -> list[Any]:
        return list(self.inner)

    def __getitem__(self, key: Any) -> Any:
        return self.inner[key]


def _classify(value: Any) -> str:
    if type(value).__name__ == "mappingproxy":
        return "proxy"
    for bases, kind in _BASES:
        if isinstance(value, bases):
            return kind
    if isinstance(value, Keyed):
        return "mapping"
    return "iterator" if hasattr(type(value), "__next__") else "other"


def kind_of(value: Any) -> str:
    cls = type(value)
    kind = _KINDS.get(cls)
    if kind is None:
        kind = _classify(value)
        # A program's own classes die with it, and would pile up here.
        if not hasattr(cls, "scripted"):
            _KINDS[cls] = kind
    return kind


def is_view(value: Any) -> bool:
    return kind_of(value) in ("keys", "values", "items")
