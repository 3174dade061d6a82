"""Translates expression statements, `print` and imports."""

from __future__ import annotations

import ast
import importlib
from typing import Any

from .constants import fold_or
from .context import Context, translates
from .exceptions import only_shows_exception
from .expressions import operand_of_type
from .refusal import Refusal, excerpt
from .scopes import Imported

MODULES = ("collections", "itertools", "copy", "math", "sys", "types", "typing", "__future__", "builtins")
TEST_MODULES = ("pytest", "unittest")


def _printed(context: Context, node: ast.expr) -> Any:
    typed = operand_of_type(context, node)
    return ["typename", context.expression(typed)] if typed else context.expression(node)


def _print(context: Context, call: ast.Call) -> None:
    if any(region.kind == "method" for region in context.path):
        raise Refusal(call, "print in a method of a dict, or in a function that is not simply called")
    for keyword in call.keywords:
        value = fold_or(keyword.value, context, ())
        if not (keyword.arg in ("sep", "end") and isinstance(value, str) or keyword.arg == "flush" and value != ()):
            raise Refusal(call, f"the argument {excerpt(keyword)} of print")
    values: list[Any] = []
    for argument in (one for one in call.args if not only_shows_exception(context, one)):
        values.append(context.after(values, lambda argument=argument: _printed(context, argument)))
    if values:
        context.emit(["print", *values])


@translates("Expr")
def _expression(context: Context, node: ast.Expr) -> None:
    call = node.value
    if isinstance(call, ast.Call) and context.global_name(call.func) == "print":
        _print(context, call)
        return
    if node in context.echoed and only_shows_exception(context, call):
        return
    value = _printed(context, call)
    # A call that was turned into steps leaves None behind.
    if value is not None or not isinstance(call, ast.Call):
        context.emit(["print", value] if node in context.echoed else value)


@translates("Global", "Nonlocal")
def _declaration(_context: Context, _node: ast.Global | ast.Nonlocal) -> None:
    """The function's scope has taken it into account."""


@translates("Import", "ImportFrom")
def _import(context: Context, node: ast.Import | ast.ImportFrom) -> None:
    package = "." * node.level + (node.module or "") if isinstance(node, ast.ImportFrom) else None
    for alias in node.names:
        module = package or alias.name
        if module not in (*MODULES, *TEST_MODULES):
            raise Refusal(node, f"importing {module}")
        names = [alias.name]
        if package in MODULES:
            source = importlib.import_module(module)
            names = getattr(source, "__all__", names) if alias.name == "*" else names
            if not all(hasattr(source, name) for name in names):
                raise Refusal(node, f"importing {alias.name} from {module}")
        for name in names:
            target = ast.copy_location(ast.Name(alias.asname or name), node)
            meaning = f"{package}.{name}" if package else name
            if getattr(context.scope.bindings.get(target.id), "name", None) != meaning or context.path:
                context.define(target, Imported(meaning))
