"""A working model of a snippet's key class. Its methods are interpreted, so that none of the snippet's code is run."""

from __future__ import annotations

import ast
import builtins
import operator
from typing import Any, Callable

from .constants import BINARY, CONVERSIONS, STRING_METHODS, UNARY, calculate, fold_or
from .context import Context
from .refusal import Refusal, excerpt
from .scopes import UNKNOWN, Class, Region, function_scope, significant

Evaluate = Callable[[dict[str, Any]], Any]

METHODS = ("__init__", "__hash__", "__eq__", "__repr__")
BUILTINS = ("hash", "isinstance", "type", "len", "abs", "NotImplemented", "int", "float", "str", "bool", "tuple")
COMPARISONS = {ast.Eq: operator.eq, ast.NotEq: operator.ne, ast.Is: operator.is_, ast.IsNot: operator.is_not}


def _expression(context: Context, node: Any) -> Evaluate:
    def each(nodes: list[Any]) -> Evaluate:
        parts = [_expression(context, one) for one in nodes]
        return lambda local: [part(local) for part in parts]

    if (constant := fold_or(node, context, UNKNOWN)) is not UNKNOWN:
        return lambda _: constant
    if isinstance(node, ast.Name):
        if node.id in context.scope.stores:
            return lambda local: local[node.id]
        if isinstance(cls := context.meaning(node), Class):
            model = model_of(context, cls)
            return lambda _: model
        if (name := context.global_name(node)) and name in (*BUILTINS, *context.vocabulary["exceptions"]):
            return lambda _: getattr(builtins, name)
    elif isinstance(node, ast.Attribute) and (node.attr == "__class__" or not node.attr.startswith("__")):
        owner = _expression(context, node.value)
        return lambda local: getattr(owner(local), node.attr)
    elif isinstance(node, ast.Call) and not node.keywords:
        if context.global_name(node.func) or (getattr(node.func, "attr", "") in STRING_METHODS and not node.args):
            parts = each([node.func, *node.args])
            return lambda local: (lambda function, *arguments: function(*arguments))(*parts(local))
    elif isinstance(node, (ast.Tuple, ast.JoinedStr)):
        parts, join = (each(node.elts), tuple) if isinstance(node, ast.Tuple) else (each(node.values), "".join)
        return lambda local: join(parts(local))
    elif isinstance(node, ast.FormattedValue) and node.format_spec is None:
        value = _expression(context, node.value)
        return lambda local: CONVERSIONS[node.conversion](value(local))
    elif isinstance(node, ast.UnaryOp):
        operand = _expression(context, node.operand)
        return lambda local: UNARY.get(type(node.op), operator.not_)(operand(local))
    elif isinstance(node, ast.BinOp) and type(node.op) in BINARY:
        parts = each([node.left, node.right])
        return lambda local: calculate(node, *parts(local))
    elif isinstance(node, ast.Compare) and len(node.ops) == 1 and type(node.ops[0]) in COMPARISONS:
        parts = each([node.left, *node.comparators])
        return lambda local: COMPARISONS[type(node.ops[0])](*parts(local))
    elif isinstance(node, ast.BoolOp):
        first = _expression(context, node.values[0])
        rest = _expression(context, ast.BoolOp(node.op, node.values[1:]) if node.values[2:] else node.values[1])
        is_and = isinstance(node.op, ast.And)
        return lambda local: (first(local) and rest(local)) if is_and else (first(local) or rest(local))
    raise Refusal(node, f"{excerpt(node)} in a method of a key")


def _body(context: Context, body: list[ast.stmt], is_initialiser: bool) -> Evaluate:
    """Gives what the statements return."""
    if not (body := significant(body)):
        return lambda _: None
    node = body[0]
    context.spend(node)
    if isinstance(node, ast.Return):
        return _expression(context, node.value or ast.Constant(None))
    if isinstance(node, ast.Raise) and node.exc and not node.cause:
        error = _expression(context, node.exc)
        return lambda local: _raise(error(local))
    if isinstance(node, ast.If):
        test = _expression(context, node.test)
        yes, no = (_body(context, branch + body[1:], is_initialiser) for branch in (node.body, node.orelse))
        return lambda local: yes(local) if test(local) else no(local)
    if is_initialiser and isinstance(node, ast.Assign) and len(node.targets) == 1:
        target = node.targets[0]
        if (
            isinstance(target, ast.Attribute)
            and not target.attr.startswith("__")
            and isinstance(target.value, ast.Name)
        ):
            if target.value.id in context.scope.stores:
                owner, value = _expression(context, target.value), _expression(context, node.value)
                rest = _body(context, body[1:], is_initialiser)
                return lambda local: setattr(owner(local), target.attr, value(local)) or rest(local)
    raise Refusal(node, f"the statement {excerpt(node)} in a method of a key")


def _raise(error: BaseException) -> None:
    raise error


def _method(context: Context, cls: Class, node: ast.FunctionDef) -> Callable[..., Any]:
    names = [parameter.arg for parameter in node.args.args]
    if len(names) != len(list(ast.iter_child_nodes(node.args))):
        raise Refusal(node, f"a {node.name} with other than plain parameters")
    with context.inside(Region("method"), function_scope(node, cls.scope, context.path)):
        body = _body(context, node.body, node.name == "__init__")

    def method(*arguments: Any) -> Any:
        if len(arguments) != len(names):
            raise TypeError
        return body(dict(zip(names, arguments)))

    return method


def model_of(context: Context, cls: Class) -> type:
    if "model" in cls.made:
        return cls.made["model"]
    if any(isinstance(base, str) for base in cls.bases) or len(cls.bases) > 1:
        raise Refusal(cls.node, f"the class {cls.node.name} in a method of a key")
    bases = tuple(model_of(context, base) for base in cls.bases if isinstance(base, Class))
    is_unhashable = "__eq__" in cls.members or "__hash__" in cls.members
    members = {"scripted": True, **({"__hash__": None} if is_unhashable else {})}
    model = cls.made["model"] = type(cls.node.name, bases, members)
    try:
        for name, member in cls.members.items():
            if isinstance(member, ast.FunctionDef) and name in METHODS:
                setattr(model, name, _method(context, cls, member))
            elif ast.unparse(member) != "__hash__ = None":
                raise Refusal(member, f"a member of a key's class other than {', '.join(METHODS)}")
    except Refusal:
        del cls.made["model"]
        raise
    return model
