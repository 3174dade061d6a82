"""Matches a snippet's key classes with the scripted objects of the operation language."""

from __future__ import annotations

import ast
import zlib
from typing import Any

from .constants import NotConstant, fold, literal
from .context import Context
from .refusal import Refusal

# Clear of the small ints, because which built-in values collide with a hash is never compared.
ANY_HASH = 1_000_003


def significant(body: list[ast.stmt]) -> list[ast.stmt]:
    """Without docstrings, `...` and `pass`."""
    return [
        statement
        for statement in body
        if not isinstance(statement, ast.Pass)
        and not (isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant))
    ]


def methods_of(definition: ast.ClassDef, allowed: tuple[str, ...]) -> dict[str, ast.FunctionDef]:
    methods = {}
    for member in significant(definition.body):
        if not isinstance(member, ast.FunctionDef) or member.name not in allowed or member.decorator_list:
            raise Refusal(member, f"a class member other than {', '.join(allowed)}")
        methods[member.name] = member
    return methods


def _only_statement(method: ast.FunctionDef) -> ast.stmt:
    body = significant(method.body)
    if len(body) != 1 or not isinstance(body[0], (ast.Return, ast.Raise)):
        raise Refusal(method, f"a {method.name} that is more than one return or raise")
    return body[0]


def _attributes(methods: dict[str, ast.FunctionDef], call: ast.Call, context: Context) -> dict[str, Any]:
    initialiser = methods.get("__init__")
    parameters = [parameter.arg for parameter in initialiser.args.args[1:]] if initialiser else []
    if len(parameters) != len(call.args) or call.keywords:
        raise Refusal(call, "a call of a class with other than its positional arguments")
    known = dict(zip(parameters, (fold(argument, context.constants) for argument in call.args)))
    attributes = {}
    for statement in significant(initialiser.body) if initialiser else []:
        if not isinstance(statement, ast.Assign) or not isinstance(statement.targets[0], ast.Attribute):
            raise Refusal(statement, "an __init__ that does more than store its arguments")
        attributes[f"self.{statement.targets[0].attr}"] = fold(statement.value, known)
    return attributes


def _is_call_of(node: ast.AST | None, name: str) -> bool:
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == name


def _equality(method: ast.FunctionDef, attributes: dict[str, Any]) -> tuple[str, Any]:
    """How __eq__ answers, and what the answer depends on: the twin, or the attributes that are compared."""
    statement = _only_statement(method)
    if not isinstance(statement, ast.Return) or statement.value is None:
        return "raise", None
    tests = statement.value.values if isinstance(getattr(statement.value, "op", None), ast.And) else [statement.value]  # type: ignore[attr-defined]
    other = method.args.args[-1].arg
    compared = []
    for test in tests:
        if _is_call_of(test, "isinstance"):
            continue
        if not isinstance(test, ast.Compare):
            return ("always" if fold(statement.value, attributes) else "never"), None
        own, theirs = sorted([test.left, *test.comparators], key=lambda side: ast.unparse(side).startswith(other))[:2]
        if len(test.ops) != 1 or not isinstance(test.ops[0], ast.Eq):
            raise NotConstant
        if ast.unparse(theirs) == other and len(tests) == 1:
            return "twin", fold(own, attributes)
        if ast.unparse(theirs) != ast.unparse(own).replace("self", other, 1):
            raise NotConstant
        compared.append(fold(own, attributes))
    return "class", tuple(compared)


def _hash(method: ast.FunctionDef, attributes: dict[str, Any], equality: str, twin: Any) -> str:
    statement = _only_statement(method)
    if not isinstance(statement, ast.Return) or statement.value is None:
        return "raise"
    if _is_call_of(statement.value, "hash"):
        hashed = fold(statement.value.args[0], attributes)  # type: ignore[attr-defined]
        return "twin" if equality == "twin" and hashed == twin else str(ANY_HASH + zlib.crc32(ascii(hashed).encode()))
    value = fold(statement.value, attributes)
    if not isinstance(value, int):
        raise NotConstant
    return "twin" if equality == "twin" and value == twin else str(int(value))


def instance(definition: ast.ClassDef, call: ast.Call, context: Context) -> list[Any]:
    methods = methods_of(definition, ("__init__", "__hash__", "__eq__", "__repr__"))
    try:
        attributes = _attributes(methods, call, context)
        equality, basis = _equality(methods["__eq__"], attributes) if "__eq__" in methods else ("identity", None)
        if "__hash__" in methods:
            hash_rule = _hash(methods["__hash__"], attributes, equality, basis)
        else:
            hash_rule = "raise" if "__eq__" in methods else str(ANY_HASH)
        if (equality == "twin") != (hash_rule == "twin"):
            raise NotConstant
    except (NotConstant, IndexError):
        raise Refusal(call, f"an instance of {definition.name} whose __hash__ and __eq__ are not constant") from None
    # Instances that behave differently become classes of their own.
    signature = ascii((definition.name, hash_rule, equality, basis))
    if signature not in context.class_names:
        earlier = sum(other.startswith(f"({definition.name!a},") for other in context.class_names)
        context.class_names[signature] = context.safe_name(definition.name + (f"_{earlier + 1}" if earlier else ""))
    twin = [literal(basis, call)] if equality == "twin" else []
    return ["object", context.class_names[signature], hash_rule, equality, *twin]
