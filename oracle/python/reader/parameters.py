"""Works out what each parameter of an inlined function gets."""

from __future__ import annotations

import ast
from typing import Any

from .arguments import arguments_of, spreads
from .context import Context
from .definitions import parameters_of, spell
from .nodes import is_plain
from .refusal import Refusal, excerpt
from .scopes import Binding, Function
from .unrolling import alias_of


def _given(context: Context, call: ast.Call) -> list[Any]:
    """For each argument, a binding if it names a function or a class, and otherwise its value."""
    sources = [*call.args, *(keyword.value for keyword in call.keywords)]
    aliases = [alias_of(context, source) for source in sources]
    values = iter(context.each([source for source, alias in zip(sources, aliases) if not alias]))
    return [alias or next(values) for alias in aliases]


def _bound_by_python(context: Context, function: Function, call: ast.Call) -> dict[str, Any]:
    """By a real call, of a function that has the same parameters and gives them back."""
    parameters = parameters_of(function.node)
    names = [name for _, name, _ in parameters]
    if "binder" not in function.made:
        result = names[0] if len(names) == 1 else ["tuple", *names]
        function.made["binder"] = ["function", context.fresh(function.node.name), spell(parameters), ["return", result]]
    values = ["call", function.made["binder"], *arguments_of(context, call)]
    if len(names) == 1:
        return {names[0]: values}
    registers = [context.fresh(f"given_{name}") for name in names]
    context.emit(["assign", ["tuple", *registers], values] if names else values)
    return dict(zip(names, registers))


def parameter_values(context: Context, function: Function, call: ast.Call, receiver: Binding | None) -> dict[str, Any]:
    signature = function.node.args
    if receiver is None and (spreads(call) or signature.kwarg):
        return _bound_by_python(context, function, call)
    given = _given(context, call)
    # The parameters are assigned in their own order, which keywords need not follow.
    if len(given) > 1 and call.keywords:
        given = [one if isinstance(one, Binding) or is_plain(one) else context.hold(one) for one in given]
    positional: list[Any] = [receiver] * (receiver is not None) + given[: len(call.args)]
    names = [one.arg for one in (*signature.posonlyargs, *signature.args)]
    bound, spare = dict(zip(names, positional)), positional[len(names) :]
    open_names = {one.arg for one in (*signature.args, *signature.kwonlyargs)} - set(bound)
    named = {keyword.arg or "**": value for keyword, value in zip(call.keywords, given[len(call.args) :])}
    bound = {**bound, **named, **{n: value for n, value in function.defaults.items() if n not in {*bound, *named}}}
    fits = len(bound) == len(names) + len(signature.kwonlyargs) and set(named) <= open_names and not signature.kwarg
    if not fits or (spare and not signature.vararg) or any(isinstance(value, Binding) for value in spare):
        raise Refusal(call, f"the arguments of {excerpt(call)}")
    return {**bound, signature.vararg.arg: ["tuple", *spare]} if signature.vararg else bound
