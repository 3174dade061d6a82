"""Picks the scripted object that behaves most like an instance of a snippet's key class.

That is a guess. The trial run proves it, by running the program with the model of the class too.
"""

from __future__ import annotations

import ast
from typing import Any, Callable

from .constants import fold_or, has_nan, literal
from .context import Context
from .models import model_of
from .refusal import Refusal, excerpt
from .scopes import UNKNOWN, Class

# Clear of the small ints, because which built-in values collide with a hash is never compared.
ANY_HASH = 1_000_003


def _outcome(action: Callable[[], Any]) -> Any:
    try:
        return action()
    except Exception as error:
        return error


def _raised(context: Context, error: Exception, call: ast.Call) -> list[Any]:
    name = type(error).__name__
    if name not in context.vocabulary["exceptions"] or not all(type(one) in (str, int) for one in error.args):
        raise Refusal(call, f"what {excerpt(call)} raises when it is hashed or compared")
    return ["exception", name, *(literal(one, call) for one in error.args)]


def _nodes_of(cls: Class, method: str) -> list[ast.AST]:
    owner = next((one for one in cls.lineage() if isinstance(one, Class) and method in one.members), None)
    return list(ast.walk(owner.members[method])) if owner else []


def _hash_rule(context: Context, cls: Class, key: Any) -> str:
    if not _nodes_of(cls, "__hash__") and type(key).__hash__:
        return str(ANY_HASH)
    value = _outcome(lambda: hash(key))
    if isinstance(value, Exception):
        return "raise"
    if not any(isinstance(node, ast.Name) and node.id == "hash" for node in _nodes_of(cls, "__hash__")):
        return str(int(key.__hash__()))
    # What hash() gives differs from one Python to another, so only which of its results are equal is kept.
    return str(ANY_HASH + context.hashes.setdefault(value, len(context.hashes) + 1))


def _equality(context: Context, cls: Class, make: Callable[[], Any], call: ast.Call) -> list[Any]:
    key = make()
    if not _nodes_of(cls, "__eq__"):
        return ["identity"]
    if _outcome(lambda: key.__eq__(object())) is True:
        return ["always"]
    with_copy = _outcome(lambda: key.__eq__(make()))
    if isinstance(with_copy, Exception):
        return ["raise", _raised(context, with_copy, call)]
    spelled = [fold_or(node, context, UNKNOWN) for node in _nodes_of(cls, "__eq__") if isinstance(node, ast.expr)]
    for twin in (one for one in (*vars(key).values(), *spelled) if one is not UNKNOWN and not has_nan(one)):
        if _outcome(lambda twin=twin: key.__eq__(twin) is True and hash(key) == hash(twin)) is True:
            return ["twin", literal(twin, call)]
    return ["class" if with_copy is True else "identity" if _outcome(lambda: key.__eq__(key)) is not False else "never"]


def key_object(context: Context, cls: Class, call: ast.Call) -> list[Any]:
    model = model_of(context, cls)
    arguments = [fold_or(argument, context, UNKNOWN) for argument in call.args]

    def make() -> Any:
        return model(*arguments)

    if call.keywords or UNKNOWN in arguments or isinstance(key := _outcome(make), Exception):
        raise Refusal(call, f"the key {excerpt(call)}, unless it is made from constant positional arguments")
    equality = _equality(context, cls, make, call)
    behaviour = ["twin" if equality[0] == "twin" else _hash_rule(context, cls, key), *equality]
    if behaviour[0] == "raise":
        behaviour[2:] = [_raised(context, _outcome(lambda: hash(key)), call)]
    if type(key).__hash__ is None:
        context.respelled[call.lineno] = f"{cls.node.name} was given a __hash__ that raises"
    # Instances that behave differently become classes of their own.
    alike = cls.made.setdefault(ascii(behaviour), {})
    name = next(
        (n for n, other in alike.items() if equality != ["class"] or _outcome(lambda o=other: o == key) is True), None
    )
    if name is None:
        name = context.fresh(cls.node.name)
        alike[name] = key
    node = ["object", name, *behaviour]
    context.originals[id(node)] = (node, make)
    return node
