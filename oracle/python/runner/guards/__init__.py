"""Decides, from the real operands, whether an operation is within the level. docs/levels.md gives the reasons.

A guard is called in place of its operation, as guard(operation, *args, **keywords).
"""

from . import changes, comparisons, lookups, making, values
from .registry import GUARDS, IDLE_WHEN, Operation, require_counts, since

__all__ = [
    "GUARDS",
    "IDLE_WHEN",
    "Operation",
    "changes",
    "comparisons",
    "lookups",
    "making",
    "require_counts",
    "since",
    "values",
]
