"""Translates calls."""

from __future__ import annotations

import ast
from typing import Any

from .arguments import arguments_of
from .classes import construct
from .context import Context, translates
from .formatting import is_text, method_format
from .functions import call_function
from .keys import key_object
from .refusal import Refusal, excerpt
from .scopes import Class, Function, TestCase, Variable
from .testing import call_on_test
from .unrolling import turns


def _fits(context: Context, name: str | None, node: ast.Call) -> bool:
    """Whether the operation takes these arguments."""
    if name is None or any(isinstance(one, ast.Starred) for one in node.args):
        return False
    definition = context.definitions[name]
    count, roles = len(node.args) + (definition["form"] == "method"), definition["roles"]
    keywords = definition.get("keywords", [])
    is_counted = count >= definition.get("required", len(roles)) and (count <= len(roles) or "rest" in definition)
    return is_counted and ("*" in keywords or all(one.arg in keywords for one in node.keywords))


def _builtin(context: Context, name: str | None, node: ast.Call) -> Any:
    if name in ("set", "frozenset", "tuple") and not node.args and not node.keywords:
        return [name]
    if name == "frozenset" and len(node.args) == 1 and not node.keywords:
        if isinstance(node.args[0], (ast.Set, ast.List, ast.Tuple)):
            return [name, *context.each(node.args[0].elts)]
    if name == "object" and not node.args and not node.keywords:
        return key_object(context, context.bare_object, node)
    if name == "range":
        turns(context, node)
    if _fits(context, operation := context.operation("function", name), node):
        return [operation, *arguments_of(context, node, name)]
    if name == "dict":
        return ["call", ["type", name], *arguments_of(context, node)]
    raise Refusal(node, f"the call {excerpt(node)}")


def _is_super(context: Context, node: ast.expr) -> bool:
    """`super()`, or `super(C, self)` in a method of C."""
    owner = context.scope.owner
    if not (owner and isinstance(node, ast.Call) and context.global_name(node.func) == "super") or node.keywords:
        return False
    if len(node.args) != 2:
        return not node.args
    return getattr(context.meaning(node.args[0]), "node", None) is owner.node and context.each(node.args[1:]) == [
        "self"
    ]


def _method(context: Context, node: ast.Call, callee: ast.Attribute) -> Any:
    name, receiver = callee.attr, callee.value
    if name == "format" and is_text(receiver):
        return method_format(context, node, ast.literal_eval(receiver))
    is_invocable = name in context.vocabulary["invocable"]
    if is_invocable and _is_super(context, receiver):
        return ["super", name, *arguments_of(context, node)]
    is_on_class = context.global_name(receiver) is not None or isinstance(context.meaning(receiver), Class)
    operation = context.operation("method", name)
    if _fits(context, operation, node) and (name == "fromkeys" or not is_on_class):
        return [operation, *arguments_of(context, node, first=receiver)]
    if is_invocable:
        owner, *arguments = arguments_of(context, node, first=receiver)
        return ["invoke", owner, name, *arguments]
    if name == "default_factory" and not node.args and not node.keywords:
        return ["call", context.expression(callee)]
    raise Refusal(node, f"the call {excerpt(node)}")


@translates("Call")
def _call(context: Context, node: ast.Call) -> Any:
    callee = node.func
    binding = context.meaning(callee)
    if isinstance(binding, Function):
        return call_function(context, binding, node)
    if isinstance(binding, Class):
        return construct(context, binding, node)
    # A program's lambda takes no keywords.
    if isinstance(binding, Variable) and not node.keywords:
        return ["call", *arguments_of(context, node, first=callee)]
    if not isinstance(callee, ast.Attribute):
        return _builtin(context, context.global_name(callee), node)
    if isinstance(test := context.meaning(callee.value), TestCase):
        return call_on_test(context, test, callee.attr, node)
    owner = context.global_name(callee.value)
    if owner and owner not in context.vocabulary["types"]:
        return _builtin(context, context.global_name(callee), node)
    return _method(context, node, callee)
