"""Settles, by running the program, what reading alone cannot: where steps end, what is left, and if keys are right."""

from __future__ import annotations

import re
import sys
from itertools import chain, repeat
from typing import Any, Callable

from runner.run import Runner
from runner.state import state

from .context import Context
from .nodes import Step, block_of, is_constant, operation_of
from .refusal import Refusal

MOST_RUNS = 12
_STRING = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\"""")


class Trial:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.runner = Runner(context.definitions, state.limits)

    def run(self, steps: list[Step]) -> list[str]:
        programs = [[step.node for step in steps]]
        request = {"level": "exact", "version": sys.version_info[:2], "programs": programs}
        return self.runner.run_batch({**request, "isTrial": True})["traces"][0].split("\t") if steps else []

    def _parts(self, step: Step) -> list[Step]:
        """A step of its own for each value that is printed, unless a later one may change an earlier one."""
        line, node = step
        if operation_of(node) != "print":
            is_statement = "statement" in self.context.definitions.get(operation_of(node) or "", {})
            return [step if is_statement else Step(line, ["block", node])]
        changing = [value for value in node[1:] if not is_constant(value)][1:]
        return [step] if any(map(self.context.has_effect, changing)) else [Step(line, value) for value in node[1:]]

    def split(self, statements: list[list[Step]]) -> list[Step]:
        """Gives small steps. A program goes on after a step that raises, so what Python then skips joins that step."""
        groups = [[self._parts(step) for step in steps] for steps in statements]
        unsure = [at for at, group in enumerate(groups) if sum(map(len, group)) > 1]
        for count in range(MOST_RUNS + 1):
            positions = [
                (at, index) for at, group in enumerate(groups) for index, parts in enumerate(group) for _ in parts
            ]
            trace = self.run(_flat(groups)) if unsure else []
            raising = [position for position, seen in zip(positions, trace) if _raises(seen) and position[0] in unsure]
            if not raising:
                break
            first = raising[0][0]
            for at, index in raising[:1] if count < MOST_RUNS else [(at, 0) for at in unsure if at >= first]:
                rest = statements[at][index:]
                is_whole = len(rest) == len(groups[at][index]) == 1
                groups[at][index:] = [groups[at][index] if is_whole else [Step(rest[0].line, block_of(rest))]]
            unsure = [at for at in unsure if at > first]
        return _flat(groups)

    def show_strings(self, steps: list[Step]) -> list[Step]:
        """An observation tells '1' from 1, which is all that a printed program takes the repr of an element for."""
        definitions = self.context.definitions
        shown = [
            at
            for at, (_, node) in enumerate(steps)
            if operation_of(node) == "repr" and "element" in definitions.get(operation_of(node[1]) or "", {})
        ]
        bare = [Step(line, node[1]) if at in shown else Step(line, node) for at, (line, node) in enumerate(steps)]
        trace = self.run(bare) if shown else []
        return [bare[at] if at < len(trace) and trace[at][:1] in ("'", '"') else step for at, step in enumerate(steps)]

    def leftovers(self, steps: list[Step]) -> list[tuple[str, str]]:
        """The variables that end up holding a dict, or something with a dict in it."""
        variables = self.context.variables
        if not variables:
            return []
        # Reading a register that was never assigned ends a trace, so each holds None to begin with.
        start = [Step(0, ["assign", ["tuple", *(r for _, r in variables)], ["list", *[None] * len(variables)]])]
        trace = self.run([*start, *steps, *(Step(0, register) for _, register in variables)])[1 + len(steps) :]
        # What the run did not reach may be a dict too. Keeping it makes the replay say that it was not compared.
        return [
            variable
            for variable, seen in zip(variables, chain(trace, repeat("#")))
            if re.search(r"^#|: |\{\}", _STRING.sub("", seen))
        ]

    def check_unreached(self, steps: list[Step]) -> None:
        trace = "".join(self.run(steps)) if self.context.unreachable else ""
        for message, refusal in self.context.unreachable.items():
            if f"'{message}'" in trace:
                raise refusal

    def check_keys(self, steps: list[Step]) -> None:
        """Refuses a snippet whose own key classes would do otherwise than the scripted objects that stand in."""
        originals = self.context.originals
        if not originals:
            return
        scripted = [seen for seen in self.run(steps) if seen[:1] != "#"]
        handlers = self.runner.tables[False]
        stand_in: Callable[[Any, Any], Any] = handlers["object"]
        # The stand-in is made too, because the guards go by which objects there have been.
        handlers["object"] = lambda node, scope: (stand_in(node, scope), originals[id(node)][1]())[1]
        real = self.run(steps[: len(scripted)])
        names = {node[1]: type(make()).__name__ for node, make in originals.values()}
        for step, ours, theirs in zip(steps, scripted, real):
            if ours[:1] != "?" and _gist(ours, names) != _gist(theirs, {}):
                raise Refusal(step.line, "what the snippet's own __hash__, __eq__ or __repr__ does here")


def _flat(groups: list[list[list[Step]]]) -> list[Step]:
    return [step for group in groups for parts in group for step in parts]


def _raises(seen: str) -> bool:
    return seen.rpartition("\n")[2].startswith("!")


def _gist(seen: str, names: dict[str, str]) -> str:
    """With the snippet's names for its classes, and without the wording of errors, which may name a class."""
    seen = re.sub(r"^(!\w+): .*", r"\1", seen, flags=re.MULTILINE)
    return re.sub(rf"{_STRING.pattern}|(\w+)\(\)", lambda m: f"{names[m[1]]}()" if m[1] in names else m[0], seen)
