"""Translates test cases and the assertions of `unittest`."""

from __future__ import annotations

import ast
from collections import Counter
from typing import Any

from .assignments import store
from .constants import fold_or
from .context import Context
from .exceptions import FAIL, expect_exception
from .functions import defaults_of, inline
from .nodes import operation_of
from .refusal import Refusal, excerpt
from .scopes import Class, Function, Scope, TestCase
from .uncalled import Uncalled
from .unrolling import alias_of

COMPARISONS: dict[str, type[ast.cmpop]] = {
    **{"Equal": ast.Eq, "NotEqual": ast.NotEq, "Is": ast.Is, "IsNot": ast.IsNot, "In": ast.In, "NotIn": ast.NotIn},
    **{"Less": ast.Lt, "LessEqual": ast.LtE, "Greater": ast.Gt, "GreaterEqual": ast.GtE},
}
TESTS = {
    "True": lambda value: value,
    "False": lambda value: ["not", value],
    "IsNone": lambda value: ["is", value, None],
    "IsNotNone": lambda value: ["is not", value, None],
}
TYPED = {"DictEqual": "dict", "ListEqual": "list"}
BINARY = (*COMPARISONS, *TYPED, "IsInstance", "NotIsInstance")
FIXTURES = ("setUp", "tearDown", "setup_method", "teardown_method")


def _members(owner: Class) -> dict[str, ast.stmt]:
    classes = [one for one in reversed(owner.lineage()) if isinstance(one, Class)]
    return {name: member for one in classes for name, member in one.members.items()}


def _condition(context: Context, kind: str, arguments: list[ast.expr]) -> Any:
    if kind in COMPARISONS:
        comparison = ast.Compare(arguments[0], [COMPARISONS[kind]()], arguments[1:])
        return context.expression(ast.copy_location(comparison, arguments[0]))
    operands = context.each(arguments)
    if kind in TESTS:
        return TESTS[kind](*operands)
    if kind not in TYPED:
        return ["isinstance", *operands] if kind == "IsInstance" else ["not", ["isinstance", *operands]]
    operands = [context.hold(one) if operation_of(one) else one for one in operands]
    first, second = (["isinstance", one, ["type", TYPED[kind]]] for one in operands)
    return ["and", ["and", first, second], ["==", *operands]]


def _assertion(context: Context, name: str, call: ast.Call) -> None:
    kind = name.removeprefix("assert")
    if name == "assertRaises" and len(call.args) > 1:
        attempt = ast.Call(call.args[1], call.args[2:], call.keywords)
        if isinstance(attempt.func, ast.Lambda) and ast.unparse(attempt.func.args) == "" and len(call.args) == 2:
            attempt = attempt.func.body
        elif not all(
            isinstance(part, (ast.Name, ast.Constant, ast.List, ast.Tuple, ast.Dict, ast.Load))
            for argument in call.args[2:]
            for part in ast.walk(argument)
        ):
            raise Refusal(call, f"arguments that may raise in {excerpt(call)}")
        expect_exception(context, call.args[0], [ast.copy_location(ast.Expr(ast.copy_location(attempt, call)), call)])
        return
    count = 0 if name == "fail" else 1 if kind in TESTS else 2 if kind in BINARY else None
    # How a failure is worded is unittest's own matter.
    wording = [*call.args[count or 0 :], *(keyword.value for keyword in call.keywords)]
    is_worded = all(fold_or(one, context, ()) != () or isinstance(one, ast.Name) for one in wording)
    if count is None or len(call.args) < count or len(wording) > 1 or not is_worded:
        raise Refusal(call, f"the call {excerpt(call)}")
    context.emit(["assert", _condition(context, kind, call.args[:count])] if count else FAIL)


def call_on_test(context: Context, test: TestCase, name: str, call: ast.Call) -> Any:
    """`self.name(…)`."""
    method = _members(test.owner).get(name)
    if not isinstance(method, ast.FunctionDef):
        return _assertion(context, name, call)
    defaults = {parameter: context.expression(default) for parameter, default in defaults_of(method).items()}
    return inline(context, Function(method, test.owner.scope, defaults), call, TestCase(test.owner, test.attributes))


def run_uncalled(context: Context, uncalled: Uncalled) -> None:
    node, owner = uncalled
    name = ast.copy_location(ast.Name((owner or node).name), node)
    call = ast.copy_location(ast.Call(name, [], []), node)
    binding = context.meaning(name)
    needed = len(node.args.posonlyargs + node.args.args + node.args.kwonlyargs) - len(defaults_of(node))
    if needed > (owner is not None) or not isinstance(binding, (Function, Class)):
        raise Refusal(node, f"the function {node.name}, which takes arguments and which nothing calls")
    if isinstance(binding, Function):
        context.emit(inline(context, binding, call))
        return
    test, members = TestCase(binding, Scope(None, Counter())), _members(binding)
    with context.inside(scope=Scope(context.scope, Counter([" self"]), bindings={" self": test})):
        for attribute, member in members.items():
            if isinstance(member, ast.Assign):
                target = ast.copy_location(ast.Attribute(ast.Name(" self"), attribute), member)
                alias = alias_of(context, member.value)
                context.define(target, alias) if alias else store(context, target, context.expression(member.value))
            elif attribute.startswith("__") or attribute in ("run", "setUpClass", "setup_class", "setup"):
                raise Refusal(member, f"the method {attribute} of a test case")
    for method in (*FIXTURES[::2], node.name, *FIXTURES[1::2]):
        if method in members:
            context.emit(call_on_test(context, test, method, call))
