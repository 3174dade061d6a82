"""Translates branches and loops."""

from __future__ import annotations

import ast
from typing import Any

from .assignments import registers_of, store
from .constants import fold_or
from .context import Context, translates
from .refusal import Refusal
from .scopes import UNKNOWN, Binding, Region, own_nodes, significant, stored_names
from .uncalled import is_main_guard
from .unrolling import alias_of, pair_up, turns


@translates("If")
def _if(context: Context, node: ast.If) -> None:
    if is_main_guard(node) and context.global_name(ast.Name("__name__")) == "__name__":
        context.statements(node.body)
        return
    test = context.expression(node.test)
    context.emit(["if", test, *(context.branch(body) for body in (node.body, node.orelse) if body)])


def _loop(context: Context, node: ast.For) -> None:
    source = context.expression(node.iter)
    target: list[Any] = []

    def body() -> None:
        target.append(registers_of(context, node.target))
        context.statements(node.body)

    steps = context.steps_of(body, Region("loop"))
    context.emit(["for", *target, source, *(step.node for step in steps)])


def _unroll(context: Context, node: ast.For, refusal: Refusal) -> None:
    """For a body that can be read only when its variables are constants or types."""
    items = turns(context, node.iter)
    if items is None or any(isinstance(inner, (ast.Break, ast.Continue)) for inner in own_nodes(node.body)):
        raise refusal
    changed = stored_names(node.body)
    # Python evaluates every item before the first turn.
    prepared = []
    for item in items:
        turn = []
        for target, part in pair_up(context, node.target, item):
            is_steady = isinstance(target, ast.Name) and target.id not in changed
            alias = alias_of(context, part) if is_steady else None
            known = fold_or(part, context, UNKNOWN) if is_steady else UNKNOWN
            turn.append((target, alias, None if alias else context.hold(context.expression(part)), known))
        prepared.append(turn)
    for turn in prepared:
        with context.inside(Region("branch")):
            for target, alias, value, known in turn:
                context.define(target, alias) if alias else store(context, target, value, known)
            context.statements(node.body)


@translates("For")
def _for(context: Context, node: ast.For) -> None:
    if node.orelse:
        raise Refusal(node, "for with else")
    context.attempt(lambda: _loop(context, node), lambda refusal: _unroll(context, node, refusal))


@translates("Break", "Continue")
def _jump(context: Context, node: ast.Break | ast.Continue) -> None:
    context.emit([type(node).__name__.lower()])


def _only_prints(context: Context, case: Any, names: list[str]) -> bool:
    """Whether a case does nothing but print labels and these names."""

    def is_shown(node: ast.expr) -> bool:
        if isinstance(node, (ast.List, ast.Tuple)):
            return all(map(is_shown, node.elts))
        return isinstance(node, ast.Constant) or (isinstance(node, ast.Name) and node.id in names)

    calls = [getattr(one, "value", None) if isinstance(one, ast.Expr) else None for one in significant(case.body)]
    return case.guard is None and all(
        isinstance(call, ast.Call)
        and context.global_name(call.func) == "print"
        and not call.keywords
        and all(map(is_shown, call.args))
        for call in calls
    )


@translates("Match")
def _match(context: Context, node: Any) -> None:
    """A program's match observes whether its one mapping pattern fits, and what it captures."""
    first, *others = node.cases
    is_mapping = type(first.pattern).__name__ == "MatchMapping"
    names = [ast.unparse(one) for one in first.pattern.patterns] if is_mapping else [""]
    names += [first.pattern.rest] if is_mapping and first.pattern.rest else []
    is_plain = all(name.isidentifier() and name not in ("None", "True", "False") for name in names)
    has_no_rival = all(ast.unparse(case.pattern) == "_" and _only_prints(context, case, []) for case in others)
    if not (is_plain and has_no_rival and _only_prints(context, first, names)):
        raise Refusal(node, "a match other than one mapping pattern that prints what it captures")
    subject, *keys = context.each([node.subject, *first.pattern.keys])
    context.emit(["match", subject, first.pattern.rest is not None, *keys])
    # The captures are not kept, so nothing may read them.
    with context.inside(Region("branch")):
        for name in set(names) - {"_"}:
            context.define(ast.copy_location(ast.Name(name), node), Binding())
