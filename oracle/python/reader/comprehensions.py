"""Translates lambdas and comprehensions."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .constants import fold_or, has_nan
from .context import Context, translates
from .nodes import chain, is_constant, operations_in
from .refusal import Refusal, excerpt
from .scopes import UNKNOWN, Constant, Region, Scope, Variable, stored_names
from .unrolling import alias_of, pair_up, turns


@contextmanager
def _own_scope(context: Context, region: Region, names: Counter[str], parent: Scope) -> Iterator[dict[str, str]]:
    """The registers of these variables are free again afterwards."""
    scope = Scope(parent, names)
    registers = {name: context.fresh(name) for name in names}
    scope.bindings = {name: Variable(register, context.path, is_lexical=True) for name, register in registers.items()}
    try:
        with context.in_place(region, scope):
            yield registers
    finally:
        context.taken.difference_update(registers.values())


def _target(node: ast.expr, registers: dict[str, str]) -> Any:
    if isinstance(node, (ast.Tuple, ast.List)) and node.elts:
        return ["tuple", *(_target(part, registers) for part in node.elts)]
    if not isinstance(node, ast.Name):
        raise Refusal(node, f"assigning to {excerpt(node)}")
    return registers[node.id]


def _runs_later(context: Context, parts: list[Any]) -> None:
    context.has_lazy_effects |= any(map(context.has_effect, parts))


def make_lambda(context: Context, parameters: ast.arguments, body: ast.expr, scope: Scope) -> Any:
    names = [parameter.arg for parameter in parameters.args]
    if len(names) != len(list(ast.iter_child_nodes(parameters))):
        raise Refusal(body, "a lambda with other than plain parameters")
    with _own_scope(context, Region("later"), Counter(names), scope) as registers:
        result = context.expression(body)
    _runs_later(context, [result])
    return ["lambda", ["tuple", *registers.values()], result]


@translates("Lambda")
def _lambda(context: Context, node: ast.Lambda) -> Any:
    return make_lambda(context, node.args, node.body, context.scope)


def _as_written(context: Context, name: str, node: Any, results: list[ast.expr]) -> Any:
    clause = node.generators[0]
    if len(node.generators) > 1 or clause.is_async:
        raise Refusal(node, "a comprehension with several `for` clauses over anything but constants")
    source = context.expression(clause.iter)
    region = Region("later" if isinstance(node, ast.GeneratorExp) else "loop")
    with _own_scope(context, region, stored_names([clause.target]), context.scope) as registers:
        target = _target(clause.target, registers)
        condition = [chain("and", context.each(clause.ifs))] if clause.ifs else []
        parts = context.each(results)
    # A program takes a StopIteration from these places for something else.
    if "next" in operations_in(["tuple", *condition, *(parts if isinstance(node, ast.SetComp) else [])]):
        raise Refusal(node, f"a call of next in {excerpt(node)}")
    if region.kind == "later":
        _runs_later(context, [*condition, *parts])
    return [name, target, source, *parts, *condition]


def _each_turn(context: Context, clauses: list[ast.comprehension], results: list[ast.expr], scope: Scope) -> Any:
    """The results of every turn, or None unless all that the clauses go through is constant."""
    if not clauses:
        return context.each(results)
    items = None if clauses[0].ifs else turns(context, clauses[0].iter)
    if items is None:
        return None
    meanings = [
        [
            (target, alias_of(context, part) or Constant(fold_or(part, context, UNKNOWN)))
            for target, part in pair_up(context, clauses[0].target, item)
        ]
        for item in items
    ]
    parts = []
    for turn in meanings:
        with context.inside(scope=scope):
            for target, meaning in turn:
                is_unknown = isinstance(meaning, Constant) and (meaning.value is UNKNOWN or has_nan(meaning.value))
                if is_unknown or not isinstance(target, ast.Name):
                    return None
                context.define(target, meaning)
            inner = _each_turn(context, clauses[1:], results, scope)
        if inner is None:
            return None
        parts += inner
    return parts


def _unrolled(context: Context, node: Any, results: list[ast.expr], refusal: Refusal) -> Any:
    with context.in_place(Region("branch")):
        scope = Scope(context.scope, stored_names(clause.target for clause in node.generators), context.path)
        parts = _each_turn(context, node.generators, results, scope)
    if parts is None:
        raise refusal
    # A display evaluates all its parts before it stores any, and a generator evaluates none until it is asked.
    kind = type(node)
    if kind is not ast.ListComp and any(map(context.has_effect, parts)):
        raise refusal
    if kind is ast.GeneratorExp and not all(is_constant(part) or part[0] == "object" for part in parts):
        raise refusal
    context.respelled[node.lineno] = f"{excerpt(node)} was run as a display of its results"
    display = [{ast.DictComp: "dict", ast.SetComp: "set"}.get(kind, "list"), *parts]
    return ["iter", display] if kind is ast.GeneratorExp else display


@translates("ListComp", "SetComp", "DictComp", "GeneratorExp")
def _comprehension(context: Context, node: Any) -> Any:
    name = {ast.ListComp: "listcomp", ast.DictComp: "dictcomp"}.get(type(node), "generator")
    results = [node.key, node.value] if isinstance(node, ast.DictComp) else [node.elt]

    def as_written() -> Any:
        made = _as_written(context, name, node, results)
        if not isinstance(node, ast.SetComp):
            return made
        context.respelled[node.lineno] = f"{excerpt(node)} was run as a call of set"
        return ["set()", made]

    return context.attempt(as_written, lambda refusal: _unrolled(context, node, results, refusal))
