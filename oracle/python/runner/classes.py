"""Handlers for the classes and functions that a program defines, and for calls of them."""

from __future__ import annotations

import re
from types import FunctionType
from typing import Any

from .expressions import Returned, noted
from .facts import details_of
from .kinds import scripted_class
from .operations import Handler, call_with_arguments, evaluate
from .state import Ended, state
from .statements import new_registers

_SIGNATURE = re.compile(r"\w+\((\*{0,2}\w+(=None)?(, )?)*\)", re.ASCII)
# The documentation says when these are called, and not when any other override is.
_DOCUMENTED_HOOKS = ("__missing__", "__init__")


def _define(node: Any, owner: list[type]) -> Any:
    """A real function, so that Python binds its arguments. `owner` will hold the class of a method."""
    _, name, parameters, body = node
    if not _SIGNATURE.fullmatch(f"{name}({parameters})"):
        raise Ended("unsupported: this signature")

    def run(bound: dict[str, Any]) -> Any:
        state.spend_turn()
        scope = new_registers()
        scope.update(bound, __class__=owner)
        try:
            evaluate(body, scope)
        except Returned as returned:
            return returned.args[0]
        return None

    # No name in a program starts with two underscores.
    namespace: dict[str, Any] = {"__run": run, "__locals": locals}
    exec(f"def {name}({parameters}): return __run(__locals())", namespace)
    return namespace[name]


def _class(node: Any, scope: Any) -> type:
    bases = [evaluate(base, scope) for base in node[2][1:]]
    if any(method[1] not in _DOCUMENTED_HOOKS for method in node[3:]):
        state.require("override-calls", "which operations call an override")

    def make() -> type:
        owner: list[type] = []
        members = {method[1]: _define(method, owner) for method in node[3:]}
        try:
            owner.append(type(node[1], tuple(bases), {**members, "scripted": "subclassing", "__module__": "__main__"}))
        except TypeError:
            raise Ended("unsupported: bases that do not go together") from None
        return owner[0]

    return scripted_class(node, make)


def _instance(node: Any, scope: Any) -> Any:
    made = evaluate(node[1], scope)
    # A fault is mostly in how one base treats one override.
    base = next(cls.__name__ for cls in made.__mro__ if not hasattr(cls, "scripted"))
    details = [base] * (base != "dict") + [method[1] for method in node[1][3:]]
    return noted(f"instance({','.join(details)})", lambda: call_with_arguments(made, node[2:], scope))


def _call(node: Any, scope: Any) -> Any:
    callee = evaluate(node[1], scope)
    if isinstance(callee, type) and callee is not dict and len(node) > 2:
        raise Ended("unsupported: a call of a type through a name")
    details = ["=" if part[1] != "**" else "**" for part in node[2:] if type(part) is list and part[0] == "keyword"]
    outcome = ""

    def run(*args: Any, **keywords: Any) -> Any:
        if state.explaining:
            details[:0] = details_of(["any"] * len(args), args)
        return callee(*args, **keywords)

    try:
        return call_with_arguments(run, node[2:], scope, isinstance(callee, FunctionType) or callee is dict)
    except Exception as error:
        outcome = "!" + type(error).__name__
        raise
    finally:
        if state.explaining:
            state.facts.append(f"call({','.join(dict.fromkeys(details))}){outcome}")


CLASSES: dict[str, Handler] = {
    "class": _class,
    "function": lambda node, _: scripted_class(node, lambda: _define(node, [])),
    "instance": _instance,
    "call": _call,
}
