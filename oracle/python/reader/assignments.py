"""Translates assignments and `del`."""

from __future__ import annotations

import ast
from typing import Any

from .constants import fold_or
from .context import Context, translates
from .expressions import SHARED_NAN
from .nodes import block_of, is_plain
from .operators import SYMBOLS
from .refusal import Refusal, excerpt
from .scopes import UNKNOWN, Imported, Variable
from .unrolling import alias_of


def _is_sequence(target: ast.AST) -> bool:
    return isinstance(target, (ast.Tuple, ast.List)) and len(target.elts) > 0


def registers_of(context: Context, target: Any) -> Any:
    """A target of variables alone."""
    if _is_sequence(target):
        return ["tuple", *(registers_of(context, part) for part in target.elts)]
    return context.assign(target)


def store(context: Context, target: Any, value: Any, known: Any = UNKNOWN) -> None:
    """Emits `target = value`."""
    setter = context.operation("template", "{0}.%s = {1}" % getattr(target, "attr", ""))
    if isinstance(target, ast.Subscript) or setter:
        held = [value]
        operands = context.after(held, lambda: context.each([target.value] if setter else [target.value, target.slice]))
        context.emit([setter or "setitem", *operands, *held])
    elif not _is_sequence(target):
        context.emit(["assign", context.assign(target, known), value])
    elif not any(isinstance(part, ast.Subscript) for part in ast.walk(target)):
        context.emit(["assign", registers_of(context, target), value])
    else:
        parts = [context.fresh("part") for _ in target.elts]
        context.emit(["assign", ["tuple", *parts], value])
        for one, part in zip(target.elts, parts):
            store(context, one, part)


def _is_the_shared_nan(context: Context, node: ast.Assign) -> bool:
    """Programs have one NaN that is shared, and print it so. It is math.nan, if the snippet imports math."""
    if ast.unparse(node) != "nan = float('nan')" or node not in context.tree.body:
        return False
    modules = [getattr(one, "module", None) or getattr(one, "name", None) for one in ast.walk(context.tree)]
    return "math" not in modules and context.global_name(node.value.func) == "float"  # type: ignore[attr-defined]


def _assign(context: Context, targets: list[ast.expr], source: ast.expr) -> None:
    is_once = len(targets) == 1 and isinstance(targets[0], ast.Name) and context.is_bound_once(targets[0])
    if is_once and (alias := alias_of(context, source)):
        context.define(targets[0], alias)
        return
    known = fold_or(source, context, UNKNOWN) if is_once else UNKNOWN
    value = context.expression(source)
    if len(targets) > 1:
        value = context.hold(value)
    for target in targets:
        store(context, target, value, known)


@translates("Assign")
def _assignment(context: Context, node: ast.Assign) -> None:
    if _is_the_shared_nan(context, node) and context.is_bound_once(node.targets[0]):
        context.define(node.targets[0], Imported(SHARED_NAN))
    else:
        _assign(context, node.targets, node.value)


def check_annotation(annotation: ast.expr | None) -> None:
    """An annotation is evaluated, which does not matter while it only names a type."""
    if annotation and any(isinstance(part, (ast.Call, ast.NamedExpr)) for part in ast.walk(annotation)):
        raise Refusal(annotation, f"the annotation {excerpt(annotation)}")


@translates("AnnAssign")
def _annotated(context: Context, node: ast.AnnAssign) -> None:
    check_annotation(node.annotation)
    if node.value:
        _assign(context, [node.target], node.value)
    elif not isinstance(node.target, ast.Name):
        raise Refusal(node, f"the statement {excerpt(node)}")


def _update(context: Context, symbol: str, register: str, source: ast.expr) -> None:
    current = [register]
    value = context.after(current, lambda: context.expression(source))
    context.emit([symbol, current[0], value])
    if current[0] != register:
        context.emit(["assign", register, current[0]])


def _update_item(context: Context, symbol: str, target: ast.Subscript, source: ast.expr) -> None:
    """Python reads the item before it evaluates the right-hand side, and `item+=` afterwards."""
    operands = [context.hold(one) for one in context.each([target.value, target.slice])]
    item = context.hold(["getitem", *operands], "item")
    _update(context, symbol, item, source)
    context.emit(["setitem", *operands, item])


def _is_inert(node: ast.expr) -> bool:
    if isinstance(node, (ast.List, ast.Tuple)):
        return all(map(_is_inert, node.elts))
    return isinstance(node, (ast.Name, ast.Constant))


@translates("AugAssign")
def _augmented(context: Context, node: ast.AugAssign) -> None:
    target, symbol = node.target, SYMBOLS.get(type(node.op), "?") + "="
    if "statement" not in context.definitions.get(symbol, {}):
        raise Refusal(node, f"the operator in {excerpt(node)}")
    if not isinstance(target, ast.Subscript):
        register = context.expression(target)
        if not (isinstance(context.meaning(target), Variable) and is_plain(register)):
            raise Refusal(node, f"assigning to {excerpt(target)}")
        _update(context, symbol, context.assign(target), node.value)
    elif f"item{symbol}" in context.definitions and (
        _is_inert(node.value) or fold_or(node.value, context, UNKNOWN) is not UNKNOWN
    ):
        context.emit([f"item{symbol}", *context.each([target.value, target.slice, node.value])])
    else:
        context.emit(block_of(context.steps_of(lambda: _update_item(context, symbol, target, node.value))))


@translates("Delete")
def _delete(context: Context, node: ast.Delete) -> None:
    for target in node.targets:
        if not isinstance(target, ast.Subscript):
            raise Refusal(node, f"del of {excerpt(target)}, which is no item")
        context.emit(["delitem", *context.each([target.value, target.slice])])
