"""Runs batches of programs and gives their traces."""

from __future__ import annotations

import sys
from typing import Any

from .expressions import EXPRESSIONS
from .objects import review_answers
from .observe import ATOMS, observe, observe_exception
from .operations import Handler, build_handlers, evaluate, handlers
from .state import LEVELS, Ended, LeftOut, state
from .statements import STATEMENTS, Registers, Unassigned

NOT_ABOUT_DICTS = (RecursionError, AttributeError, OverflowError, MemoryError)


class Runner:
    def __init__(self, definitions: dict[str, Any], limits: dict[str, int]) -> None:
        state.limits = limits
        self.definitions = definitions
        self.statements = frozenset(name for name, definition in definitions.items() if "statement" in definition)
        self.tables: dict[bool, dict[str, Handler]] = {}

    def run_batch(self, request: dict[str, Any]) -> dict[str, Any]:
        state.level = LEVELS[request["level"]]
        state.version = min(tuple(request["version"]), sys.version_info[:2])
        state.explaining = explaining = bool(request.get("explain"))
        if explaining not in self.tables:
            self.tables[explaining] = {**build_handlers(self.definitions, explaining), **EXPRESSIONS, **STATEMENTS}
        handlers.update(self.tables[explaining])
        facts: list[str] = []
        traces = ["\t".join(self._run(program, facts)) for program in request["programs"]]
        return {"traces": traces, "facts": facts}

    def _run(self, program: list[Any], all_facts: list[str]) -> list[str]:
        state.reset()
        registers = Registers()
        statements = self.statements
        aftermath = state.aftermath
        printed = state.printed
        explaining = state.explaining
        trace: list[str] = []
        facts: list[str] = []
        for step in program:
            try:
                if type(step) is not list:
                    seen = observe(evaluate(step, registers))
                elif step[0] in statements:
                    handlers[step[0]](step, registers)
                    seen = ""
                else:
                    value = handlers[step[0]](step, registers)
                    seen = ascii(value) if type(value) in ATOMS else observe(value)
            except (Exception, LeftOut, Unassigned, Ended) as error:
                seen = _describe(error, step)
            if not (aftermath or printed or explaining):
                trace.append(seen)
                continue
            trace += _conclude(seen)
            if explaining:
                facts.append("\n".join(set(state.facts)))
                state.facts.clear()
            if trace[-1][:1] == "#":
                break
        if explaining:
            all_facts.append("\t".join(facts))
        return trace[: len(program)]


def _ended(reason: object) -> str:
    state.aftermath.append("")
    return f"#{reason}"


def _describe(error: BaseException, step: Any) -> str:
    if isinstance(error, Exception) and not isinstance(error, NOT_ABOUT_DICTS):
        try:
            return observe_exception(error)
        except (Ended, RecursionError) as ended:
            return _ended(ended)
    if isinstance(error, RecursionError):
        return _ended("the recursion limit")
    if isinstance(error, Exception):
        return _ended(f"no dict operation: {error!a}")
    if isinstance(error, Unassigned):
        return _ended("a register whose assignment raised")
    # Left out inside a larger step, the rest of that step would still run on the target.
    return f"?{error}" if isinstance(error, LeftOut) and error.node is step else _ended(error)


def _conclude(seen: str) -> list[str]:
    """The step's whole observation, and the end of the trace if the step called for that."""
    printed = state.printed[:]
    state.printed.clear()
    try:
        review_answers()
    except Ended as ended:
        return [f"#{ended}"]
    if seen[:1] not in ("#", "?"):
        seen = "\n".join([*printed, seen])
    reason = next(filter(None, state.aftermath), None)
    state.aftermath.clear()
    return [seen, f"#{reason}"] if reason and seen[:1] != "#" else [seen]
