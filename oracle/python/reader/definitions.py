"""Translates a function or a method as a definition of its own, which sees only its parameters and locals."""

from __future__ import annotations

import ast
from typing import Any

from .context import Context
from .nodes import block_of
from .refusal import Refusal
from .scopes import Class, Function, Region, Variable, function_scope


def parameters_of(node: ast.FunctionDef) -> list[tuple[str, str, str]]:
    """Each parameter as its stars, its name and its default."""
    signature = node.args
    if signature.posonlyargs or signature.kwonlyargs or any(ast.unparse(one) != "None" for one in signature.defaults):
        raise Refusal(node, f"this use of {node.name}, whose parameters have a default other than None, or a / or *")
    required = len(signature.args) - len(signature.defaults)
    named = [("", one.arg, "=None" * (at >= required)) for at, one in enumerate(signature.args)]
    return named + [(stars, one.arg, "") for stars, one in (("*", signature.vararg), ("**", signature.kwarg)) if one]


def spell(parameters: list[tuple[str, str, str]]) -> str:
    return ", ".join(map("".join, parameters))


def body_of(context: Context, function: Function, registers: list[str], owner: Class | None = None) -> Any:
    """`registers` has what the program calls each parameter."""
    node = function.node
    if node in context.calls:
        raise Refusal(node, f"the function {node.name}, which is recursive")
    region = Region("method")
    scope = function_scope(node, function.scope, (*context.path, region))
    scope.owner = owner
    for (_, name, _), register in zip(parameters_of(node), registers):
        scope.bindings[name] = Variable(register, scope.home, is_lexical=True)
    free, count = set(registers) - context.taken, len(context.variables)
    context.taken |= free
    context.calls.append(node)
    try:
        with context.inside(scope=scope):
            return block_of(context.steps_of(lambda: context.statements(node.body), region))
    finally:
        context.calls.pop()
        context.taken -= free
        del context.variables[count:]


def method_of(context: Context, cls: Class, node: ast.stmt) -> list[Any]:
    if (
        not isinstance(node, ast.FunctionDef)
        or node.name not in context.vocabulary["overridable"]
        or not node.args.args
    ):
        raise Refusal(node, f"a member of {cls.node.name} other than {', '.join(context.vocabulary['overridable'])}")
    parameters = [("", "self", ""), *parameters_of(node)[1:]]
    # Python calls these with no keywords, so a name that printed programs need can give way.
    if node.name not in ("__init__", "update"):
        reserved = context.vocabulary["reserved"]
        parameters = [(stars, name + "_" * (name in reserved), default) for stars, name, default in parameters]
    body = body_of(context, Function(node, cls.scope, {}), [name for _, name, _ in parameters], cls)
    # Merely reading an instance now runs this.
    context.has_lazy_effects |= node.name in ("keys", "__iter__", "__getitem__") and context.has_effect(body)
    return ["method", node.name, spell(parameters), body]


def function_of(context: Context, function: Function) -> list[Any]:
    if "function" not in function.made:
        parameters = parameters_of(function.node)
        if any(name in context.vocabulary["reserved"] for _, name, _ in parameters):
            raise Refusal(function.node, f"this use of {function.node.name}, with these names for its parameters")
        body = body_of(context, function, [name for _, name, _ in parameters])
        function.made["function"] = ["function", context.fresh(function.node.name), spell(parameters), body]
    return function.made["function"]


def is_passed_around(context: Context, name: str) -> bool:
    """Whether the snippet does anything with this name but call it."""
    called = {node.func for node in ast.walk(context.tree) if isinstance(node, ast.Call)}
    return any(isinstance(n, ast.Name) and n.id == name and n not in called for n in ast.walk(context.tree))
