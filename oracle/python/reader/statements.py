"""Translates statements. At the top level each one becomes steps of its own; elsewhere, parts of a larger step."""

from __future__ import annotations

import ast
from typing import Any

from runner.state import state

from .calls import Calls
from .classes import significant
from .constants import NotConstant, fold, has_nan
from .expressions import SYMBOLS, excerpt
from .refusal import OverLimit, Refusal

Step = tuple[int, Any]
MODULES = ("collections", "itertools", "copy", "math", "sys", "pytest", "typing", "__future__", "builtins")


def _is_print(statement: ast.AST) -> bool:
    call = getattr(statement, "value", None)
    return isinstance(statement, ast.Expr) and isinstance(call, ast.Call) and ast.unparse(call.func) == "print"


def _mentions(node: ast.AST, name: str | None) -> bool:
    return any(isinstance(inner, ast.Name) and inner.id == name for inner in ast.walk(node))


def _spread(target: ast.expr) -> list[ast.expr]:
    """The parts of a target such as `d[a], d[b]`, which one assignment step cannot bind."""
    parts = target.elts if isinstance(target, ast.Tuple) else []
    return parts if any(isinstance(part, ast.Subscript) for part in parts) else []


class Statements(Calls):
    is_top = True

    def steps(self, body: list[ast.stmt]) -> list[Step]:
        steps: list[Step] = []
        for statement in significant(body):
            self.context.spend(statement)
            translate = getattr(self, f"_{type(statement).__name__}", None)
            if translate is None:
                raise Refusal(statement, f"the statement {excerpt(statement)}")
            steps += [step if type(step) is tuple else (statement.lineno, step) for step in translate(statement)]
            if len(steps) > state.limits["steps"]:
                raise OverLimit(statement, f"more than {state.limits['steps']} steps")
        return steps

    def _nested(self, body: list[ast.stmt]) -> list[Any]:
        was_top, self.is_top = self.is_top, False
        try:
            return [step for _, step in self.steps(body)]
        finally:
            self.is_top = was_top

    def block(self, body: list[ast.stmt]) -> Any:
        steps = self._nested(body)
        return steps[0] if len(steps) == 1 else ["block", *steps]

    def _Expr(self, node: ast.Expr) -> list[Any]:
        call = node.value
        if isinstance(call, ast.Call) and ast.unparse(call.func) in self.context.procedures and not call.args:
            procedure = self.context.procedures.pop(ast.unparse(call.func))
            steps = self.steps(procedure.body)
            self.context.procedures[procedure.name] = procedure
            return steps
        if not (isinstance(call, ast.Call) and _is_print(node)):
            return [self.expression(call)]
        parts = [
            part
            for argument in call.args
            for part in (argument.values if isinstance(argument, ast.JoinedStr) else [argument])
        ]
        values = [self._printed(part.value if isinstance(part, ast.FormattedValue) else part) for part in parts]
        return values if self.is_top else [["print", *values]]

    def _printed(self, node: ast.AST) -> Any:
        if isinstance(node, ast.Call) and self.context.global_name(node.func) == "type" and len(node.args) == 1:
            return ["typename", self.expression(node.args[0])]
        value = self.expression(node)
        # Observations already tell '1' from 1, which is all that repr of one element is printed for.
        is_element = (
            type(value) is list
            and value[0] == "repr"
            and len(value) == 2
            and type(value[1]) is list
            and "element" in self.context.definitions[value[1][0]]
        )
        return value[1] if is_element else value

    def _Assign(self, node: ast.Assign) -> list[Any]:
        context = self.context
        first = node.targets[0]
        is_only = len(node.targets) == 1 and isinstance(first, ast.Name) and context.assignments[first.id] == 1
        if is_only and ast.unparse(node) == "nan = float('nan')":
            context.aliases["nan"] = "math.nan"
            return []
        if (
            is_only
            and context.global_name(node.value) in context.vocabulary["types"]
            and self.assume(first, node.value)
        ):
            return []
        value = self.expression(node.value)
        if len(node.targets) > 1 or _spread(first):
            return self._assign_through_register(node, value)
        if isinstance(first, ast.Subscript):
            return [["setitem", *self.each([first.value, first.slice]), value]]
        try:
            constant = [fold(node.value, context.constants)] if is_only and self.is_top else []
        except NotConstant:
            constant = []
        step = ["assign", self.target(first), value]
        if constant and not has_nan(constant[0]):
            context.constants[ast.unparse(first)] = constant[0]
        return [step]

    def _assign_through_register(self, node: ast.Assign, value: Any) -> list[Any]:
        held = self.context.safe_name("_held")
        steps = [["assign", held, value]]
        for target in node.targets:
            pairs = [(one, ["getitem", held, at]) for at, one in enumerate(_spread(target))] or [(target, held)]
            for one, part in pairs:
                if isinstance(one, ast.Subscript):
                    steps.append(["setitem", *self.each([one.value, one.slice]), part])
                else:
                    steps.append(["assign", self.target(one), part])
        return steps

    def _AnnAssign(self, node: ast.AnnAssign) -> list[Any]:
        return self._Assign(ast.copy_location(ast.Assign([node.target], node.value), node)) if node.value else []

    def _AugAssign(self, node: ast.AugAssign) -> list[Any]:
        target, symbol = node.target, SYMBOLS.get(type(node.op), "?") + "="
        name = f"item{symbol}" if isinstance(target, ast.Subscript) else symbol
        if name not in self.context.definitions:
            raise Refusal(node, f"the operator in {excerpt(node)}")
        places = [target.value, target.slice] if isinstance(target, ast.Subscript) else [target]
        return [[name, *self.each([*places, node.value])]]

    def _Delete(self, node: ast.Delete) -> list[Any]:
        items = [target for target in node.targets if isinstance(target, ast.Subscript)]
        if len(items) < len(node.targets):
            raise Refusal(node, "del of a variable")
        return [["delitem", *self.each([item.value, item.slice])] for item in items]

    def _Assert(self, node: ast.Assert) -> list[Any]:
        return [["assert", self.expression(node.test)]]

    def _If(self, node: ast.If) -> list[Any]:
        if ast.unparse(node.test) == "__name__ == '__main__'":
            return self.steps(node.body)
        return [
            [
                "if",
                self.expression(node.test),
                self.block(node.body),
                *([self.block(node.orelse)] if node.orelse else []),
            ]
        ]

    def _For(self, node: ast.For) -> list[Any]:
        if node.orelse:
            raise Refusal(node, "for with else")
        turns = self.turns(node.iter)
        try:
            source = self.expression(node.iter)
            return [["for", self.target(node.target), source, *self._nested(node.body)]]
        except OverLimit:
            raise
        except Refusal:
            if turns is None or any(isinstance(inner, (ast.Break, ast.Continue)) for inner in ast.walk(node)):
                raise
        steps: list[Any] = []
        for item in turns:
            if not self.assume(node.target, item):
                value = self.expression(item)
                steps.append(["assign", self.target(node.target), value])
            steps += self.steps(node.body)
        return steps

    def _exception_names(self, node: ast.AST | None) -> str:
        listed = node.elts if isinstance(node, ast.Tuple) else [node] if node else []
        names = [ast.unparse(one).replace("BaseException", "Exception") for one in listed] or ["Exception"]
        for name in names:
            if name not in self.context.vocabulary["exceptions"]:
                raise Refusal(node or ast.Pass(), f"the exception {name}")
        return ",".join(names)

    def _Try(self, node: ast.Try) -> list[Any]:
        # The exception is observed whole, so a handler need not print it, or say that it was raised.
        def acts(statement: ast.stmt, name: str | None) -> bool:
            is_label = _is_print(statement) and all(isinstance(a, ast.Constant) for a in statement.value.args)  # type: ignore[attr-defined]
            return not (is_label or (_is_print(statement) and _mentions(statement, name)))

        actions = [[one for one in significant(handler.body) if acts(one, handler.name)] for handler in node.handlers]
        names = [self._exception_names(handler.type) for handler in node.handlers]
        for handler, statements in zip(node.handlers, actions):
            if any(_mentions(statement, handler.name) for statement in statements):
                raise Refusal(handler, f"using the exception `{handler.name}` other than to print it")
        body = significant(node.body + node.orelse)
        if not names or (self.is_top and len(body) == 1 and not any(actions)):
            return self.steps(body + node.finalbody)
        guarded = self.block(body)
        handlers = [part for name, statements in zip(names, actions) for part in (name, self.block(statements))]
        return [["try", guarded, *handlers], *self.steps(node.finalbody)]

    def _With(self, node: ast.With) -> list[Any]:
        manager = node.items[0].context_expr
        if not (
            isinstance(manager, ast.Call) and self.context.global_name(manager.func) == "pytest.raises" and manager.args
        ):
            raise Refusal(node, "a with statement other than pytest.raises")
        return self._Try(ast.Try(node.body, [ast.ExceptHandler(manager.args[0], None, [])], [], []))

    def _Match(self, node: Any) -> list[Any]:
        pattern = node.cases[0].pattern
        names = [getattr(one, "name", None) for one in getattr(pattern, "patterns", [])]
        is_plain = (
            type(pattern).__name__ == "MatchMapping"
            and all(names)
            and not any(getattr(one, "pattern", None) for one in pattern.patterns)
        )
        only_prints = all(case.guard is None and all(map(_is_print, significant(case.body))) for case in node.cases)
        if not (is_plain and only_prints and all(ast.unparse(case.pattern) == "_" for case in node.cases[1:])):
            raise Refusal(node, "a match other than one mapping pattern that prints what it captures")
        return [["match", self.expression(node.subject), pattern.rest is not None, *self.each(pattern.keys)]]

    def _Raise(self, node: ast.Raise) -> list[Any]:
        if node.exc is None:
            raise Refusal(node, "a bare raise")
        kind, args = (node.exc.func, node.exc.args) if isinstance(node.exc, ast.Call) else (node.exc, [])
        return [["raise", self._exception_names(kind), *self.each(args)]]

    def _Return(self, node: ast.Return) -> list[Any]:
        return [["return", node.value and self.expression(node.value)]]

    def _Break(self, _node: ast.Break) -> list[Any]:
        return [["break"]]

    def _Continue(self, _node: ast.Continue) -> list[Any]:
        return [["continue"]]

    def _Import(self, node: ast.Import | ast.ImportFrom) -> list[Any]:
        package = getattr(node, "module", None)
        for alias in node.names:
            if (package or alias.name) not in MODULES:
                raise Refusal(node, f"importing {package or alias.name}")
            self.context.aliases[alias.asname or alias.name] = f"{package}.{alias.name}" if package else alias.name
        return []

    _ImportFrom = _Import

    def _ClassDef(self, node: ast.ClassDef) -> list[Any]:
        if node.decorator_list or node.keywords:
            raise Refusal(node, "a class with a decorator or a metaclass")
        self.context.classes[node.name] = node
        return []

    def _FunctionDef(self, node: ast.FunctionDef) -> list[Any]:
        if (
            ast.unparse(node.args)
            or node.decorator_list
            or any(isinstance(inner, ast.Return) for inner in ast.walk(node))
        ):
            raise Refusal(node, f"the function {node.name}, which takes arguments or returns a value")
        self.context.procedures[node.name] = node
        return []
