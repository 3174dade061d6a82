"""Translates names, attributes and displays."""

from __future__ import annotations

import ast
from typing import Any

from .classes import class_of
from .constants import NotConstant, fold, literal
from .context import Context, translates
from .definitions import function_of
from .nodes import operation_of
from .refusal import Refusal, excerpt
from .scopes import Caught, Class, Function, Variable

SHARED_NAN = "math.nan"
LISTS = ("list", "list()", "sorted", "listcomp")


@translates("Name")
def _name(context: Context, node: ast.expr) -> Any:
    binding = context.meaning(node)
    if isinstance(binding, Variable):
        try:
            return context.register_of(binding, node)
        except Refusal as refusal:
            return _constant(context, node, refusal)
    if isinstance(binding, Function):
        if binding.register is None:
            return function_of(context, binding)
        return context.register_of(Variable(binding.register, binding.scope.home), node)
    if isinstance(binding, Class):
        return class_of(context, binding)
    if isinstance(binding, Caught):
        raise Refusal(node, f"using the exception {excerpt(node)} other than to print it")
    name = context.global_name(node)
    if name in context.vocabulary["types"]:
        return ["type", name]
    if name == SHARED_NAN:
        return ["nan"]
    problem = f"{excerpt(node)} as a value" if binding else f"the name {excerpt(node)}, which is not assigned above"
    return _constant(context, node, Refusal(node, problem))


def _constant(context: Context, node: ast.expr, otherwise: Refusal) -> Any:
    try:
        return literal(fold(node, context), node)
    except NotConstant:
        raise otherwise from None


@translates("Attribute")
def _attribute(context: Context, node: ast.Attribute) -> Any:
    owner = node.value
    if node.attr == "__name__" and (typed := operand_of_type(context, owner)):
        return ["typename", context.expression(typed)]
    if context.scoped_name(node) or context.global_name(node):
        return _name(context, node)
    if node.attr == "get":
        return ["bound", context.expression(owner), "get"]
    if operation := context.operation("template", "{0}." + node.attr):
        return [operation, context.expression(owner)]
    raise Refusal(node, f"the attribute {excerpt(node)}")


def operand_of_type(context: Context, node: ast.AST) -> ast.expr | None:
    """The `x` of `type(x)`."""
    if isinstance(node, ast.Call) and len(node.args) == 1 and not node.keywords:
        return node.args[0] if context.global_name(node.func) == "type" else None
    return None


@translates("Tuple", "List", "Set")
def _display(context: Context, node: ast.Tuple | ast.List | ast.Set) -> Any:
    name = type(node).__name__.lower()
    if len(node.elts) == 1 and isinstance(node.elts[0], ast.Starred):
        context.respelled[node.lineno] = f"{excerpt(node)} was run as a call of {name}"
        return [f"{name}()", context.expression(node.elts[0].value)]
    return [name, *context.each(node.elts)]


@translates("Dict")
def _dict(context: Context, node: ast.Dict) -> Any:
    runs: list[Any] = []
    for key, value in zip(node.keys, node.values):
        if key is None:
            runs.append(value)
        elif runs and type(runs[-1]) is list:
            runs[-1] += [key, value]
        else:
            runs.append([key, value])
    if None not in node.keys:
        return ["dict", *context.each(runs[0] if runs else [])]
    if any(node.keys):
        context.respelled[node.lineno] = f"{excerpt(node)} was run with ** before each part"
    merged: Any = ["unpack"]
    for run in runs:
        so_far = [merged] if len(merged) > 1 else []
        part = context.after(
            so_far, lambda run=run: ["dict", *context.each(run)] if type(run) is list else context.expression(run)
        )
        # Python merges each part before it evaluates the next, and a program evaluates them all first.
        is_settled = so_far and (so_far[0] is not merged or context.has_effect(part))
        merged = ["unpack", so_far[0], part] if is_settled else [*merged, part]
    return merged


@translates("Subscript")
def _subscript(context: Context, node: ast.Subscript) -> Any:
    index = node.slice
    if not isinstance(index, ast.Slice):
        return ["getitem", *context.each([node.value, index])]
    if index.step is None:
        bounds = [bound or ast.Constant(None) for bound in (index.lower, index.upper)]
        return ["slice", *context.each([node.value, *bounds])]
    owner = context.expression(node.value)
    if ast.unparse(index) != "::-1" or operation_of(owner) not in LISTS:
        raise Refusal(node, f"the slice {excerpt(node)}, which has a step")
    context.respelled[node.lineno] = "`[::-1]` was run as a call of reversed"
    return ["list()", ["reversed", owner]]
