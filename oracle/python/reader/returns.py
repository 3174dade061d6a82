"""Rewrites a function's body so that every `return` is the last thing that it does, which inlining needs."""

from __future__ import annotations

import ast
import copy

from .refusal import Refusal
from .scopes import own_nodes, significant


def returns_in(body: list[ast.stmt]) -> list[ast.Return]:
    return [node for node in own_nodes(body) if isinstance(node, ast.Return)]


def _always_leaves(body: list[ast.stmt]) -> bool:
    last = body[-1] if body else None
    if isinstance(last, ast.If):
        return _always_leaves(last.body) and _always_leaves(last.orelse)
    return isinstance(last, (ast.Return, ast.Raise))


def _branches(statement: ast.stmt, rest: list[ast.stmt]) -> ast.stmt:
    """`statement`, with `rest` moved into each of its branches that does not return."""

    def continued(body: list[ast.stmt]) -> list[ast.stmt]:
        return with_returns_last(body if _always_leaves(body) else body + rest)

    changed = copy.copy(statement)
    if isinstance(changed, ast.If):
        changed.body, changed.orelse = continued(changed.body), continued(changed.orelse)
        return changed
    if isinstance(changed, ast.Try) and not changed.finalbody:
        if not returns_in(changed.body):
            changed.orelse = continued(changed.orelse)
        elif _always_leaves(changed.body) or not (rest or changed.orelse):
            changed.body, changed.orelse = with_returns_last(changed.body), []
        else:
            raise Refusal(statement, "a `try` that returns only sometimes")
        changed.handlers = [copy.copy(handler) for handler in changed.handlers]
        for handler in changed.handlers:
            handler.body = continued(handler.body)
        return changed
    raise Refusal(returns_in([statement])[0], "a `return` inside a loop or a `with`")


def with_returns_last(body: list[ast.stmt]) -> list[ast.stmt]:
    for at, statement in enumerate(body):
        if isinstance(statement, ast.Return):
            return body[: at + 1]
        if returns_in([statement]):
            return [*body[:at], _branches(statement, body[at + 1 :])]
    return body


def only_result(function: ast.FunctionDef) -> ast.expr | None:
    """The expression of a function that does nothing but return it."""
    body = significant(function.body)
    return body[0].value if len(body) == 1 and isinstance(body[0], ast.Return) else None
