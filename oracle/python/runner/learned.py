"""The steps of program/step-table.ts, each prepared once as a function from registers to its observation."""

from __future__ import annotations

from functools import partial
from itertools import chain, repeat
from typing import Any, Callable

from .fused import VIEWS, step_maker
from .operations import evaluate

Prepared = Callable[[Any], str]


def _is_constant(expr: Any) -> bool:
    """Whether one value can serve every run: it is immutable, and no program can see its identity."""
    if type(expr) is not list:
        return type(expr) is not str
    if expr[0] in ("tuple", "frozenset"):
        return all(map(_is_constant, expr[1:]))
    return expr[0] in ("str", "int", "bytes") or (expr[0] == "float" and expr[1] != "nan")


def _kind_of(expr: Any, role: str) -> str:
    if _is_constant(expr):
        return "constant"
    if type(expr) is str:
        return "register"
    is_passing_view = expr[0] in VIEWS and role == "iterable" and type(expr[1]) is str
    return expr[0] if is_passing_view or expr[0] == "keyword" else "node"


class LearnedSteps:
    def __init__(self, definitions: dict[str, Any], run_step: Callable[[Any, Any], str]) -> None:
        """`definitions` are those of the operations that can be fused."""
        self.definitions = definitions
        self.run_step = run_step
        self.steps: list[Any] = []
        self.prepared: list[Prepared] = []
        self.makers: dict[tuple[str, tuple[str, ...]], Callable[..., Prepared]] = {}

    def learn(self, steps: list[Any]) -> None:
        self.steps += steps
        self.prepared += map(self._prepare, steps)

    def _prepare(self, step: Any) -> Prepared:
        if type(step) is not list or step[0] not in self.definitions:
            return partial(self.run_step, step)
        name, *parts = step
        kinds = tuple(map(_kind_of, parts, chain(self.definitions[name]["roles"], repeat("any"))))
        if "keyword" in kinds:
            return partial(self.run_step, step)
        if (name, kinds) not in self.makers:
            self.makers[name, kinds] = step_maker(name, self.definitions[name], kinds)
        arguments = [evaluate(part, None) if kind == "constant" else part for part, kind in zip(parts, kinds)]
        return self.makers[name, kinds](step, *arguments)
