"""Turns the definitions in program/ into handlers, so that what runs here is what gets printed."""

from __future__ import annotations

import collections
import copy
import itertools
from functools import partial
from types import MappingProxyType
from typing import Any, Callable

from .facts import explained
from .guards import GUARDS, Operation
from .iterators import in_order, note_mutation, watch
from .kinds import MAPPINGS, Keyed
from .state import Ended, LeftOut, state

Handler = Callable[[Any, Any], Any]

NAMESPACE: dict[str, Any] = {
    **{name: getattr(collections, name) for name in ("OrderedDict", "defaultdict", "Counter", "ChainMap", "UserDict")},
    "filterfalse": itertools.filterfalse,
    "islice": itertools.islice,
    "copy": copy,
    "MappingProxyType": MappingProxyType,
    "Keyed": Keyed,
}

ORDERED_ROLES = ("iterable", "keys", "pairs")

handlers: dict[str, Handler] = {}


def evaluate(expr: Any, scope: Any) -> Any:
    cls = type(expr)
    if cls is list:
        return handlers[expr[0]](expr, scope)
    return scope[expr] if cls is str else expr


def compile_function(name: str, parameters: str, body: str) -> Operation:
    """Only ever given the project's own spellings, never text from a program."""
    made: dict[str, Any] = {}
    exec(f"def operation({parameters}): {body}", NAMESPACE, made)
    made["operation"].__name__ = name
    return made["operation"]


def compile_operation(name: str, definition: dict[str, Any]) -> Operation:
    spelling = definition.get("spelling", name)
    if definition["form"] == "method" and len(definition["roles"]) == 1 and "keywords" not in definition:
        return compile_function(name, "self", f"return self.{spelling}()")
    if definition["form"] == "function":
        return compile_function(name, "*args, **keywords", f"return {spelling}(*args, **keywords)")
    if definition["form"] == "method":
        return compile_function(name, "self, /, *args, **keywords", f"return self.{spelling}(*args, **keywords)")
    names = ["a", "b", "c"][: len(definition["roles"])]
    source = spelling.format(*names)
    return compile_function(
        name, ", ".join(names), f"{source}; return a" if "statement" in definition else f"return {source}"
    )


def with_role_guards(name: str, roles: list[str], operation: Operation) -> Operation:
    by_role = {"lazy": watch, **dict.fromkeys(ORDERED_ROLES, in_order)}
    wrappers = [(index, by_role[role]) for index, role in enumerate(roles) if role in by_role]
    if not wrappers or name == "reversed":
        return operation

    def run(*args: Any, **keywords: Any) -> Any:
        changed = list(args)
        for index, wrap in wrappers:
            if index < len(changed):
                changed[index] = wrap(changed[index])
        return operation(*changed, **keywords)

    return run


def may_rebuild(name: str) -> bool:
    # Storing under a key of a new type rebuilds the table, even when that key is already there.
    return name == "move_to_end" or (
        state.has_objects and (name != "getitem" or not state.compares("size-change-raises"))
    )


def tracked(name: str, operation: Operation) -> Operation:
    def run(*args: Any, **keywords: Any) -> Any:
        try:
            return operation(*args, **keywords)
        finally:
            if state.watchers:
                note_mutation(args[0], may_rebuild(name))

    return run


def is_rebinding(definition: dict[str, Any]) -> bool:
    return "statement" in definition and definition["spelling"].startswith("{0} ")


def _spread(keywords: dict[str, Any], mapping: Any, checks_names: bool) -> dict[str, Any]:
    # Some functions that are written in C take any key for a name.
    if not checks_names and isinstance(state.behind(mapping), MAPPINGS) and not {str}.issuperset(map(type, mapping)):
        raise Ended("a keyword that is no string, in a call of the family")
    try:
        return (lambda **merged: merged)(**keywords, **mapping)
    except TypeError:
        # Its message names the function above.
        raise TypeError from None


def call_with_arguments(operation: Operation, parts: list[Any], scope: Any, checks_names: bool = False) -> Any:
    """`checks_names` says that the real callee refuses a keyword that is no string, as `operation` will."""
    args = []
    keywords = {}
    for part in parts:
        name = part[0] if type(part) is list else None
        if name == "starred":
            args += in_order(evaluate(part[1], scope))
        elif name != "keyword":
            args.append(evaluate(part, scope))
        elif part[1] == "**":
            keywords = _spread(keywords, evaluate(part[2], scope), checks_names)
        elif part[1] in keywords:
            evaluate(part[2], scope)
            raise TypeError
        else:
            keywords[part[1]] = evaluate(part[2], scope)
    return operation(*args, **keywords)


def _handler(name: str, definition: dict[str, Any], operation: Operation) -> Handler:
    def general(node: Any, scope: Any) -> Any:
        try:
            if takes_keywords:
                return call_with_arguments(operation, node[1:], scope, name == "dict()")
            size = len(node)
            if size == 3:
                return operation(evaluate(node[1], scope), evaluate(node[2], scope))
            if size == 2:
                return operation(evaluate(node[1], scope))
            return operation(*[evaluate(part, scope) for part in node[1:]])
        except LeftOut as left_out:
            left_out.node = left_out.node or node
            raise

    def store(node: Any, scope: Any) -> None:
        # Python evaluates the right-hand side of an assignment first.
        value = evaluate(node[3], scope)
        operation(evaluate(node[1], scope), evaluate(node[2], scope), value)

    def rebind(node: Any, scope: Any) -> None:
        scope[node[1]] = general(node, scope)

    takes_keywords = "keywords" in definition
    if name == "setitem":
        return store
    return rebind if is_rebinding(definition) else general


def general_handler(name: str, definition: dict[str, Any], explaining: bool) -> Handler:
    roles = definition["roles"] + definition.get("rest", []) * 8
    operation = compile_operation(name, definition)
    if name in GUARDS:
        operation = partial(GUARDS[name], operation)
    operation = with_role_guards(name, roles, operation)
    if "effect" in definition and name != "next":
        operation = tracked(name, operation)
    return _handler(name, definition, explained(name, roles, operation) if explaining else operation)
