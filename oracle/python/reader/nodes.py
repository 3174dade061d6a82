"""Makes and inspects the nodes of programs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

ATOMS = ("str", "int", "float", "bytes", "nan")


class Step(NamedTuple):
    line: int
    node: Any


def operation_of(node: Any) -> str | None:
    return node[0] if type(node) is list else None


def operations_in(node: Any) -> Iterator[str]:
    if type(node) is list:
        yield node[0]
        for part in node[1:]:
            yield from operations_in(part)


def is_constant(node: Any) -> bool:
    """Whether it can be evaluated at any time and any number of times, to the same end."""
    if type(node) is not list:
        return type(node) is not str
    if node[0] == "tuple":
        return all(map(is_constant, node[1:]))
    return node[0] in ATOMS and node != ["float", "nan"]


def is_plain(node: Any) -> bool:
    return type(node) is str or is_constant(node)


def block_of(steps: list[Step]) -> Any:
    return steps[0].node if len(steps) == 1 else ["block", *(step.node for step in steps)]


def chain(symbol: str, operands: list[Any]) -> Any:
    chained = operands[0]
    for operand in operands[1:]:
        chained = [symbol, chained, operand]
    return chained


def mark_ranges(node: Any, definitions: dict[str, Any]) -> None:
    """A range that is kept, as a key or a value is, becomes one of the target's own. Others are only gone through."""
    if type(node) is not list:
        return
    roles = definitions[node[0]]["roles"] + definitions[node[0]].get("rest", []) * len(node)
    for part, role in zip(node[1:], roles + ["any"] * len(node)):
        mark_ranges(part, definitions)
        if role in ("key", "value", "any") and operation_of(part) == "range":
            if all(type(bound) is int for bound in part[1:]) and part[3:] != [0]:
                bounds = range(*part[1:])
                part[:] = ["range value", bounds.start, bounds.stop, bounds.step]
