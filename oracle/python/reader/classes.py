"""Translates the snippet's own classes: mappings here, and classes of keys in keys.py."""

from __future__ import annotations

import ast
from typing import Any

from .arguments import arguments_of
from .context import Context, translates
from .definitions import body_of, is_passed_around, method_of, parameters_of
from .keys import key_object
from .refusal import Refusal, excerpt
from .scopes import Class, Function, significant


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


def _claim(cls: Class, use: str) -> None:
    """The instances of a class of keys get scripted classes, which are not the class itself."""
    if cls.made.setdefault("use", use) != use:
        raise Refusal(cls.node, f"the class {cls.node.name} both for its instances and as a value or a base")


def class_of(context: Context, cls: Class) -> list[Any]:
    _claim(cls, "value")
    if "class" not in cls.made:
        if any(isinstance(base, str) and base not in context.vocabulary["mappings"] for base in cls.bases):
            raise Refusal(cls.node, "a subclass of anything but a dict, the other mapping types or a plain class")
        bases = [["type", base] if isinstance(base, str) else class_of(context, base) for base in cls.bases]
        methods = [method_of(context, cls, member) for member in cls.members.values()]
        cls.made["class"] = ["class", context.fresh(cls.node.name), ["tuple", *bases], *methods]
    return cls.made["class"]


def _with_missing(context: Context, cls: Class) -> list[Any] | None:
    """The start of a `subclass` node, which more targets have than have classes, if one can stand for this class."""
    hook = cls.members.get("__missing__")
    if cls.bases not in (["dict"], ["defaultdict"]) or len(cls.members) != 1 or not isinstance(hook, ast.FunctionDef):
        return None
    if "subclass" not in cls.made:
        is_plain = [stars + default for stars, _, default in parameters_of(hook)] == ["", ""]
        if not is_plain or is_passed_around(context, cls.node.name) or "super" in ast.unparse(hook):
            return None
        body = body_of(context, Function(hook, cls.scope, {}), ["self", "key"])
        cls.made["subclass"] = ["subclass", context.fresh(cls.node.name), cls.bases[0], body]
    return cls.made["subclass"]


def construct(context: Context, cls: Class, call: ast.Call) -> Any:
    if ast.dump(cls.node) == ast.dump(ast.parse(context.vocabulary["keyed"]).body[0]):
        return ["Keyed", *arguments_of(context, call)]
    base = next((one for one in cls.lineage() if isinstance(one, str)), None)
    if base is None:
        for one in (one for one in cls.lineage() if isinstance(one, Class)):
            _claim(one, "instances")
        return key_object(context, cls, call)
    start = _with_missing(context, cls) or ["instance", class_of(context, cls)]
    return [*start, *arguments_of(context, call, None if "__init__" in cls.members else base)]
