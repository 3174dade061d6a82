from __future__ import annotations

import ast
from typing import Any

from runner.state import state

# Importing these registers their translators.
from . import assignments, calls, control, operators, statements  # noqa: F401
from .context import Context
from .exceptions import before_finally
from .nodes import Step, mark_ranges, operation_of
from .paste import parse_paste
from .refusal import OverLimit, Refusal
from .scopes import own_nodes
from .testing import run_uncalled
from .trial import Trial
from .uncalled import find_uncalled, without_test_runner


def _without_finally(statement: ast.stmt) -> list[list[ast.stmt]]:
    """The snippet goes on after a statement that raises, which is all that `finally` is for."""
    if not (isinstance(statement, ast.Try) and statement.finalbody):
        return [[statement]]
    return [before_finally(statement), statement.finalbody]


def _unguarded(steps: list[Step]) -> list[Step]:
    """For the same reason, a statement needs no `try` whose handlers do nothing."""
    node = steps[0].node if len(steps) == 1 else None
    is_idle = operation_of(node) == "try" and all(handler == ["block"] for handler in steps[0].node[3::2])
    return [Step(steps[0].line, steps[0].node[1])] if is_idle else steps


def _translate(context: Context, is_transcript: bool) -> list[list[Step]]:
    """The steps of each statement that runs whether or not the one before it raised."""
    body = without_test_runner(context.tree)
    if is_transcript and body and ast.unparse(body[-1]) in ("exit()", "quit()"):
        body = body[:-1]
    shown = (
        own_nodes(body)
        if is_transcript
        else (one for one in body if not isinstance(getattr(one, "value", None), ast.Constant))
    )
    context.echoed = {node for node in shown if isinstance(node, ast.Expr)}
    parts = [part for statement in body for part in _without_finally(statement)]
    groups = [_unguarded(context.steps_of(lambda part=part: context.statements(part))) for part in parts]
    for uncalled in find_uncalled(context.tree):
        context.line = uncalled.function.lineno
        steps = context.steps_of(lambda uncalled=uncalled: run_uncalled(context, uncalled))
        groups.append([step for step in steps if step.node is not None])
    steps = [step for group in groups for step in group]
    if len(steps) > state.limits["steps"]:
        raise OverLimit(steps[state.limits["steps"]].line, f"more than {state.limits['steps']} steps")
    for step in steps:
        mark_ranges(step.node, context.definitions)
    return groups


def _read(source: str, definitions: dict[str, Any], vocabulary: dict[str, Any]) -> dict[str, Any]:
    paste = parse_paste(source)
    context = Context(paste.tree, definitions, vocabulary)
    trial = Trial(context)
    steps = trial.show_strings(trial.split(_translate(context, paste.is_transcript)))
    trial.check_unreached(steps)
    leftovers = trial.leftovers(steps)
    trial.check_keys([*steps, *(Step(steps[-1].line, register) for _, register in leftovers)])
    return {
        "source": paste.source,
        "program": [step.node for step in steps],
        "lines": [step.line for step in steps],
        "leftovers": [{"name": name, "register": register} for name, register in leftovers],
        "respelled": [{"line": line, "how": how} for line, how in sorted(context.respelled.items())],
    }


def read_snippet(source: str, definitions: dict[str, Any], vocabulary: dict[str, Any]) -> dict[str, Any]:
    """Gives a `Snippet` as in oracle/snippet.ts, or the line and the cause of a refusal."""
    try:
        return _read(source, definitions, vocabulary)
    except SyntaxError as error:
        return {"line": error.lineno or 1, "problem": error.msg}
    except (RecursionError, MemoryError):
        return {"line": 1, "problem": f"the snippet is nested deeper than the limit of {state.limits['nesting']}"}
    except OverLimit as refusal:
        return {"line": refusal.line, "problem": f"{refusal} is past the limit"}
    except Refusal as refusal:
        return {"line": refusal.line, "problem": f"a program cannot express {refusal}", "isPython": True}
