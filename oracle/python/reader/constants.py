"""Folds expressions that involve no dict, within the size limits."""

from __future__ import annotations

import ast
import math
import operator
import re
from typing import Any, Callable, Protocol

from runner.state import state

from .refusal import OverLimit, Refusal

BINARY: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.LShift: operator.lshift,
    ast.RShift: operator.rshift,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.BitXor: operator.xor,
}
UNARY: dict[type, Callable[[Any], Any]] = {ast.USub: operator.neg, ast.UAdd: operator.pos, ast.Invert: operator.invert}
FUNCTIONS: dict[str, Callable[..., Any]] = {"int": int, "float": float, "str": str, "chr": chr, "ord": ord, "abs": abs}
STRING_METHODS = ("upper", "lower", "casefold", "strip", "encode")
CONVERSIONS: dict[int, Callable[[Any], str]] = {-1: str, ord("s"): str, ord("r"): repr, ord("a"): ascii}


class NotConstant(Exception):
    pass


class Known(Protocol):
    def value_of(self, node: ast.AST) -> Any: ...

    def global_name(self, node: ast.AST) -> str | None: ...


def _check_cost(node: ast.BinOp, left: Any, right: Any) -> None:
    """Refuses before computing what would be too large to compute."""
    bits = 3 * state.limits["intDigits"]
    are_ints = isinstance(left, int) and isinstance(right, int)
    if isinstance(node.op, ast.Pow) and are_ints and (abs(left).bit_length() - 1) * right > bits:
        raise OverLimit(node, f"an int of more than {state.limits['intDigits']} digits")
    if isinstance(node.op, ast.LShift) and are_ints and right > bits:
        raise OverLimit(node, f"an int of more than {state.limits['intDigits']} digits")
    if isinstance(node.op, ast.Mod) and isinstance(left, (str, bytes)) and re.search(r"\d{4}|\*", str(left)):
        raise NotConstant
    if isinstance(node.op, ast.Mult):
        for sequence, count in ((left, right), (right, left)):
            if isinstance(sequence, (str, bytes, tuple)) and isinstance(count, int):
                check_length(node, _weight(sequence) * count)


def _weight(value: Any) -> int:
    if isinstance(value, tuple):
        return sum(max(1, _weight(item)) for item in value)
    return len(value) if isinstance(value, (str, bytes)) else 1


def check_length(node: ast.AST, length: int) -> None:
    if length > state.limits["items"]:
        raise OverLimit(node, f"more than {state.limits['items']} items")


def calculate(node: ast.BinOp, left: Any, right: Any) -> Any:
    _check_cost(node, left, right)
    return BINARY[type(node.op)](left, right)


def _fold(node: ast.AST, known: Known) -> Any:
    if isinstance(node, ast.Constant) and not isinstance(node.value, (complex, type(...))):
        return node.value
    if isinstance(node, (ast.Name, ast.Attribute)):
        return known.value_of(node)
    if isinstance(node, ast.Tuple):
        return tuple(fold(item, known) for item in node.elts)
    if isinstance(node, ast.UnaryOp) and type(node.op) in UNARY:
        return UNARY[type(node.op)](fold(node.operand, known))
    if isinstance(node, ast.BinOp) and type(node.op) in BINARY:
        return calculate(node, fold(node.left, known), fold(node.right, known))
    if isinstance(node, ast.JoinedStr):
        return "".join(fold(part, known) for part in node.values)
    if isinstance(node, ast.FormattedValue) and node.format_spec is None:
        return CONVERSIONS[node.conversion](fold(node.value, known))
    if isinstance(node, ast.Call) and not node.keywords:
        if len(node.args) == 1 and (name := known.global_name(node.func)) in FUNCTIONS:
            return FUNCTIONS[name](fold(node.args[0], known))
        if isinstance(node.func, ast.Attribute) and node.func.attr in STRING_METHODS and not node.args:
            return getattr(fold(node.func.value, known), node.func.attr)()
    raise NotConstant


def fold(node: ast.AST, known: Known) -> Any:
    """The immutable value of `node`, given the values of some names. Raises NotConstant if it has none."""
    try:
        value = _fold(node, known)
    except (TypeError, ValueError, ArithmeticError, AttributeError):
        raise NotConstant from None
    if isinstance(value, complex):
        raise NotConstant
    if isinstance(value, int) and value.bit_length() > 3.3 * state.limits["intDigits"]:
        raise OverLimit(node, f"an int of more than {state.limits['intDigits']} digits")
    check_length(node, _weight(value))
    return value


def fold_or(node: ast.AST, known: Known, otherwise: Any) -> Any:
    try:
        return fold(node, known)
    except NotConstant:
        return otherwise


def has_nan(value: Any) -> bool:
    return any(map(has_nan, value)) if isinstance(value, tuple) else isinstance(value, float) and math.isnan(value)


def literal(value: Any, node: ast.AST) -> Any:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, int):
        return value if abs(value) < 2**53 else ["int", str(value)]
    if isinstance(value, float):
        return ["float", repr(value)]
    if isinstance(value, bytes):
        return ["bytes", value.hex()]
    if isinstance(value, tuple):
        return ["tuple", *(literal(item, node) for item in value)]
    if re.search("[\ud800-\udbff][\udc00-\udfff]", value):
        raise Refusal(node, "a str with two surrogates in a row, which JavaScript would join")
    return ["str", value]


def value_of_literal(node: Any, otherwise: Any) -> Any:
    """The inverse of `literal`, for None, bools, small ints and strs."""
    if type(node) is list:
        return node[1] if node[0] == "str" else otherwise
    return otherwise if type(node) is str else node
