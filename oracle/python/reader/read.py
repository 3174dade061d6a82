from __future__ import annotations

import ast
import warnings
from typing import Any

from runner.state import state

from .context import Context
from .paste import clean
from .refusal import OverLimit, Refusal
from .statements import Statements


def read_snippet(source: str, definitions: dict[str, Any], vocabulary: dict[str, Any]) -> dict[str, Any]:
    """Gives the steps and the line of each, or the line and the cause of a refusal."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(clean(source))
        steps = Statements(Context(tree, definitions, vocabulary)).steps(tree.body)
    except SyntaxError as error:
        return {"line": error.lineno or 1, "problem": f"this is not valid Python: {error.msg}"}
    except ValueError as error:
        return {"line": source.split("\0")[0].count("\n") + 1, "problem": f"this is not valid Python: {error}"}
    except (RecursionError, MemoryError):
        return {"line": 1, "problem": f"the snippet is nested deeper than the limit of {state.limits['nesting']}"}
    except OverLimit as refusal:
        return {"line": refusal.line, "problem": f"{refusal} is past the limit"}
    except Refusal as refusal:
        return {"line": refusal.line, "problem": f"a program cannot express {refusal}"}
    return {"lines": [line for line, _ in steps], "program": [step for _, step in steps]}
