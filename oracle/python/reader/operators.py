"""Translates operators."""

from __future__ import annotations

import ast
from typing import Any

from .context import Context, translates
from .expressions import operand_of_type
from .formatting import is_text, percent_format
from .nodes import chain, is_plain, operation_of
from .refusal import Refusal, excerpt
from .scopes import Region

SYMBOLS: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Mod: "%", ast.BitAnd: "&", ast.BitOr: "|", ast.BitXor: "^"},
    **{ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
    **{ast.In: "in", ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not", ast.And: "and", ast.Or: "or"},
    **{ast.Not: "not", ast.USub: "negate", ast.UAdd: "plus"},
}


def _symbol(node: ast.AST, operator: ast.AST) -> str:
    if type(operator) not in SYMBOLS:
        raise Refusal(node, f"the operator in {excerpt(node)}, on anything but constants")
    return SYMBOLS[type(operator)]


def _perhaps(context: Context, node: ast.expr) -> Any:
    with context.in_place(Region("branch")):
        return context.expression(node)


@translates("BinOp")
def _binary(context: Context, node: ast.BinOp) -> Any:
    if isinstance(node.op, ast.Mod) and is_text(node.left):
        return percent_format(context, node)
    symbol, operands = _symbol(node, node.op), context.each([node.left, node.right])
    if symbol in "*%" and any(operation_of(one) in ("str", "list", "tuple", "bytes") for one in operands):
        raise Refusal(node, f"the operator in {excerpt(node)}, on anything but numbers and constants")
    return [symbol, *operands]


@translates("UnaryOp")
def _unary(context: Context, node: ast.UnaryOp) -> Any:
    return [_symbol(node, node.op), context.expression(node.operand)]


@translates("BoolOp")
def _boolean(context: Context, node: ast.BoolOp) -> Any:
    first = context.expression(node.values[0])
    return chain(_symbol(node, node.op), [first, *(_perhaps(context, value) for value in node.values[1:])])


def _comparison_of_types(context: Context, node: ast.Compare) -> Any:
    """`type(x) is dict`, by name: every class in a program has a name of its own."""
    symbol = {ast.Is: "==", ast.Eq: "==", ast.IsNot: "!=", ast.NotEq: "!="}.get(type(node.ops[0]))
    typed, other = operand_of_type(context, node.left), node.comparators[0]
    if symbol is None or len(node.ops) > 1 or typed is None:
        return None
    value, cls = context.each([typed, other])
    if operation_of(cls) not in ("type", "class"):
        raise Refusal(node, f"the comparison {excerpt(node)}")
    context.respelled[node.lineno] = f"{excerpt(node)} was run as a comparison of names"
    return [symbol, ["typename", value], ["str", cls[1]]]


@translates("Compare")
def _compare(context: Context, node: ast.Compare) -> Any:
    if types := _comparison_of_types(context, node):
        return types
    operands = context.each([node.left, node.comparators[0]])
    # The middle of a chain is written twice here, but must be evaluated once.
    if len(node.ops) > 1 and not is_plain(operands[1]) and context.can_emit:
        operands = [context.hold(operand) for operand in operands]
    operands += [_perhaps(context, later) for later in node.comparators[1:]]
    if not all(map(is_plain, operands[1:-1])):
        raise Refusal(node, f"the chained comparison {excerpt(node)}")
    return chain("and", [[SYMBOLS[type(op)], *operands[at : at + 2]] for at, op in enumerate(node.ops)])


@translates("IfExp")
def _conditional(context: Context, node: ast.IfExp) -> Any:
    test = context.expression(node.test)
    return ["conditional", _perhaps(context, node.body), test, _perhaps(context, node.orelse)]
