"""Translates `try`, `raise`, `assert`, and the `with` statements of tests. A program observes what it catches."""

from __future__ import annotations

import ast
from typing import Any, Callable

from .context import Context, translates
from .formatting import is_text
from .nodes import block_of
from .refusal import Refusal, excerpt
from .scopes import Caught, Region, TestCase

FAIL = ["raise", "AssertionError"]


def _is_exception(context: Context, node: ast.expr) -> bool:
    """`e`, or something that is made from `e` alone and cannot fail."""
    if isinstance(node, ast.Attribute):
        is_name = node.attr == "__name__" and not isinstance(node.value, ast.Name)
        return (is_name or node.attr in ("args", "__class__")) and _is_exception(context, node.value)
    if isinstance(node, ast.Subscript):
        # Python's own KeyError always has an argument.
        raises = any(isinstance(one, ast.Raise) for one in ast.walk(context.tree))
        caught = context.meaning(getattr(node.value, "value", node))
        return not raises and ast.unparse(node).endswith(".args[0]") and getattr(caught, "kinds", "") == "KeyError"
    if isinstance(node, ast.Call) and len(node.args) == 1 and not node.keywords:
        return context.global_name(node.func) in ("type", "str", "repr") and _is_exception(context, node.args[0])
    return isinstance(node, ast.Name) and isinstance(context.meaning(node), Caught)


def only_shows_exception(context: Context, node: ast.expr) -> bool:
    """Printing this tells nothing that the observation of the caught exception does not."""
    if isinstance(node, ast.JoinedStr):
        fields = [part for part in node.values if isinstance(part, ast.FormattedValue)]
        return bool(fields) and all(not one.format_spec and _is_exception(context, one.value) for one in fields)
    if isinstance(node, ast.BinOp) and is_text(node.left):
        is_joined = isinstance(node.op, ast.Add) and ast.unparse(node.right).startswith(("str(", "repr("))
        fields = [after[:1] for after in node.left.value.split("%")[1:]]  # type: ignore[attr-defined]
        is_format = isinstance(node.op, ast.Mod) and fields in (["s"], ["r"]) and isinstance(node.right, ast.Name)
        return (is_joined or is_format) and _is_exception(context, node.right)
    return _is_exception(context, node)


def _exception_name(context: Context, node: ast.expr) -> str:
    name = context.global_name(node)
    if name is None or name not in context.vocabulary["exceptions"]:
        raise Refusal(node, f"the exception {excerpt(node)}")
    return name


def _caught_names(context: Context, node: ast.expr | None) -> str:
    # Nothing that a program raises is outside Exception.
    if node is None or context.global_name(node) == "BaseException":
        return "Exception"
    listed = node.elts if isinstance(node, ast.Tuple) and node.elts else [node]
    return ",".join(_exception_name(context, one) for one in listed)


def _handler(context: Context, handler: ast.ExceptHandler) -> list[Any]:
    names = _caught_names(context, handler.type)

    def body() -> None:
        if handler.name:
            context.define(ast.copy_location(ast.Name(handler.name), handler), Caught(names))
        context.statements(handler.body)
        if handler.name and not isinstance(context.meaning(ast.Name(handler.name)), Caught):
            raise Refusal(handler, f"assigning to the exception `{handler.name}`")

    return [names, block_of(context.steps_of(body, Region("branch")))]


def _guard(context: Context, body: Callable[[], object], handlers: Callable[[], list[Any]], otherwise: Any) -> None:
    """`otherwise` gives the `else` clause, which runs outside the `try` if the body came to its end."""
    region = Region("branch")
    steps = context.steps_of(body, region)
    if otherwise is None:
        context.emit(["try", block_of(steps), *handlers()])
        return
    passed = context.fresh("passed")
    context.emit(["assign", passed, False])
    context.emit(["try", ["block", *(step.node for step in steps), ["assign", passed, True]], *handlers()])
    context.emit(["if", passed, block_of(context.steps_of(otherwise, region))])


def before_finally(node: ast.Try) -> list[ast.stmt]:
    return [ast.copy_location(ast.Try(node.body, node.handlers, node.orelse, []), node)] if node.handlers else node.body


def _with_finally(context: Context, node: ast.Try) -> None:
    """A program cannot raise an exception again, so nothing may pass through."""
    refusal = Refusal(node.finalbody[0], "a `finally`, inside another statement, that something passes through")
    if any(isinstance(one, (ast.Break, ast.Continue, ast.Return)) for one in ast.walk(node)):
        raise refusal
    escaping = ["Exception", context.unless_reached(refusal)]
    _guard(context, lambda: context.statements(before_finally(node)), lambda: escaping, None)
    context.statements(node.finalbody)


@translates("Try")
def _try(context: Context, node: ast.Try) -> None:
    if node.finalbody:
        _with_finally(context, node)
        return
    _guard(
        context,
        lambda: context.statements(node.body),
        lambda: [part for handler in node.handlers for part in _handler(context, handler)],
        (lambda: context.statements(node.orelse)) if node.orelse else None,
    )


def expect_exception(context: Context, kind: ast.expr, body: list[ast.stmt]) -> None:
    if any(isinstance(inner, (ast.Break, ast.Continue)) for one in body for inner in ast.walk(one)):
        raise Refusal(kind, "break or continue where an exception is expected")
    names = _caught_names(context, kind)
    _guard(context, lambda: context.statements(body), lambda: [names, ["block"]], lambda: context.emit(FAIL))


@translates("With")
def _with(context: Context, node: ast.With) -> None:
    call = node.items[0].context_expr
    if isinstance(call, ast.Call) and len(node.items) == 1 and node.items[0].optional_vars is None:
        method = call.func
        is_own = isinstance(method, ast.Attribute) and isinstance(context.meaning(method.value), TestCase)
        name = getattr(method, "attr", "") if is_own else context.global_name(method)
        if name in ("pytest.raises", "assertRaises") and len(call.args) == 1 and not call.keywords:
            expect_exception(context, call.args[0], node.body)
            return
        labels = [*call.args, *(keyword.value for keyword in call.keywords)]
        if name == "subTest" and all(isinstance(label, (ast.Name, ast.Constant)) for label in labels):
            _guard(context, lambda: context.statements(node.body), lambda: ["Exception", ["block"]], None)
            return
    raise Refusal(node, f"the statement {excerpt(node)}")


@translates("Raise")
def _raise(context: Context, node: ast.Raise) -> None:
    if node.exc is None or node.cause or getattr(node.exc, "keywords", None):
        raise Refusal(node, f"the statement {excerpt(node)}")
    kind, arguments = (node.exc.func, node.exc.args) if isinstance(node.exc, ast.Call) else (node.exc, [])
    context.emit(["raise", _exception_name(context, kind), *context.each(arguments)])


@translates("Assert")
def _assert(context: Context, node: ast.Assert) -> None:
    test = context.expression(node.test)
    if node.msg is None:
        context.emit(["assert", test])
        return

    def failure() -> Any:
        return block_of(
            context.steps_of(lambda: context.emit([*FAIL, *context.each([node.msg or node])]), Region("branch"))
        )

    context.emit(["if", ["not", test], context.attempt(failure, context.unless_reached)])
