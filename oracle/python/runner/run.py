"""Runs batches of programs and gives their traces."""

from __future__ import annotations

import sys
from functools import partial
from typing import Any

from .classes import CLASSES
from .expressions import EXPRESSIONS
from .facts import take_facts
from .fused import can_fuse, fused_handler
from .invoking import Invoker
from .kinds import ATOMS, limit_classes
from .objects import review_answers
from .observe import observe, observe_exception, observe_pairs
from .operations import Handler, evaluate, general_handler, handlers
from .state import Ended, LeftOut, state
from .statements import STATEMENTS, Unassigned, new_registers

NOT_ABOUT_DICTS = (RecursionError, AttributeError, OverflowError, MemoryError)


class Runner:
    def __init__(self, definitions: dict[str, Any], limits: dict[str, int]) -> None:
        state.limits = limits
        self.definitions = definitions
        self.statements = frozenset(name for name, definition in definitions.items() if "statement" in definition)
        self.fusable = {name: one for name, one in definitions.items() if name not in EXPRESSIONS and can_fuse(one)}
        self.tables: dict[bool, dict[str, Handler]] = {
            explaining: {
                **{name: partial(self._build, name, explaining) for name in definitions},
                **EXPRESSIONS,
                **STATEMENTS,
                **CLASSES,
                **Invoker(definitions).handlers,
            }
            for explaining in (False, True)
        }

    def _build(self, name: str, explaining: bool, node: Any, scope: Any) -> Any:
        """Stands in for a handler until its first use, so that the oracle starts at once."""
        definition = self.definitions[name]
        handler = general_handler(name, definition, explaining)
        if not explaining and name in self.fusable:
            handler = fused_handler(name, definition, handler)
        handlers[name] = self.tables[explaining][name] = handler
        return handler(node, scope)

    def run_batch(self, request: dict[str, Any]) -> dict[str, Any]:
        state.choose_rules(request["level"], request.get("byDesign", []))
        state.version = min(tuple(request["version"]), sys.version_info[:2])
        state.compares_messages = state.compares("error-messages") and not request.get("isTrial")
        state.explaining = bool(request.get("explain"))
        state.keys = [] if request.get("explain") == "keys" else None
        handlers.update(self.tables[state.explaining])
        limit_classes()
        facts: list[str] = []
        traces = ["\t".join(self._run(program, facts)) for program in request["programs"]]
        return {"traces": traces, "facts": facts}

    def _run_step(self, step: Any, registers: Any) -> str:
        if type(step) is not list:
            return observe(evaluate(step, registers))
        name = step[0]
        value = handlers[name](step, registers)
        if name in self.statements:
            return ""
        if name == "list()" and len(step) == 2 and type(step[1]) is list and step[1][0] == "items":
            return observe_pairs(value)
        return f"{value!a}" if type(value) in ATOMS else observe(value)

    def _run(self, program: list[Any], all_facts: list[str]) -> list[str]:
        state.reset()
        registers = new_registers()
        aftermath = state.aftermath
        printed = state.printed
        explaining = state.explaining
        trace: list[str] = []
        facts: list[str] = []
        for step in program:
            try:
                seen = self._run_step(step, registers)
            except (Exception, LeftOut, Unassigned, Ended) as error:
                seen = _describe(error, step)
            if not (aftermath or printed or explaining):
                trace.append(seen)
                continue
            trace += _conclude(seen)
            if explaining:
                facts.append("\n".join(take_facts()))
            if trace[-1][:1] == "#":
                break
        # A lazy iterator holds the registers that hold it, and would leave them all to the cycle collector.
        registers.clear()
        if explaining:
            all_facts.append("\t".join(facts))
        del trace[len(program) :]
        return trace


def _ended(reason: object) -> str:
    state.aftermath.append("")
    return f"#{reason}"


def _describe(error: BaseException, step: Any) -> str:
    if type(error) is KeyError or (isinstance(error, Exception) and not isinstance(error, NOT_ABOUT_DICTS)):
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
