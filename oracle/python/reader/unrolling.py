"""What unrolling a loop or a comprehension over constants needs."""

from __future__ import annotations

import ast
import copy

from .constants import NotConstant, check_length, fold
from .context import Context
from .scopes import Binding, Class, Function, Imported


def turns(context: Context, source: ast.expr) -> list[ast.expr] | None:
    """The items of an iterable that is spelled out."""
    if isinstance(source, (ast.Tuple, ast.List)):
        return None if any(isinstance(item, ast.Starred) for item in source.elts) else list(source.elts)
    try:
        if isinstance(source, ast.Call) and context.global_name(source.func) == "range" and not source.keywords:
            items = range(*[fold(bound, context) for bound in source.args])
            check_length(source, len(items[:10_000_000]))
        else:
            items = list(fold(source, context))
    except (NotConstant, TypeError, ValueError):
        return None
    return [ast.copy_location(ast.Constant(item), source) for item in items]


def pair_up(context: Context, target: ast.expr, item: ast.expr) -> list[tuple[ast.expr, ast.expr]]:
    """Each part of a target with its part of the item, as far as both are spelled out alike."""
    if isinstance(target, (ast.Tuple, ast.List)):
        items = turns(context, item)
        if items is not None and len(items) == len(target.elts):
            return [pair for one, part in zip(target.elts, items) for pair in pair_up(context, one, part)]
    return [(target, item)]


def alias_of(context: Context, node: ast.expr) -> Binding | None:
    """A binding for another name of a function, a class or an import, which can then be called by that name."""
    binding = context.meaning(node)
    if isinstance(binding, Imported) and binding.name.startswith(("math.", "sys.", "__")):
        return None
    if not isinstance(binding, (Imported, Function, Class)):
        return None
    if isinstance(binding, Imported) and "." in (name := context.global_name(node) or ""):
        return Imported(binding.name) if name in context.definitions else None
    alias = copy.copy(binding)
    alias.read_in = frozenset()
    return alias
