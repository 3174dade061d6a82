"""The table of guards, and the checks that several of them make."""

from __future__ import annotations

from collections import Counter
from typing import Any, Callable

from ..kinds import MAPPINGS
from ..reach import stored_values
from ..state import Ended, LeftOut, state

Operation = Callable[..., Any]
GUARDS: dict[str, Operation] = {}
_INT = frozenset([int])
# Conditions on the operands, `a` and `b`, under which a guard has nothing to say and need not be called.
IDLE_WHEN = {
    "delitem": "isinstance(a, dict) and not isinstance(a, OrderedDict)",
    "getitem": "type(a) is dict",
    "item+=": "type(a) is dict",
    "item-=": "type(a) is dict",
    "setitem": "type(a) is not MappingProxyType",
    "in": "type(a) not in SETS",
    "not in": "type(a) not in SETS",
    "get": "type(a) is dict",
    "copy": "type(a) is dict",
    "clear": "type(a) is dict",
    "pop": "type(a) is dict and (a or type(b) in ATOMS)",
    "popitem": "type(a) is dict and a",
    "str()": "type(a) is int",
    "negate": "type(a) is int",
    "+": "type(a) is type(b) is str and len(a) + len(b) < 99 and b.isascii()"
    " or type(a) is int and (type(b) is float and b == b or type(b) is int and abs(a + b) < 2**99)",
    "-": "type(a) is type(b) is int",
    "*": "type(a) is type(b) is int and abs(a * b) < 2**32",
    "|": "type(a) is type(b) is dict",
    "is": "type(a) is list or type(a) is dict",
    "%": "type(a) is type(b) is int",
}


def guards(*names: str) -> Callable[[Operation], Operation]:
    def register(guard: Operation) -> Operation:
        GUARDS.update(dict.fromkeys(names, guard))
        return guard

    return register


def is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except Exception:
        return False
    return True


def since(version: tuple[int, int], what: str, stop: type[BaseException] = LeftOut) -> None:
    if state.version < version:
        raise stop(f"version: {what} needs Python {version[0]}.{version[1]}")


def require_counts(*operands: Any) -> None:
    operands = tuple(map(state.behind, operands))
    if any(isinstance(operand, Counter) for operand in operands):
        for operand in operands:
            if isinstance(operand, MAPPINGS) and not _INT.issuperset(map(type, stored_values(operand))):
                raise Ended("a Counter whose counts are not all ints")
