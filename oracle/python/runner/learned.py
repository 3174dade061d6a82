"""The steps and the literals of wire/step-table.ts, each prepared once."""

from __future__ import annotations

import json
import sys
from itertools import chain, repeat
from typing import Any, Callable

from .expressions import IMMUTABLE_LITERALS
from .fused import VIEWS, StepFunction, step_function
from .operations import evaluate, handlers

# A function, the step, and its arguments: one tuple is quicker to fetch from cold memory than a closure and its cells.
Prepared = tuple[Any, ...]


def _is_constant(expr: Any) -> bool:
    """Whether one value can serve every run: it is immutable, and no program can see its identity."""
    if type(expr) is not list:
        return type(expr) is not str
    if expr[0] in ("tuple", "frozenset"):
        return all(map(_is_constant, expr[1:]))
    return expr[0] in IMMUTABLE_LITERALS and expr != ["float", "nan"]


def _kind_of(expr: Any, role: str) -> str:
    if _is_constant(expr):
        return "constant"
    if type(expr) is str:
        return "register"
    is_passing_view = expr[0] in VIEWS and role == "iterable" and type(expr[1]) is str
    return expr[0] if is_passing_view or expr[0] == "keyword" else "node"


def _argument(expr: Any, kind: str) -> Any:
    if kind == "constant":
        return evaluate(expr, None)
    if kind == "node":
        return expr
    return sys.intern(expr if kind == "register" else expr[1])


def _folded(literal: list[Any]) -> Any:
    """A constant stands for itself in an expression, except for a str, which would be taken for a register."""
    if literal[0] != "str" and _is_constant(literal):
        return evaluate(literal, None)
    return [sys.intern(literal[0]), *literal[1:]]


def _assign(prepared: Prepared, scope: Any) -> str:
    _, _, register, source, operation = prepared
    scope[register] = handlers[operation](source, scope)
    return ""


class LearnedSteps:
    def __init__(self, definitions: dict[str, Any], run_step: Callable[[Any, Any], str]) -> None:
        """`definitions` are those of the operations that can be fused."""
        self.definitions = definitions
        self.run_unfused: StepFunction = lambda prepared, scope: run_step(prepared[1], scope)
        self.prepared: list[Prepared] = []
        self.functions: dict[tuple[str, tuple[str, ...]], StepFunction] = {}
        self.literals: dict[str, Any] = {}
        self.decoder = json.JSONDecoder(parse_float=self.literals.__getitem__)

    def unpack(self, literals: list[Any], packed: str) -> list[Any]:
        """Gives programs in which a number is an index into `prepared`."""
        for literal in literals:
            self.literals[f"{len(self.literals)}.5"] = _folded(literal)
        lesson, programs = self.decoder.decode(packed)
        self.prepared += map(self._prepare, lesson)
        return programs

    def _prepare(self, step: list[Any]) -> Prepared:
        name, *parts = step
        if name == "assign" and type(parts[0]) is str and type(parts[1]) is list:
            return (_assign, step, sys.intern(parts[0]), parts[1], sys.intern(parts[1][0]))
        if name not in self.definitions:
            return (self.run_unfused, step)
        kinds = tuple(map(_kind_of, parts, chain(self.definitions[name]["roles"], repeat("any"))))
        if "keyword" in kinds:
            return (self.run_unfused, step)
        if (name, kinds) not in self.functions:
            self.functions[name, kinds] = step_function(name, self.definitions[name], kinds)
        return (self.functions[name, kinds], step, *map(_argument, parts, kinds))
