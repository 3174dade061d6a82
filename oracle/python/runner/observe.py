"""Writes values and exceptions in the notation of program/trace.ts."""

from __future__ import annotations

from itertools import chain
from typing import Any

from .kinds import SETS, kind_of
from .state import CPYTHON, EXACT, state

ATOMS = frozenset([int, bool, str, float, bytes, type(None)])
PAIRS = {tuple}


def observe(value: Any, path: tuple[int, ...] = ()) -> str:
    cls = type(value)
    if cls in ATOMS:
        return ascii(value)
    state.spend_turn()
    if cls is tuple or cls is list:
        # Most results are flat, or a list of flat pairs, which the interpreter's own ascii() spells the same way.
        types = set(map(type, value))
        if types <= ATOMS or (types == PAIRS and ATOMS.issuperset(map(type, chain.from_iterable(value)))):
            return ascii(value)
        if id(value) in path and cls is list:
            return "[...]"
        inner = (*path, id(value))
        items = ", ".join([ascii(item) if type(item) in ATOMS else observe(item, inner) for item in value])
        if cls is list:
            return f"[{items}]"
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
    name = "!" + type(error).__name__
    if isinstance(error, KeyError):
        if state.level < (EXACT if error is state.worded_error else CPYTHON):
            return name
        args = error.args
        return (
            f"{name}({args[0]!a})"
            if len(args) == 1 and type(args[0]) in ATOMS
            else f"{name}({', '.join(map(observe, args))})"
        )
    if state.level == EXACT and error.args:
        return f"{name}: {ascii(str(error))}"
    return name
