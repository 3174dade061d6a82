"""Translates the snippet's own functions, by writing a function's body out at each call."""

from __future__ import annotations

import ast
from typing import Any

from .arguments import arguments_of, spreads
from .assignments import check_annotation
from .comprehensions import make_lambda
from .constants import value_of_literal
from .context import Context, translates
from .definitions import function_of, is_passed_around
from .parameters import parameter_values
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


@translates("FunctionDef")
def _definition(context: Context, node: ast.FunctionDef) -> None:
    check_signature(node)
    defaults = {
        name: alias_of(context, default) or context.hold(context.expression(default), name)
        for name, default in defaults_of(node).items()
    }
    function = Function(node, context.scope, defaults)
    result = only_result(node)
    if result and is_passed_around(context, node.name):
        if not context.attempt(lambda: function_of(context, function), lambda _: None):
            as_lambda = context.attempt(lambda: make_lambda(context, node.args, result, context.scope), lambda _: None)
            function.register = as_lambda and context.hold(as_lambda, node.name)
    context.define(ast.copy_location(ast.Name(node.name), node), function)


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
    bound = parameter_values(context, function, call, receiver)
    context.calls.append(node)
    try:
        with context.inside(scope=function_scope(node, function.scope, context.path)):
            for name, value in bound.items():
                _bind(context, ast.copy_location(ast.Name(name), call), value)
            return _run_body(context, node)
    finally:
        context.calls.pop()


def call_function(context: Context, function: Function, call: ast.Call) -> Any:
    """A call that makes or spreads a dict is what is under test, so it stays a call where it can."""
    ways = [
        lambda: inline(context, function, call),
        lambda: ["call", function_of(context, function), *arguments_of(context, call)],
    ]
    first, second = ways[::-1] if spreads(call) or function.node.args.kwarg else ways

    def otherwise(refusal: Refusal) -> Any:
        try:
            return second()
        except Refusal as other:
            raise (refusal if first is ways[0] else other) from None

    return context.attempt(first, otherwise)


@translates("Return")
def _return(context: Context, node: ast.Return) -> None:
    value = node.value and context.expression(node.value)
    context.emit(["assign", context.scope.result, value] if context.scope.result else ["return", value])
