"""Translates the arguments of a call."""

from __future__ import annotations

import ast
from contextlib import nullcontext
from typing import Any

from .context import Context
from .scopes import Region

# Where a builtin that is passed as a value is only ever called, by the number of arguments that it is called with.
CALLED_WITH = {"key": 1, "map": 1, "filter": 1, "filterfalse": 1, "defaultdict": 0}


def spreads(call: ast.Call) -> bool:
    return any(isinstance(one, ast.Starred) for one in call.args) or any(one.arg is None for one in call.keywords)


def _as_lambda(context: Context, node: ast.expr, callee: str | None) -> ast.expr:
    """`len` as `lambda x: len(x)`, since programs have no such values."""
    name = context.global_name(node)
    if callee not in CALLED_WITH or name in context.vocabulary["types"] or not context.operation("function", name):
        return node
    spelled = ast.unparse(node)
    parameter = ("y" if spelled == "x" else "x") * CALLED_WITH[callee]
    made = ast.parse(f"lambda {parameter}: {spelled}({parameter})", mode="eval").body
    return ast.increment_lineno(made, node.lineno - 1)


def arguments_of(context: Context, call: ast.Call, name: str | None = None, first: ast.expr | None = None) -> list[Any]:
    """`name` is that of the builtin that is called, and `first` is evaluated before them, as a receiver is."""
    sources = [one.value if isinstance(one, ast.Starred) else one for one in call.args]
    positional = [_as_lambda(context, one, None if at else name) for at, one in enumerate(sources)]
    is_ordering = name in ("sorted", "min", "max")
    named = [_as_lambda(context, one.value, one.arg if is_ordering else None) for one in call.keywords]
    # Python takes a spread argument apart before it evaluates the next, so none may move to an earlier step.
    with context.in_place(Region("branch")) if spreads(call) and len(positional + named) > 1 else nullcontext():
        values = iter(context.each([*([first] if first else []), *positional, *named]))
    return [
        *([next(values)] if first else []),
        *(["starred", next(values)] if isinstance(one, ast.Starred) else next(values) for one in call.args),
        *(["keyword", one.arg or "**", next(values)] for one in call.keywords),
    ]
