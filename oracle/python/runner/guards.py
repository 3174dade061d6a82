"""Decides, from the real operands, whether an operation is within the level. docs/levels.md gives the reasons.

A guard is called in place of its operation, as guard(operation, *args, **keywords).
"""

from __future__ import annotations

from collections import ChainMap, Counter, OrderedDict
from typing import Any, Callable

from .iterators import Watched, in_order, watch_reversed
from .kinds import MAPPINGS, SETS, is_view, kind_of
from .reach import count_cycles, reachable
from .state import CPYTHON, EXACT, Ended, LeftOut, state

Operation = Callable[..., Any]
GUARDS: dict[str, Operation] = {}
_INT = frozenset([int])
_NUMBERS = frozenset([int, float, bool])
# Conditions on the operands, `a` and `b`, under which a guard has nothing to say and need not be called.
IDLE_WHEN = {
    "delitem": "type(a) is dict",
    "pop": "type(a) is dict and a",
    "popitem": "type(a) is dict and a",
    "str()": "type(a) is int",
    "negate": "type(a) is int",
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


def since(version: tuple[int, int], what: str) -> None:
    if state.version < version:
        raise LeftOut(f"version: {what} needs Python {version[0]}.{version[1]}")


def require_counts(*operands: Any) -> None:
    if Counter in map(type, operands):
        for operand in operands:
            if isinstance(operand, MAPPINGS) and not _INT.issuperset(map(type, operand.values())):
                raise Ended("a Counter whose counts are not all ints")


def _avoid_endless_comparison(left: Any, right: Any) -> None:
    # CPython would stop at its recursion limit, but Pyodide overflows the JS stack first and dies.
    if count_cycles(left, right) > 1:
        raise Ended("the recursion limit")


@guards("popitem")
def last_removal(operation: Operation, receiver: Any, **keywords: Any) -> Any:
    try:
        return operation(receiver, **keywords)
    except KeyError as error:
        state.worded_error = error
        raise


@guards("delitem", "pop", "move_to_end")
def removal(operation: Operation, receiver: Any, *args: Any, **keywords: Any) -> Any:
    if args and state.level < EXACT and isinstance(receiver, MAPPINGS):
        first = receiver.maps[0] if type(receiver) is ChainMap else receiver
        if not first and operation.__name__ != "delitem" and not is_hashable(args[0]):
            raise LeftOut("an unhashable key that an empty dict does not hash")
    try:
        return operation(receiver, *args, **keywords)
    except KeyError as error:
        if type(receiver) is ChainMap and state.level == EXACT and "frozenset({" in str(error):
            raise LeftOut("the order of a set") from None
        # These carry a sentence, not the key; OrderedDict takes a tuple or None for the whole of args.
        spreads = isinstance(receiver, OrderedDict) and args and (args[0] is None or type(args[0]) is tuple)
        if type(receiver) is ChainMap or spreads:
            state.worded_error = error
        raise


@guards("update", "|=", "subtract", "+=", "-=", "&=")
def bulk_change(operation: Operation, receiver: Any, *args: Any, **keywords: Any) -> Any:
    require_counts(receiver, *args, keywords)
    if not isinstance(receiver, MAPPINGS):
        return arithmetic(operation, receiver, *args, **keywords)
    if isinstance(receiver, Counter) and operation.__name__.endswith("=") and not isinstance(args[0], Counter):
        raise Ended("a Counter operator with an operand that is no Counter")
    state.updating += 1
    try:
        return operation(receiver, *args, **keywords)
    except Exception as error:
        if isinstance(error, RuntimeError):
            state.require(CPYTHON, "iterating after the keys changed")
        if state.level < CPYTHON:
            state.aftermath.append("what a failed update leaves behind")
        raise
    finally:
        state.updating -= 1
        state.check_size(len(receiver))


@guards("+", "*", "%", "negate", "plus")
def arithmetic(operation: Operation, *operands: Any) -> Any:
    require_counts(*operands)
    if operation.__name__ in ("*", "%") and not _NUMBERS.issuperset(map(type, operands)):
        raise Ended("unsupported: * and % on anything but numbers")
    result = operation(*operands)
    if type(result) is int and result.bit_length() > 3 * state.limits["intDigits"]:
        raise Ended(f"limit: an int of about {state.limits['intDigits']} digits")
    if type(result) is float and result != result:
        raise Ended("arithmetic that makes a NaN")
    if isinstance(result, (str, bytes, list, tuple)):
        state.check_size(len(result))
    return result


@guards("&", "|", "-", "^", "isdisjoint")
def set_operation(operation: Operation, left: Any, right: Any) -> Any:
    require_counts(left, right)
    if not (is_view(left) or is_view(right)):
        if isinstance(left, Counter) != isinstance(right, Counter):
            state.require(CPYTHON, "an operator between a Counter and another type")
        return operation(left, right)
    if state.level < CPYTHON:
        left, right = (list(operand) if kind_of(operand) == "iterator" else operand for operand in (left, right))
    if state.erratic_hashes:
        raise Ended("the order in which a set operation asks __eq__")
    _avoid_endless_comparison(left, right)
    sized = [operand for operand in (left, right) if kind_of(operand) in ("items", "values", "list")]
    if all(is_hashable(item) for operand in sized for item in operand):
        return operation(left, right)
    state.require(CPYTHON, "which elements a set operation hashes")
    if operation.__name__ == "^" and kind_of(left) == kind_of(right) == "items":
        since((3, 10), "^ on items with unhashable values")
    return operation(left, right)


@guards("==", "!=", "<", "<=", ">", ">=")
def comparison(operation: Operation, left: Any, right: Any) -> Any:
    _avoid_endless_comparison(left, right)
    if isinstance(left, Counter) and isinstance(right, Counter):
        require_counts(left, right)
        if operation.__name__ not in ("==", "!="):
            since((3, 10), "ordering of Counters")
        elif 0 in left.values() or 0 in right.values():
            since((3, 10), "equality of Counters with zero counts")
    elif is_view(left) or is_view(right):
        if state.erratic_hashes:
            raise Ended("the order in which a set operation asks __eq__")
        if not all(is_hashable(item) for side in (left, right) if kind_of(side) == "items" for item in side):
            state.require(CPYTHON, "which elements a set operation hashes")
    return operation(left, right)


@guards("is", "is not")
def identity(operation: Operation, left: Any, right: Any) -> Any:
    if type(left) is type(right) and type(left) in (int, float, str, bytes, tuple, frozenset):
        raise LeftOut("the identity of immutable values")
    return operation(left, right)


@guards("hash")
def hash_value(operation: Operation, value: Any) -> Any:
    operation(value)
    raise LeftOut("a hash value")


@guards("repr", "str()")
def text(operation: Operation, value: Any) -> Any:
    for part in reachable(value).values():
        require_counts(part)
        if type(part) in SETS and len(part) > 1:
            raise LeftOut("the order of a set")
        if isinstance(part, OrderedDict) and part and state.level < EXACT:
            raise LeftOut("the repr of an OrderedDict, which changed in 3.12")
        if is_view(part) and state.level < CPYTHON:
            raise LeftOut("the repr of a view")
    result = operation(value)
    if " at 0x" in result and not isinstance(value, str):
        raise LeftOut("an address")
    state.check_size(len(result) // 100)
    return result


@guards("copy.deepcopy")
def deep_copy(operation: Operation, value: Any) -> Any:
    for part in reachable(value).values():
        if kind_of(part) not in ("dict", "list", "set"):
            raise Ended("deepcopy of something that is no container")
    return operation(value)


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


@guards("most_common", "total", "elements")
def counts(operation: Operation, counter: Any, *args: Any) -> Any:
    require_counts(counter)
    if operation.__name__ == "total":
        since((3, 10), "Counter.total")
    if operation.__name__ != "elements":
        return operation(counter, *args)
    state.check_size(sum(map(abs, counter.values())))
    return Watched(operation(counter), counter)


@guards("keys", "values", "items")
def view(operation: Operation, owner: Any) -> Any:
    made = operation(owner)
    state.view_owners[id(made)] = (made, state.view_owners.get(id(owner), (None, owner))[1])
    return made


@guards("mapping")
def mapping(operation: Operation, made_from: Any) -> Any:
    since((3, 10), ".mapping")
    proxy = operation(made_from)
    state.view_owners[id(proxy)] = (proxy, state.view_owners[id(made_from)][1])
    return proxy


@guards("reversed")
def reverse(_operation: Operation, iterable: Any) -> Any:
    return watch_reversed(iterable)


@guards("defaultdict")
def default_dict(operation: Operation, /, *args: Any, **keywords: Any) -> Any:
    if "self" in keywords:
        state.require(CPYTHON, "a keyword named self")
    return operation(*args, **keywords)


@guards("zip")
def zipped(operation: Operation, *iterables: Any, **keywords: Any) -> Any:
    if keywords:
        since((3, 10), "zip(strict=)")
    return operation(*iterables, **keywords)


@guards("range")
def bounded_range(operation: Operation, *bounds: Any) -> Any:
    made = operation(*bounds)
    state.check_size(len(made[: state.limits["items"] + 1]))
    return made


@guards("typename")
def type_name(operation: Operation, value: Any) -> Any:
    if kind_of(value) == "iterator":
        raise LeftOut("the name of an iterator's type")
    return operation(value)
