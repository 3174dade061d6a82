"""Guards of the operations that compare dicts, views or their elements."""

from __future__ import annotations

from collections import Counter
from collections.abc import ItemsView
from typing import Any

from ..iterators import in_order
from ..kinds import SETS, is_scripted, is_view, kind_of
from ..reach import count_cycles, is_flat
from ..state import Ended, LeftOut, state
from .registry import Operation, guards, is_hashable, require_counts, since


def _avoid_endless_comparison(left: Any, right: Any) -> None:
    # CPython would stop at its recursion limit, but Pyodide overflows the JS stack first and dies.
    if not (is_flat(left) or is_flat(right)) and count_cycles(left, right) > 1:
        raise Ended("the recursion limit")


def _holds_hashables(container: Any) -> bool:
    return is_hashable(tuple(container))


def _avoid_sets_as_pairs(left: Any, right: Any) -> None:
    """The items of a ChainMap or a UserDict unpack whatever they are asked about, in its own order."""
    for view, other in ((left, right), (right, left)):
        if type(view) is ItemsView and kind_of(other) in ("list", "set", "keys", "values"):
            for element in other:
                if type(element) in SETS and len(element) == 2:
                    in_order(element)


@guards("in", "not in")
def membership(operation: Operation, left: Any, right: Any) -> Any:
    # `__contains__` has its operands the other way round.
    _avoid_sets_as_pairs([left], right)
    _avoid_sets_as_pairs(left, [right])
    return operation(left, right)


@guards("&", "|", "-", "^", "isdisjoint")
def set_operation(operation: Operation, left: Any, right: Any) -> Any:
    require_counts(left, right)
    if not (is_view(left) or is_view(right)):
        ours, theirs = state.behind(left), state.behind(right)
        if operation.__name__ == "^" and isinstance(left, Counter) and isinstance(right, Counter):
            since((3, 15), "^ on Counters")
        if isinstance(ours, Counter) != isinstance(theirs, Counter):
            state.require("counter-with-dict", "an operator between a Counter and another type")
        if kind_of(ours) == kind_of(theirs) == "dict" and (type(ours) is not type(theirs) or is_scripted(ours)):
            state.require("result-types", "the type of a union of two types, or of a subclass")
        return operation(left, right)
    if not state.compares("set-operation-hashing"):
        left, right = (list(operand) if kind_of(operand) == "iterator" else operand for operand in (left, right))
    if state.erratic_hashes:
        raise Ended("the order in which a set operation asks __eq__")
    _avoid_endless_comparison(left, right)
    _avoid_sets_as_pairs(left, right)
    sized = [operand for operand in (left, right) if kind_of(operand) in ("items", "values", "list")]
    if all(map(_holds_hashables, sized)):
        return operation(left, right)
    state.require("set-operation-hashing", "which elements a set operation hashes")
    if operation.__name__ == "^" and kind_of(left) == kind_of(right) == "items":
        since((3, 10), "^ on items with unhashable values")
    return operation(left, right)


@guards("==", "!=", "<", "<=", ">", ">=")
def comparison(operation: Operation, left: Any, right: Any) -> Any:
    _avoid_endless_comparison(left, right)
    if type(left) is type(right) is dict:
        return operation(left, right)
    if all(isinstance(state.behind(side), Counter) and not is_view(side) for side in (left, right)):
        require_counts(left, right)
        if operation.__name__ not in ("==", "!="):
            since((3, 10), "ordering of Counters")
        elif 0 in left.values() or 0 in right.values():
            since((3, 10), "equality of Counters with zero counts")
    elif is_view(left) or is_view(right):
        if state.erratic_hashes:
            raise Ended("the order in which a set operation asks __eq__")
        _avoid_sets_as_pairs(left, right)
        if not all(_holds_hashables(side) for side in (left, right) if kind_of(side) == "items"):
            state.require("set-operation-hashing", "which elements a set operation hashes")
    return operation(left, right)


@guards("is", "is not")
def identity(operation: Operation, left: Any, right: Any) -> Any:
    if type(left) is type(right) and type(left) in (int, float, str, bytes, tuple, frozenset, range):
        raise LeftOut("the identity of immutable values")
    return operation(left, right)


def _shape(value: Any) -> Any:
    """Values of one shape are totally ordered; None is for those with no such order."""
    if type(value) in (int, bool, float):
        return "number" if value == value else None
    if type(value) is tuple:
        shapes = tuple(map(_shape, value))
        return None if None in shapes else shapes
    return "str" if type(value) is str else None


@guards("sorted", "min", "max")
def ordering(operation: Operation, iterable: Any, **keywords: Any) -> Any:
    key = keywords.pop("key", None)
    items = list(iterable if key is None else in_order(iterable))
    keys = items if key is None else [key(item) for item in items]
    shapes = set(map(_shape, keys))
    if len(keys) > 1 and (len(shapes) > 1 or None in shapes):
        raise LeftOut("sorting values that have no total order")
    chosen = operation(range(len(items)), key=keys.__getitem__, **keywords)
    return [items[index] for index in chosen] if isinstance(chosen, list) else items[chosen]
