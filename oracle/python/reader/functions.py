"""Translates the snippet's own functions, by writing a function's body out at each call."""

from __future__ import annotations

import ast
from typing import Any

from .assignments import check_annotation
from .comprehensions import make_lambda
from .constants import value_of_literal
from .context import Context, translates
from .nodes import is_plain
from .refusal import Refusal, excerpt
from .returns import only_result, returns_in, with_returns_last
from .scopes import UNKNOWN, Binding, Constant, Function, Variable, function_scope, own_nodes, significant
from .unrolling import alias_of


def check_signature(node: ast.FunctionDef) -> None:
    if node.decorator_list:
        raise Refusal(node.decorator_list[0], "a decorator")
    for part in ast.walk(node.args):
        check_annotation(getattr(part, "annotation", None))
    check_annotation(node.returns)


def defaults_of(node: ast.FunctionDef) -> dict[str, ast.expr]:
    positional = [*node.args.posonlyargs, *node.args.args]
    pairs = [
        *zip(positional[len(positional) - len(node.args.defaults) :], node.args.defaults),
        *zip(node.args.kwonlyargs, node.args.kw_defaults),
    ]
    return {parameter.arg: default for parameter, default in pairs if default}


def _is_passed_around(context: Context, name: str) -> bool:
    called = {node.func for node in ast.walk(context.tree) if isinstance(node, ast.Call)}
    return any(isinstance(n, ast.Name) and n.id == name and n not in called for n in ast.walk(context.tree))


@translates("FunctionDef")
def _definition(context: Context, node: ast.FunctionDef) -> None:
    check_signature(node)
    defaults = {
        name: alias_of(context, default) or context.hold(context.expression(default), name)
        for name, default in defaults_of(node).items()
    }
    function = Function(node, context.scope, defaults)
    result = only_result(node)
    if result and _is_passed_around(context, node.name):
        as_lambda = context.attempt(lambda: make_lambda(context, node.args, result, context.scope), lambda _: None)
        function.register = as_lambda and context.hold(as_lambda, node.name)
    context.define(ast.copy_location(ast.Name(node.name), node), function)


def _arguments(context: Context, call: ast.Call) -> list[Any]:
    """For each argument, a binding if it names a function or a class, and otherwise its value."""
    sources = [*call.args, *(keyword.value for keyword in call.keywords)]
    aliases = [alias_of(context, source) for source in sources]
    values = iter(context.each([source for source, alias in zip(sources, aliases) if not alias]))
    return [alias or next(values) for alias in aliases]


def _match_up(context: Context, function: Function, call: ast.Call, receiver: Binding | None) -> dict[str, Any]:
    """What each parameter gets."""
    signature = function.node.args
    given = _arguments(context, call)
    if len(given) > 1 and context.can_emit and (call.keywords or signature.vararg):
        given = [one if isinstance(one, Binding) or is_plain(one) else context.hold(one) for one in given]
    positional = [receiver] * (receiver is not None) + given[: len(call.args)]
    names = [one.arg for one in (*signature.posonlyargs, *signature.args)]
    bound: dict[Any, Any] = dict(zip(names, positional))
    spare: list[Any] = positional[len(names) :]
    extra = []
    for keyword, value in zip(call.keywords, given[len(call.args) :]):
        if keyword.arg in [one.arg for one in (*signature.args, *signature.kwonlyargs)] and keyword.arg not in bound:
            bound[keyword.arg] = value
        else:
            extra.append((keyword.arg, value))
    bound.update({name: value for name, value in function.defaults.items() if name not in bound})
    is_complete = len(bound) == len(names) + len(signature.kwonlyargs)
    is_clash = any(name is None or name in [one.arg for one in signature.args] for name, _ in extra)
    is_alias = any(isinstance(value, Binding) for value in (*spare, *(value for _, value in extra)))
    if not is_complete or is_clash or is_alias or (spare and not signature.vararg) or (extra and not signature.kwarg):
        raise Refusal(call, f"the arguments of {excerpt(call)}")
    if signature.vararg:
        bound[signature.vararg.arg] = ["tuple", *spare]
    if signature.kwarg:
        context.respelled[call.lineno] = f"**{signature.kwarg.arg} was made by a display"
        bound[signature.kwarg.arg] = ["dict", *(part for name, value in extra for part in (["str", name], value))]
    return bound


def _bind(context: Context, name: ast.Name, value: Any) -> None:
    known = UNKNOWN if isinstance(value, Binding) else value_of_literal(value, UNKNOWN)
    if isinstance(value, Binding):
        context.define(name, value)
    elif context.can_emit:
        context.emit(["assign", context.assign(name, known if context.is_bound_once(name) else UNKNOWN), value])
    elif type(value) is str:
        context.define(name, Variable(value, context.path))
    elif known is not UNKNOWN:
        context.define(name, Constant(known))
    else:
        raise Refusal(name, "this call in an expression that may run later, or not at all")


def _run_body(context: Context, node: ast.FunctionDef) -> Any:
    body = significant(with_returns_last(node.body))
    returns = returns_in(body)
    if len(returns) == 1 and returns[0] is body[-1]:
        context.statements(body[:-1])
        return returns[0].value and context.expression(returns[0].value)
    result = context.fresh("result") if returns else None
    if result:
        context.emit(["assign", result, None])
    context.scope.result = result
    context.statements(body)
    return result


def inline(context: Context, function: Function, call: ast.Call, receiver: Binding | None = None) -> Any:
    """Emits the steps of a call, and gives its result. A method's `receiver` comes before the arguments."""
    node = function.node
    if node in context.calls or any(isinstance(one, (ast.Yield, ast.YieldFrom)) for one in own_nodes(node.body)):
        raise Refusal(call, f"the call {excerpt(call)} of a function that is recursive, or a generator")
    bound = _match_up(context, function, call, receiver)
    context.calls.append(node)
    try:
        with context.inside(scope=function_scope(node, function.scope, context.path)):
            for name, value in bound.items():
                _bind(context, ast.copy_location(ast.Name(name), call), value)
            return _run_body(context, node)
    finally:
        context.calls.pop()


@translates("Return")
def _return(context: Context, node: ast.Return) -> None:
    value = node.value and context.expression(node.value)
    context.emit(["assign", context.scope.result, value] if context.scope.result else ["return", value])
