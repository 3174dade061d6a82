"""Translates f-strings, and the plain uses of `%` and `str.format`, as texts that are added together."""

from __future__ import annotations

import ast
import re
from typing import Any

from .context import Context, translates
from .nodes import chain, is_plain, operation_of
from .refusal import Refusal, excerpt

NEVER_TUPLES = (
    "len",
    "str()",
    "repr",
    "typename",
    "list",
    "list()",
    "sorted",
    "dict",
    "dict()",
    "keys",
    "values",
    "items",
)


@translates("JoinedStr")
def _f_string(context: Context, node: ast.JoinedStr) -> Any:
    return chain("+", context.each(node.values))


@translates("FormattedValue")
def _field(context: Context, node: ast.FormattedValue) -> Any:
    if node.format_spec is not None or node.conversion == ord("a"):
        raise Refusal(node, f"the format of {excerpt(node.value)} in an f-string")
    return ["repr" if node.conversion == ord("r") else "str()", context.expression(node.value)]


def is_text(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _filled(context: Context, node: ast.expr, pieces: list[str], values: list[Any]) -> Any:
    """`pieces` has a field between each two texts."""
    texts, fields = pieces[::2], pieces[1::2]
    if len(fields) != len(values) or any(
        field == "%d" and operation_of(one) != "len" for field, one in zip(fields, values)
    ):
        raise Refusal(node, f"the format {excerpt(node)}")
    # Python evaluates every value before it makes a text of any.
    if any(map(context.has_effect, values[1:])):
        values = [one if is_plain(one) else context.hold(one) for one in values]
    context.respelled[node.lineno] = f"{excerpt(node)} was run as a sum of texts"
    parts: list[Any] = [["str", texts[0]]]
    for field, value, text in zip(fields, values, texts[1:]):
        parts += [["repr" if "r" in field else "str()", value], *([["str", text]] if text else [])]
    return chain("+", parts)


def percent_format(context: Context, node: ast.BinOp) -> Any:
    pieces = re.split(r"(%[srd])", node.left.value)  # type: ignore[attr-defined]
    right = context.expression(node.right)
    if "%" in "".join(pieces[::2]) or operation_of(right) not in ("tuple", *NEVER_TUPLES):
        raise Refusal(node, f"the format {excerpt(node)}")
    return _filled(context, node, pieces, right[1:] if right[0] == "tuple" else [right])


def method_format(context: Context, node: ast.Call, template: str) -> Any:
    pieces = re.split(r"(\{(?:![sr])?\})", template)
    if node.keywords or re.search("[{}]", "".join(pieces[::2])):
        raise Refusal(node, f"the format {excerpt(node)}")
    return _filled(context, node, pieces, context.each(node.args))
