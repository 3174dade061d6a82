"""Guards of the operations that make a dict, a view, a list or an iterator."""

from __future__ import annotations

from typing import Any

from ..iterators import Watched, watch_reversed
from ..kinds import is_scripted, is_view, kind_of
from ..reach import reachable
from ..state import Ended, state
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
    if args and type(args[0]) is int and args[0] < 0:
        state.require("negative-most-common", "most_common with a negative count")
    if operation.__name__ != "elements":
        return operation(counter, *args)
    state.check_size(sum(map(abs, counter.values())))
    return Watched(operation(counter), counter)


@guards("keys", "values", "items")
def view(operation: Operation, owner: Any) -> Any:
    made = operation(owner)
    # An override may give anything.
    if is_view(made):
        state.view_owners[id(made)] = (made, state.behind(owner))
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


@guards("MappingProxyType")
def proxy_of(operation: Operation, mapping: Any) -> Any:
    proxy = operation(mapping)
    if kind_of(mapping) not in ("dict", "proxy"):
        raise Ended("a proxy of something that is no mapping")
    state.view_owners[id(proxy)] = (proxy, state.behind(mapping))
    return proxy


@guards("copy")
def own_copy(operation: Operation, original: Any) -> Any:
    if is_scripted(original):
        state.require("result-types", "the type of the copy of a subclass")
    return operation(original)


@guards("extend")
def extended(operation: Operation, items: Any, more: Any) -> Any:
    operation(items, more)
    state.check_size(len(items))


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
