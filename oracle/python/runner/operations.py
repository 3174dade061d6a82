"""Turns the definitions in program/ into handlers, so that what runs here is what gets printed."""

from __future__ import annotations

import collections
import copy
import itertools
from typing import Any, Callable

from .facts import explained
from .guards import GUARDS, Operation
from .iterators import in_order, note_mutation, watch
from .kinds import Keyed
from .state import CPYTHON, LeftOut, state

Handler = Callable[[Any, Any], Any]

NAMESPACE: dict[str, Any] = {
    **{name: getattr(collections, name) for name in ("OrderedDict", "defaultdict", "Counter", "ChainMap")},
    "filterfalse": itertools.filterfalse,
    "islice": itertools.islice,
    "copy": copy,
    "Keyed": Keyed,
}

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


def _compile(name: str, definition: dict[str, Any]) -> Operation:
    spelling = definition.get("spelling", name)
    if definition["form"] == "function":
        return compile_function(name, "*args, **keywords", f"return {spelling}(*args, **keywords)")
    if definition["form"] == "method":
        return compile_function(name, "self, /, *args, **keywords", f"return self.{spelling}(*args, **keywords)")
    names = ["a", "b", "c"][: len(definition["roles"])]
    source = spelling.format(*names)
    return compile_function(
        name, ", ".join(names), f"{source}; return a" if "statement" in definition else f"return {source}"
    )


def _with_role_guards(name: str, roles: list[str], operation: Operation) -> Operation:
    by_role = {"lazy": watch, "iterable": in_order, "keys": in_order, "pairs": in_order}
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


def _with_guard(guard: Operation, operation: Operation) -> Operation:
    return lambda *args, **keywords: guard(operation, *args, **keywords)


def _tracked(name: str, operation: Operation) -> Operation:
    def run(*args: Any, **keywords: Any) -> Any:
        try:
            return operation(*args, **keywords)
        finally:
            if state.watchers and name != "next":
                # Storing under a key of a new type rebuilds the table, even when that key is already there.
                reorders = name == "move_to_end" or (state.has_objects and (name != "getitem" or state.level < CPYTHON))
                note_mutation(args[0], reorders)

    return run


def call_with_arguments(operation: Operation, parts: list[Any], scope: Any) -> Any:
    args = []
    keywords = {}
    for part in parts:
        if type(part) is list and part[0] == "keyword":
            keywords[part[1]] = evaluate(part[2], scope)
        else:
            args.append(evaluate(part, scope))
    return operation(*args, **keywords)


def _handler(name: str, definition: dict[str, Any], operation: Operation) -> Handler:
    def general(node: Any, scope: Any) -> Any:
        try:
            if takes_keywords:
                return call_with_arguments(operation, node[1:], scope)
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
    return rebind if "statement" in definition and definition["spelling"].startswith("{0} ") else general


# The guards of these have nothing to say about a plain dict that has entries.
_IDLE_GUARDS = ("delitem", "pop", "popitem")
_ARGUMENT = """
  {0} = node[{1}]
  if type({0}) is str: {0} = scope[{0}]
  elif type({0}) is list: {0} = {0}[1] if {0}[0] == 'str' else handlers[{0}[0]]({0}, scope)"""


def _fused(name: str, definition: dict[str, Any], guarded: Operation, general: Handler) -> Handler:
    """The same handler as one function, because a Python call costs more than most dict operations do."""
    branches = []
    for count in range(definition.get("required", len(definition["roles"])), len(definition["roles"]) + 1):
        names = ["a", "b", "c"][:count]
        order = [2, 0, 1] if name == "setitem" else range(count)
        spelling = definition.get("spelling", name)
        forms = {"function": f"{spelling}({', '.join(names)})", "method": f"a.{spelling}({', '.join(names[1:])})"}
        source = forms.get(definition["form"]) or spelling.format(*names)
        conditions = ["state.watchers"] * ("effect" in definition)
        if name in _IDLE_GUARDS:
            conditions += ["type(a) is not dict"] + ["not a"] * (name != "delitem")
        branches.append(
            f"\n if len(node) == {count + 1}:"
            + "".join(_ARGUMENT.format(names[index], index + 1) for index in order)
            + (f"\n  if {' or '.join(conditions)}: return marked(node, {', '.join(names)})" if conditions else "")
            + (f"\n  {source}; return" if "statement" in definition else f"\n  return {source}")
        )

    def marked(node: Any, *args: Any) -> Any:
        try:
            return guarded(*args)
        except LeftOut as left_out:
            left_out.node = left_out.node or node
            raise

    namespace = {**NAMESPACE, "state": state, "handlers": handlers, "marked": marked, "general": general}
    exec(f"def handler(node, scope):{''.join(branches)}\n return general(node, scope)", namespace)
    return namespace["handler"]


def _can_fuse(name: str, definition: dict[str, Any]) -> bool:
    is_guarded = name in GUARDS or not {"lazy", "iterable", "keys", "pairs"}.isdisjoint(definition["roles"])
    return name in _IDLE_GUARDS or not (is_guarded or "keywords" in definition or "rest" in definition)


def build_handlers(definitions: dict[str, Any], explaining: bool) -> dict[str, Handler]:
    built = {}
    for name, definition in definitions.items():
        if definition["form"] == "special":
            continue
        roles = definition["roles"] + definition.get("rest", []) * 8
        operation = _compile(name, definition)
        if name in GUARDS:
            operation = _with_guard(GUARDS[name], operation)
        operation = _with_role_guards(name, roles, operation)
        if "effect" in definition:
            operation = _tracked(name, operation)
        if explaining:
            operation = explained(name, roles, operation)
        built[name] = _handler(name, definition, operation)
        if not explaining and _can_fuse(name, definition):
            built[name] = _fused(name, definition, operation, built[name])
    return built
