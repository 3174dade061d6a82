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
        printed = state.printed
        explaining = state.explaining
        trace: list[str] = []
        facts: list[str] = []
        for step in program:
            try:
                try:
                    if type(step) is list and step[0] in statements:
                        handlers[step[0]](step, registers)
                        seen = ""
                    else:
                        value = evaluate(step, registers)
                        seen = ascii(value) if type(value) in ATOMS else observe(value)
                except RecursionError:
                    raise Ended("the recursion limit") from None
                except (AttributeError, OverflowError, MemoryError) as error:
                    raise Ended(f"no dict operation: {ascii(error)}") from None
                except Exception as error:
                    seen = observe_exception(error)
                if state.answers:
                    review_answers()
                if printed:
                    seen = "\n".join([*printed, seen])
            except (LeftOut, Unassigned) as skipped:
                seen = _skip(skipped, step)
            except (Ended, RecursionError) as ended:
                seen = f"#{ended}"
            trace.append(seen)
            printed.clear()
            if explaining:
                facts.append("\n".join(set(state.facts)))
                state.facts.clear()
            if seen[:1] == "#":
                break
            if state.end_after_step:
                trace.append("#" + state.end_after_step)
                break
        if explaining:
            all_facts.append("\t".join(facts))
        return trace[: len(program)]


def _skip(skipped: BaseException, step: Any) -> str:
    if isinstance(skipped, Unassigned):
        return "#a register whose assignment raised"
    # Left out inside a larger step, the rest of that step would still run on the target.
    whole_step = isinstance(skipped, LeftOut) and skipped.node is step
    return f"{'?' if whole_step else '#'}{skipped}"
