"""Translates the snippet's own classes: subclasses of dict here, and classes of keys in keys.py."""

from __future__ import annotations

import ast
from typing import Any, Callable

from .context import Context, translates
from .keys import key_object
from .nodes import block_of
from .refusal import Refusal, excerpt
from .scopes import Class, Region, Variable, function_scope, significant


def _member_name(member: ast.stmt) -> str:
    """Refuses any member whose definition could do more than bind its name."""
    if isinstance(member, ast.FunctionDef) and not member.decorator_list:
        parts = [*ast.walk(member.args), *ast.walk(member.returns or ast.Pass())]
        defaults = [one for one in (*member.args.defaults, *member.args.kw_defaults) if one]
        if all(isinstance(one, ast.Constant) for one in defaults) and not any(isinstance(p, ast.Call) for p in parts):
            return member.name
    if isinstance(member, ast.Assign) and len(member.targets) == 1 and isinstance(member.targets[0], ast.Name):
        if isinstance(member.value, (ast.Constant, ast.Name, ast.Attribute)):
            return member.targets[0].id
    raise Refusal(member, f"the class member {excerpt(member)}")


def _base(context: Context, node: ast.expr) -> Class | str:
    binding, name = context.meaning(node), context.global_name(node)
    if isinstance(binding, Class):
        return binding
    if name is None:
        raise Refusal(node, f"the base class {excerpt(node)}")
    return name


@translates("ClassDef")
def _definition(context: Context, node: ast.ClassDef) -> None:
    if node.decorator_list or node.keywords:
        raise Refusal(node, "a class with a decorator or a metaclass")
    if any(region.kind != "branch" for region in context.path):
        raise Refusal(node, "a class that is defined again and again")
    bases = [base for base in (_base(context, one) for one in node.bases) if base != "object"]
    members = {_member_name(member): member for member in significant(node.body)}
    context.define(ast.copy_location(ast.Name(node.name), node), Class(node, context.scope, bases, members))


def class_as_value(context: Context, cls: Class, node: ast.AST) -> Any:
    raise Refusal(node, f"the class {excerpt(node)} as a value")


def _hook(context: Context, cls: Class, method: ast.stmt) -> Any:
    parameters = method.args.args if isinstance(method, ast.FunctionDef) else []
    if (
        not isinstance(method, ast.FunctionDef)
        or not len(parameters) == len(list(ast.iter_child_nodes(method.args))) == 2
    ):
        raise Refusal(method, "a __missing__ that takes other than self and the key")
    if any(region.kind == "method" for region in context.path):
        raise Refusal(method, "a method that makes an instance of a subclass")
    region = Region("method")
    scope = function_scope(method, cls.scope, (*context.path, region))
    for parameter, register in zip(parameters, ("self", "key")):
        scope.bindings[parameter.arg] = Variable(register, scope.home, is_lexical=True)
    free = {"self", "key"} - context.taken
    context.taken |= free
    count = len(context.variables)
    try:
        with context.inside(scope=scope):
            return block_of(context.steps_of(lambda: context.statements(method.body), region))
    finally:
        context.taken -= free
        del context.variables[count:]


def _subclass(context: Context, cls: Class) -> list[Any]:
    if cls.bases not in (["dict"], ["defaultdict"]) or list(cls.members) != ["__missing__"]:
        raise Refusal(cls.node, "a subclass other than one of dict or defaultdict with only __missing__")
    if "subclass" not in cls.made:
        hook = _hook(context, cls, cls.members["__missing__"])
        cls.made["subclass"] = ["subclass", context.fresh(cls.node.name), cls.bases[0], hook]
    return cls.made["subclass"]


def construct(context: Context, cls: Class, call: ast.Call, arguments: Callable[[str | None], list[Any]]) -> Any:
    """`arguments` translates those of the call, as for the builtin that it is given."""
    if ast.dump(cls.node) == ast.dump(ast.parse(context.vocabulary["keyed"]).body[0]):
        return ["Keyed", *arguments(None)]
    builtins = [base for base in cls.lineage() if isinstance(base, str)]
    if not builtins:
        return key_object(context, cls, call)
    return [*_subclass(context, cls), *arguments(builtins[0])]
