"""Tells the types that programs handle apart."""

from __future__ import annotations

from collections import ChainMap, UserDict
from collections.abc import ItemsView, KeysView, ValuesView
from types import MappingProxyType
from typing import Any, Callable

from .state import Ended

ATOMS = frozenset([int, bool, str, float, bytes, type(None)])
MAPPINGS = (dict, ChainMap, UserDict)
SETS = frozenset([set, frozenset])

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

    def __iter__(self) -> Any:
        # Python would ask it for 0, 1, 2 and so on, which has nothing to do with dicts.
        raise Ended("iterating over an object that has only keys() and []")


def _classify(value: Any) -> str:
    if type(value) is MappingProxyType:
        return "proxy"
    for bases, kind in _BASES:
        if isinstance(value, bases):
            return kind
    if isinstance(value, Keyed):
        return "mapping"
    return "iterator" if hasattr(type(value), "__next__") else "other"


def kind_of(value: Any) -> str:
    try:
        return _KINDS[type(value)]
    except KeyError:
        return _KINDS.setdefault(type(value), _classify(value))


_MOST_CLASSES = 1000
_classes: dict[str, Any] = {}


def scripted_class(definition: object, make: Callable[[], Any]) -> Any:
    """The class or function that a program defines. Making one is slow, so programs that define it alike share it."""
    signature = repr(definition)
    if signature not in _classes:
        _classes[signature] = make()
    return _classes[signature]


def limit_classes() -> None:
    """Between programs, because within one a class must stay the same."""
    if len(_classes) > _MOST_CLASSES:
        for cls in _classes.values():
            _KINDS.pop(cls, None)
        _classes.clear()


def is_scripted(value: Any) -> bool:
    """Whether the program defined its class."""
    return hasattr(type(value), "scripted")


def overrides(value: Any, *methods: str) -> bool:
    """Whether a class of the program's gives it one of these."""
    return any("scripted" in vars(cls) and not vars(cls).keys().isdisjoint(methods) for cls in type(value).__mro__)


def is_view(value: Any) -> bool:
    return kind_of(value) in ("keys", "values", "items")
