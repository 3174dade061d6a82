"""Writes values and exceptions in the notation of program/trace.ts."""

from __future__ import annotations

from typing import Any

from .kinds import ATOMS, SETS, kind_of
from .state import CPYTHON, EXACT, state


def _observe_items(items: Any, path: tuple[int, ...]) -> str:
    texts = []
    for item in items:
        cls = type(item)
        if cls in ATOMS:
            texts.append(f"{item!a}")
        elif cls is tuple and len(item) == 2:
            # Most of what is observed is pairs, and a call for each would double the cost.
            key, value = item
            if type(value) not in ATOMS:
                texts.append(f"({observe(key, path)}, {observe(value, path)})")
            elif type(key) in ATOMS:
                texts.append(f"({key!a}, {value!a})")
            else:
                texts.append(f"({observe(key, path)}, {value!a})")
        else:
            texts.append(observe(item, path))
    return ", ".join(texts)


def observe(value: Any, path: tuple[int, ...] = ()) -> str:
    """`path` has the ids of the containers that this value is inside, tuples perhaps aside."""
    cls = type(value)
    if cls in ATOMS:
        return ascii(value)
    state.spend_turn()
    if cls is list:
        return "[...]" if id(value) in path else f"[{_observe_items(value, (*path, id(value)))}]"
    if cls is tuple:
        items = _observe_items(value, path or (id(value),))
        return f"({items},)" if len(value) == 1 else f"({items})"
    if cls in SETS:
        items = ", ".join(sorted(observe(item) for item in value))
        if not value:
            return f"{cls.__name__}()"
        return "{" + items + "}" if cls is set else "frozenset({" + items + "})"
    return _observe_object(value, path)


def _observe_object(value: Any, path: tuple[int, ...]) -> str:
    kind = kind_of(value)
    name = type(value).__name__
    inner = (*path, id(value))
    if kind == "dict":
        if id(value) in path:
            return "{...}"
        entries = ", ".join([f"{observe(key, inner)}: {observe(item, inner)}" for key, item in value.items()])
        return "{" + entries + "}" if name == "dict" else name + "({" + entries + "})"
    if isinstance(value, type):
        return f"<class '{value.__name__}'>"
    if hasattr(value, "scripted"):
        return f"{name}()"
    if kind in ("keys", "values", "items") and not path:
        return f"{kind}({observe(list(value), inner)})"
    return "<object>"


def observe_exception(error: BaseException) -> str:
    if isinstance(error, KeyError):
        if state.level < (EXACT if error is state.worded_error else CPYTHON):
            return "!KeyError"
        args = error.args
        if len(args) == 1 and type(args[0]) in ATOMS:
            return f"!KeyError({args[0]!a})"
        return f"!KeyError({', '.join(map(observe, args))})"
    name = "!" + type(error).__name__
    if state.level == EXACT and error.args:
        return f"{name}: {ascii(str(error))}"
    return name
