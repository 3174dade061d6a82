"""The state of a translation, and the dispatch to the modules that translate each kind of syntax."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Callable, TypeVar

from runner.state import state

from .constants import NotConstant, fold, literal
from .names import Names
from .nodes import Step, block_of, is_constant, operations_in
from .refusal import UNKNOWN_SHAPE, OverLimit, Refusal, excerpt
from .scopes import Class, Region, Scope, significant

Translator = TypeVar("Translator", bound=Callable[..., Any])
_TRANSLATORS: dict[str, Callable[[Context, Any], Any]] = {}


def translates(*kinds: str) -> Callable[[Translator], Translator]:
    """Registers the translator of these classes of `ast`. One for a statement emits; one for an expression returns."""

    def register(translator: Translator) -> Translator:
        _TRANSLATORS.update(dict.fromkeys(kinds, translator))
        return translator

    return register


class Context(Names):
    def __init__(self, tree: ast.Module, definitions: dict[str, Any], vocabulary: dict[str, Any]) -> None:
        super().__init__(tree, vocabulary["reserved"])
        self.tree = tree
        self.definitions = definitions
        self.vocabulary = vocabulary
        self.echoed: set[ast.AST] = set()
        """The expression statements whose values are compared."""
        self.calls: list[ast.FunctionDef] = []
        self.originals: dict[int, tuple[Any, Callable[[], object]]] = {}
        """By the id of each `object` node: that node, and a maker of the instance that it stands in for."""
        self.hashes: dict[int, int] = {}
        self.respelled: dict[int, str] = {}
        """By line, syntax that became other Python of the same meaning, which an interpreter may not treat alike."""
        self.unreachable: dict[str, Refusal] = {}
        """By the message of the error that stands in for each."""
        self.has_lazy_effects = False
        self.bare_object = Class(ast.parse("class Object: pass").body[0], self.scope, [], {})  # type: ignore[arg-type]
        self._steps: list[Step] | None = []
        self.line = 1
        self._effort = 0

    def _translate(self, node: ast.AST, what: str) -> Any:
        try:
            return _TRANSLATORS[type(node).__name__](self, node)
        except UNKNOWN_SHAPE:
            raise Refusal(node, f"the {what} {excerpt(node)}") from None

    def operation(self, form: str, spelling: str | None) -> str | None:
        """The operation of this form that Python spells so."""
        alike = (name for name, one in self.definitions.items() if one.get("spelling", name) == spelling)
        return next((name for name in alike if self.definitions[name]["form"] == form), None)

    def spend(self, node: ast.AST) -> None:
        """Unrolled loops and inlined calls multiply, so the work of reading has a limit of its own."""
        self._effort += 1
        if self._effort > 3 * state.limits["items"] or len(self._steps or ()) > state.limits["steps"]:
            raise OverLimit(node, f"code that unrolls to more than {state.limits['steps']} steps")

    def expression(self, node: ast.AST) -> Any:
        self.spend(node)
        # A variable stays one, also in a tuple, because which object it is may matter.
        if not isinstance(node, (ast.Name, ast.Tuple)):
            try:
                return literal(fold(node, self), node)
            except NotConstant:
                pass
        return self._translate(node, "expression")

    def statements(self, body: list[ast.stmt]) -> None:
        outer = self.line
        for statement in (one for one in body if one in self.echoed or significant([one])):
            self.spend(statement)
            self.line = statement.lineno
            self._translate(statement, "statement")
        self.line = outer

    @property
    def can_emit(self) -> bool:
        return self._steps is not None

    def emit(self, node: Any) -> None:
        if self._steps is None:
            raise Refusal(self.line, "this in an expression that may run later, or not at all")
        self._steps.append(Step(self.line, node))

    @contextmanager
    def _emitting_to(self, steps: list[Step] | None) -> Iterator[None]:
        outer, self._steps = self._steps, steps
        try:
            yield
        finally:
            self._steps = outer

    def steps_of(self, translate: Callable[[], object], region: Region | None = None) -> list[Step]:
        steps: list[Step] = []
        with self._emitting_to(steps), self.inside(region):
            translate()
        return steps

    def branch(self, body: list[ast.stmt]) -> Any:
        return block_of(self.steps_of(lambda: self.statements(body), Region("branch")))

    @contextmanager
    def in_place(self, region: Region, scope: Scope | None = None) -> Iterator[None]:
        """For an expression that is not simply evaluated once, so that no part of it can move to a step before it."""
        with self._emitting_to(None), self.inside(region, scope):
            yield

    def unless_reached(self, refusal: Refusal) -> Any:
        """Stands in for code that cannot be read, and need not be if CPython never gets there. The trial tells."""
        message = f"CPython does not get here from line {refusal.line}"
        self.unreachable[message] = refusal
        return ["raise", "AssertionError", ["str", message]]

    def hold(self, value: Any, name: str = "held") -> Any:
        """Evaluates `value` now, and gives what stands for the result from here on."""
        if is_constant(value):
            return value
        register = self.fresh(name)
        self.emit(["assign", register, value])
        return register

    def after(self, earlier: list[Any], translate: Callable[[], Any]) -> Any:
        """Translates an operand. If that takes steps of its own, the `earlier` operands are evaluated before them."""
        if not self.can_emit:
            return translate()
        made: list[Any] = []
        steps = self.steps_of(lambda: made.append(translate()))
        if steps:
            earlier[:] = [one if type(one) is str and not self.shared else self.hold(one) for one in earlier]
            self.emit_all(steps)
        return made[0]

    def emit_all(self, steps: list[Step]) -> None:
        assert self._steps is not None
        self._steps += steps

    def each(self, nodes: Sequence[ast.AST]) -> list[Any]:
        values: list[Any] = []
        for node in nodes:
            values.append(self.after(values, lambda node=node: self.expression(node)))
        return values

    def has_effect(self, node: Any) -> bool:
        """Whether evaluating it may change something. In some snippets, reading an iterator can."""
        if self.has_lazy_effects:
            return type(node) is list and not is_constant(node)
        return any("effect" in self.definitions[name] for name in operations_in(node))

    def attempt(self, first: Callable[[], Any], second: Callable[[Refusal], Any]) -> Any:
        """Translates in one way, or if that is refused, forgets the attempt and translates in the other."""
        scopes = [
            (scope, {name: (one, dict(vars(one))) for name, one in scope.bindings.items()})
            for scope in self.scope.visible()
        ]
        count, variables = len(self._steps or ()), len(self.variables)
        try:
            return first()
        except OverLimit:
            raise
        except Refusal as refusal:
            for scope, saved in scopes:
                scope.bindings = {name: binding for name, (binding, _) in saved.items()}
                for binding, fields in saved.values():
                    binding.__dict__ = fields
            self.taken.difference_update(register for _, register in self.variables[variables:])
            del (self._steps or [])[count:], self.variables[variables:]
            return second(refusal)
