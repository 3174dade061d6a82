"""Guards of the operations that look a key up, and so may call `__missing__`."""

from __future__ import annotations

from collections import ChainMap, UserDict, defaultdict
from typing import Any

from ..kinds import overrides
from ..state import state
from .registry import Operation, guards


def _defaultdict_behind(receiver: Any) -> Any:
    """The one whose factory a missing key would call, if there is one."""
    mapping = state.behind(receiver)
    if isinstance(mapping, ChainMap):
        return next((found for found in map(_defaultdict_behind, mapping.maps) if found is not None), None)
    return mapping if isinstance(mapping, defaultdict) and callable(mapping.default_factory) else None


@guards("item+=", "item-=")
def possible_miss(operation: Operation, receiver: Any, key: Any, *args: Any) -> Any:
    """Newer defaultdicts store the factory's value as `setdefault` does, and older ones as `d[k] = v` does."""
    owner = None if state.compares("default-dict-store") else _defaultdict_behind(receiver)
    if owner is None:
        return operation(receiver, key, *args)
    factory = owner.default_factory

    def checked_factory() -> Any:
        owner.default_factory = factory
        value = factory()
        if dict.__contains__(owner, key) or overrides(owner, "__setitem__"):
            state.require(
                "default-dict-store", "how a defaultdict stores a new value, which changed in 3.13.12 and 3.14.3"
            )
        return value

    owner.default_factory = checked_factory
    try:
        return operation(receiver, key, *args)
    finally:
        if owner.default_factory is checked_factory:
            owner.default_factory = factory


@guards("getitem")
def lookup(operation: Operation, receiver: Any, key: Any) -> Any:
    try:
        return possible_miss(operation, receiver, key)
    except KeyError as error:
        if type(receiver) is defaultdict and receiver.default_factory is None:
            state.promised_error = error
        raise


@guards("get")
def lookup_or_default(operation: Operation, receiver: Any, *args: Any) -> Any:
    owner = state.behind(receiver)
    if isinstance(owner, UserDict) and (state.has_objects or overrides(owner, "__getitem__", "__missing__")):
        state.require("user-dict-get", "whether UserDict.get tests for the key first, which changed in 3.12")
    return operation(receiver, *args)
