"""Translates calls."""

from __future__ import annotations

import ast
from typing import Any

from .classes import construct
from .context import Context, translates
from .functions import inline
from .refusal import Refusal, excerpt
from .scopes import Class, Function, TestCase
from .testing import call_on_test
from .unrolling import turns

# Where a builtin that is passed as a value is only ever called, by the number of arguments that it is called with.
CALLED_WITH = {"key": 1, "map": 1, "filter": 1, "filterfalse": 1, "defaultdict": 0}


def _operation(context: Context, form: str, spelling: str | None) -> str | None:
    spelled = (
        name
        for name, one in context.definitions.items()
        if one["form"] == form and one.get("spelling", name) == spelling
    )
    return next(spelled, None)


def _as_lambda(context: Context, node: ast.expr, place: str | None) -> ast.expr:
    """`len` as `lambda x: len(x)`, since programs have no such values."""
    name = context.global_name(node)
    if place not in CALLED_WITH or name in context.vocabulary["types"] or not _operation(context, "function", name):
        return node
    spelled = ast.unparse(node)
    parameter = ("y" if spelled == "x" else "x") * CALLED_WITH[place]
    made = ast.parse(f"lambda {parameter}: {spelled}({parameter})", mode="eval").body
    return ast.increment_lineno(made, node.lineno - 1)


def arguments_of(context: Context, node: ast.Call, name: str | None, receiver: list[ast.expr]) -> list[Any]:
    if any(keyword.arg is None for keyword in node.keywords):
        raise Refusal(node, f"** in the call {excerpt(node)}")
    positional = [_as_lambda(context, one, None if at else name) for at, one in enumerate(node.args)]
    is_ordering = name in ("sorted", "min", "max")
    named = [_as_lambda(context, one.value, one.arg if is_ordering else None) for one in node.keywords]
    values = context.each([*receiver, *positional, *named])
    count = len(values) - len(named)
    return [*values[:count], *(["keyword", word.arg, value] for word, value in zip(node.keywords, values[count:]))]


def _apply(context: Context, name: str, node: ast.Call, receiver: list[ast.expr]) -> Any:
    definition = context.definitions[name]
    count, roles = len(receiver) + len(node.args), definition["roles"]
    if count < definition.get("required", len(roles)) or (count > len(roles) and "rest" not in definition):
        raise Refusal(node, f"the call {excerpt(node)} with this number of arguments")
    return [name, *arguments_of(context, node, name, receiver)]


def _builtin(context: Context, name: str | None, node: ast.Call) -> Any:
    if name in ("set", "frozenset", "tuple") and not node.args and not node.keywords:
        return [name]
    if name == "frozenset" and len(node.args) == 1 and not node.keywords:
        if isinstance(node.args[0], (ast.Set, ast.List, ast.Tuple)):
            return [name, *context.each(node.args[0].elts)]
    if name == "range":
        turns(context, node)
    operation = _operation(context, "function", name)
    if operation is None:
        raise Refusal(node, f"the call {excerpt(node)}")
    return _apply(context, operation, node, [])


@translates("Call")
def _call(context: Context, node: ast.Call) -> Any:
    callee = node.func
    binding = context.meaning(callee)
    if isinstance(binding, Function):
        return inline(context, binding, node)
    if isinstance(binding, Class):
        return construct(context, binding, node, lambda base: arguments_of(context, node, base, []))
    if not isinstance(callee, ast.Attribute):
        return _builtin(context, context.global_name(callee), node)
    if isinstance(test := context.meaning(callee.value), TestCase):
        return call_on_test(context, test, callee.attr, node)
    owner = context.global_name(callee.value)
    if owner and owner not in context.vocabulary["types"]:
        return _builtin(context, context.global_name(callee), node)
    operation = _operation(context, "method", callee.attr)
    is_on_class = owner is not None or isinstance(context.meaning(callee.value), Class)
    if operation is None or (is_on_class and operation != "fromkeys"):
        raise Refusal(node, f"the method {excerpt(callee)}")
    return _apply(context, operation, node, [callee.value])
