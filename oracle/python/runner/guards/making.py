"""Guards of the operations that make a dict, a view, a list or an iterator."""

from __future__ import annotations

from typing import Any

from ..iterators import Watched, watch_reversed
from ..kinds import kind_of
from ..reach import reachable
from ..state import CPYTHON, Ended, state
from .registry import Operation, guards, require_counts, since


@guards("copy.deepcopy")
def deep_copy(operation: Operation, value: Any) -> Any:
    for part in reachable(value).values():
        if kind_of(part) not in ("dict", "list", "set"):
            raise Ended("deepcopy of something that is no container")
    return operation(value)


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
