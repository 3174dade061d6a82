"""Handlers for the expressions that are no plain call: literals, displays, comprehensions and classes."""

from __future__ import annotations

import builtins
from functools import cache
from typing import Any, Callable

from .facts import OF_DICTS, list_keys, note_dict, note_key, note_value
from .guards import Operation, require_counts
from .iterators import in_order, watch
from .kinds import kind_of, scripted_class
from .objects import make_object
from .operations import NAMESPACE, Handler, call_with_arguments, compile_function, evaluate, handlers
from .reach import reachable
from .state import Ended, LeftOut, state

SHARED_NAN = float("nan")
IMMUTABLE_LITERALS = ("str", "int", "float", "bytes", "tuple", "frozenset")


class Scope(dict):
    """The variables of a comprehension or a lambda."""

    def __init__(self, parent: Any) -> None:
        self.parent = parent

    def __missing__(self, name: str) -> Any:
        return self.parent[name]


class Returned(BaseException):
    pass


def bind(target: Any, value: Any, scope: Any) -> None:
    if type(target) is str:
        scope[target] = value
        return
    for inner, item in zip(target[1:], _unpacker(len(target) - 1)(in_order(value))):
        bind(inner, item, scope)


@cache
def _unpacker(count: int) -> Operation:
    names = "[" + ", ".join(f"a{index}" for index in range(count)) + "]"
    return compile_function("unpack", "value", f"{names} = value; return {names}")


@cache
def _display(count: int, unpacking: bool) -> Operation:
    """A real display, because one sizes its table differently from a run of inserts."""
    names = [f"a{index}" for index in range(count)]
    entries = [f"**{name}" for name in names] if unpacking else [f"{k}: {v}" for k, v in zip(names[::2], names[1::2])]
    return compile_function("display", "parts", f"[{', '.join(names)}] = parts; return {{{', '.join(entries)}}}")


def noted(name: str, build: Callable[[], Any]) -> Any:
    if not state.explaining:
        return build()
    try:
        made = build()
    except Exception as error:
        state.facts.append(f"{name}!{type(error).__name__}")
        raise
    state.facts.append(name)
    note_dict(made, is_bulk=name != "dict()")
    return made


def _parts(node: Any, scope: Any) -> list[Any]:
    parts = []
    for part in node[1:]:
        if type(part) is list:
            parts.append(part[1] if part[0] == "str" else handlers[part[0]](part, scope))
        else:
            parts.append(scope[part] if type(part) is str else part)
    return parts


def _dict(node: Any, scope: Any) -> Any:
    if not state.explaining:
        return _display(len(node) - 1, False)(_parts(node, scope)) if len(node) > 1 else {}
    parts = _parts(node, scope)
    for index, (source, part) in enumerate(zip(node[1:], parts)):
        if type(source) is str or (type(source) is list and source[0] not in EXPRESSIONS):
            (note_value if index % 2 else note_key)(part)
    return noted("dict()", lambda: _display(len(parts), False)(parts))


def _unpack(node: Any, scope: Any) -> Any:
    parts = _parts(node, scope)
    return noted(f"unpack({kind_of(parts[-1])})", lambda: _display(len(parts), True)(parts))


def _float(text: str) -> float:
    value = float(text)
    if value != value:
        state.require("distinct-nans", "whether two NaNs are one object")
    return value


def _within_iterator(expr: Any, scope: Any) -> Any:
    try:
        return evaluate(expr, scope)
    except StopIteration:
        raise Ended("a StopIteration inside an iterator, which its consumer may take for the end") from None


def _turns(node: Any, scope: Any, condition_at: int) -> tuple[Any, Scope]:
    """Takes the source's iterator at once, as Python does, and gives the turns that pass the condition."""
    iterator = iter(watch(evaluate(node[2], scope)))
    inner = Scope(scope)

    def passes(item: Any) -> bool:
        state.spend_turn()
        bind(node[1], item, inner)
        return len(node) <= condition_at or bool(_within_iterator(node[condition_at], inner))

    return filter(passes, iterator), inner


def _touches_dicts(expr: Any) -> bool:
    return type(expr) is list and (expr[0] not in IMMUTABLE_LITERALS or any(map(_touches_dicts, expr[1:])))


def _lazily(body: Any, scope: Any) -> Any:
    if state.updating and not state.compares("incremental-update") and _touches_dicts(body):
        state.require("incremental-update", "a source that looks at a dict while it is being updated")
    return _within_iterator(body, scope)


def _generator(node: Any, scope: Any) -> Any:
    turns, inner = _turns(node, scope, 4)
    if state.explaining:
        state.facts.append("generator()")
    return (_lazily(node[3], inner) for _ in turns)


def _listcomp(node: Any, scope: Any) -> Any:
    turns, inner = _turns(node, scope, 4)
    return [evaluate(node[3], inner) for _ in turns]


def _dictcomp(node: Any, scope: Any) -> Any:
    turns, inner = _turns(node, scope, 5)

    def next_key() -> Any:
        key = evaluate(node[3], inner)
        list_keys([key])
        return key

    return noted("dictcomp()", lambda: {next_key(): evaluate(node[4], inner) for _ in turns})


def _lambda(node: Any, scope: Any) -> Any:
    def call(*args: Any) -> Any:
        if len(args) != len(node[1]) - 1:
            raise TypeError
        inner = Scope(scope)
        inner.update(zip(node[1][1:], args))
        return _lazily(node[2], inner)

    return call


def _type_name(node: Any, scope: Any) -> str:
    operand = node[1]
    if type(operand) is list and operand[0] in ("repr", "str()"):
        # However its text differs between versions, making it must not fail.
        subject = evaluate(operand[1], scope)
        for part in reachable(subject).values():
            require_counts(part)
        value = repr(subject) if operand[0] == "repr" else str(subject)
        facts = [f"{operand[0]}({kind_of(subject)})"]
    else:
        value = evaluate(operand, scope)
        facts = [f"typename({kind_of(value)})"] * (kind_of(value) in OF_DICTS)
    if kind_of(value) == "iterator":
        left_out = LeftOut("the name of an iterator's type")
        left_out.node = node
        raise left_out
    if state.explaining:
        state.facts += facts
    return type(value).__name__


def type_named(name: str) -> Any:
    return NAMESPACE.get(name) or getattr(builtins, name)


def _subclass(node: Any, scope: Any) -> Any:
    def missing(self: Any, key: Any) -> Any:
        state.spend_turn()
        try:
            evaluate(node[3], {"self": self, "key": key})
        except Returned as returned:
            return returned.args[0]
        return None

    members = {"__missing__": missing, "scripted": "subclass"}
    made = scripted_class(node[1:4], lambda: type(node[1], (type_named(node[2]),), members))
    return noted("subclass()", lambda: call_with_arguments(made, node[4:], scope))


EXPRESSIONS: dict[str, Handler] = {
    "str": lambda node, _: node[1],
    "int": lambda node, _: int(node[1]),
    "float": lambda node, _: _float(node[1]),
    "nan": lambda _node, _: SHARED_NAN,
    "bytes": lambda node, _: bytes.fromhex(node[1]),
    "object": lambda node, scope: make_object(
        node[1], node[2], node[3], evaluate(node[-1], scope) if node[4:] else None
    ),
    "exception": lambda node, scope: (node[1], *[evaluate(part, scope) for part in node[2:]]),
    "range value": lambda node, _: range(*node[1:]),
    "tuple": lambda node, scope: tuple(_parts(node, scope)),
    "list": _parts,
    "set": lambda node, scope: set(_parts(node, scope)),
    "frozenset": lambda node, scope: frozenset(_parts(node, scope)),
    "dict": _dict,
    "unpack": _unpack,
    "type": lambda node, _: type_named(node[1]),
    "typename": _type_name,
    "bound": lambda node, scope: getattr(evaluate(node[1], scope), node[2]),
    "lambda": _lambda,
    "generator": _generator,
    "listcomp": _listcomp,
    "dictcomp": _dictcomp,
    "subclass": _subclass,
    "and": lambda node, scope: evaluate(node[1], scope) and evaluate(node[2], scope),
    "or": lambda node, scope: evaluate(node[1], scope) or evaluate(node[2], scope),
    "conditional": lambda node, scope: evaluate(node[1] if evaluate(node[2], scope) else node[3], scope),
}
