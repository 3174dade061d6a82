"""Writes values and exceptions in the notation of program/trace.ts."""

from __future__ import annotations

import re
from itertools import chain
from typing import Any

from .kinds import ATOMS, SETS, kind_of
from .state import state

# The path of what is inside a container that cannot be met again.
_INSIDE = (0,)
# From this size on, it pays to see whether Python's own repr will do.
_MANY = 16
_WRONG_LENGTH = re.compile("sequence element #|values? to unpack")


def observe_pairs(pairs: list[tuple[Any, Any]]) -> str:
    """As `observe`, for a fresh list of a dict's items, which is most of what is observed."""
    if len(pairs) > _MANY and ATOMS.issuperset(map(type, chain.from_iterable(pairs))):
        return ascii(pairs)
    texts = []
    for key, value in pairs:
        if type(value) in ATOMS:
            texts.append(f"({key!a}, {value!a})" if type(key) in ATOMS else f"({observe(key, _INSIDE)}, {value!a})")
        elif type(key) in ATOMS:
            texts.append(f"({key!a}, {observe(value, _INSIDE)})")
        else:
            texts.append(f"({observe(key, _INSIDE)}, {observe(value, _INSIDE)})")
    return f"[{', '.join(texts)}]"


def _observe_items(items: Any, path: tuple[int, ...]) -> list[str]:
    state.spend_turn()
    texts = []
    for item in items:
        texts.append(f"{item!a}" if type(item) in ATOMS else observe(item, path))
    return texts


def observe(value: Any, path: tuple[int, ...] = ()) -> str:
    """`path` has the ids of the containers that this value is inside, tuples perhaps aside."""
    cls = type(value)
    if cls is tuple or cls is list:
        for item in value:
            if type(item) not in ATOMS:
                break
        else:
            return f"{value!a}"
        if cls is list:
            return "[...]" if id(value) in path else f"[{', '.join(_observe_items(value, (*path, id(value))))}]"
        items = ", ".join(_observe_items(value, path or _INSIDE))
        return f"({items},)" if len(value) == 1 else f"({items})"
    if cls is dict:
        return _observe_entries(value, path) if value else "{}"
    if cls in ATOMS:
        return f"{value!a}"
    if cls in SETS:
        if not value:
            return f"{cls.__name__}()"
        items = ", ".join(sorted(_observe_items(value, ())))
        return "{" + items + "}" if cls is set else "frozenset({" + items + "})"
    return _observe_object(value, path)


def _observe_entries(mapping: Any, path: tuple[int, ...]) -> str:
    if id(mapping) in path:
        return "{...}"
    state.spend_turn()
    if type(mapping) is dict and len(mapping) > _MANY and ATOMS.issuperset(map(type, chain(mapping, mapping.values()))):
        return ascii(mapping)
    inner = (*path, id(mapping))
    texts = []
    for key, value in mapping.items():
        is_flat = type(key) in ATOMS and type(value) in ATOMS
        texts.append(f"{key!a}: {value!a}" if is_flat else f"{observe(key, inner)}: {observe(value, inner)}")
    return "{" + ", ".join(texts) + "}"


def _observe_object(value: Any, path: tuple[int, ...]) -> str:
    kind = kind_of(value)
    name = type(value).__name__
    if kind == "dict":
        return "{...}" if id(value) in path else f"{name}({_observe_entries(value, path)})"
    if isinstance(value, type):
        return f"<class '{value.__name__}'>"
    if hasattr(value, "scripted"):
        return f"{name}()"
    if kind in ("keys", "values", "items") and not path:
        return f"{kind}({observe(list(value), _INSIDE)})"
    return "<object>"


def observe_exception(error: BaseException) -> str:
    if isinstance(error, KeyError):
        rule = "error-messages" if error is state.worded_error else "key-error-args"
        if rule not in state.compared_rules and (error is not state.promised_error or rule in state.rules_in_level):
            return "!KeyError"
        args = error.args
        if len(args) == 1 and type(args[0]) in ATOMS:
            return f"!KeyError({args[0]!a})"
        return f"!KeyError({', '.join(map(observe, args))})"
    if type(error) is ValueError and _WRONG_LENGTH.search(str(error)):
        state.require("pair-length-error", "the type of the error for a pair of the wrong length")
    name = "!" + type(error).__name__
    if state.compares("error-messages") and error.args:
        return f"{name}: {ascii(str(error))}"
    return name
