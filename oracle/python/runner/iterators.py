"""Watches the dict under every live iterator, to know which level a `next` belongs to."""

from __future__ import annotations

from collections import ChainMap, OrderedDict, UserDict
from typing import Any

from .kinds import SETS, is_view, kind_of
from .state import Ended, state


class Watched:
    """A real iterator over a dict or a view, which is not advanced where that would be undefined or above the level."""

    def __init__(self, iterator: Any, iterable: Any, reverse: bool = False) -> None:
        owner = owner_of(iterable)
        self.iterator = iterator
        self.owner = owner
        self.size = len(owner)
        self.reverse = reverse
        self.changed = False
        # The documentation does not say that a live iterator sees a value that is overwritten.
        self.minds_values = not state.compares("iterator-sees-overwrites") and kind_of(iterable) in ("values", "items")
        self.overwritten = False
        self.stage = "unstarted"
        # A ChainMap iterates over a snapshot and an OrderedDict over its own links: neither depends on the table.
        self.on_table = not isinstance(owner, (ChainMap, OrderedDict))
        # The views of a UserDict are generators, which take its size only at their first step.
        self.starts_late = isinstance(owner, UserDict) and is_view(iterable)
        state.watchers.append(self)

    def __iter__(self) -> Watched:
        return self

    def __next__(self) -> Any:
        state.spend_turn()
        if self.changed:
            self._check_level()
        if self.overwritten and self.stage != "finished" and len(self.owner) == self.size:
            state.require("iterator-sees-overwrites", "iterating after a value was overwritten")
        stage = self.stage
        outcome = ""
        try:
            item = next(self.iterator)
            self.stage = "started"
            return item
        except StopIteration:
            self.stage, outcome = "finished", "!StopIteration"
            raise
        except RuntimeError as error:
            self.stage, outcome = "failed", "!" + type(error).__name__
            raise
        finally:
            if state.explaining:
                state.facts.append(f"advance({stage}{',changed' if self.changed else ''}){outcome}")

    def _check_level(self) -> None:
        if self.stage == "finished":
            return
        state.require("size-change-raises", "iterating after the keys changed")
        if self.starts_late:
            state.require("user-dict-views", "iterating over a view of a UserDict after the keys changed")
        if isinstance(self.owner, OrderedDict) and self.stage == "failed":
            state.require("ordered-raises-again", "whether an OrderedDict's iterator raises a second time")
        if not self.on_table or self.stage == "failed" or len(self.owner) != self.size:
            return
        if self.reverse:
            # CPython reads out of bounds here if the table was rebuilt, which nothing outside it can tell.
            raise Ended("undefined: a reverse iterator after the keys changed and the size came back")
        state.require("same-size-changes", "next after the keys changed and the size came back")


def _shares_table(owner: Any, receiver: Any) -> bool:
    """Whether a change to `receiver` may be one to `owner`. A wrapper is taken to hold any dict at all."""
    return owner is receiver or isinstance(owner, UserDict) or isinstance(receiver, (ChainMap, UserDict))


def note_mutation(receiver: Any, may_rebuild: bool) -> None:
    """Called after every operation that may have changed a dict, while any iterator is watched."""
    live = []
    for watcher in state.watchers:
        owner = watcher.owner
        is_shared = _shares_table(owner, receiver)
        watcher.overwritten |= is_shared and watcher.minds_values
        if isinstance(owner, ChainMap) or (is_shared and may_rebuild) or len(owner) != watcher.size:
            watcher.changed = True
        elif not watcher.changed and (watcher.stage != "finished" or state.explaining):
            live.append(watcher)
    state.watchers = live


def owner_of(iterable: Any) -> Any:
    if type(iterable) is dict or kind_of(iterable) == "dict":
        return iterable
    return state.view_owners.get(id(iterable), (None, None))[1]


def in_order(iterable: Any) -> Any:
    if type(iterable) in SETS and len(iterable) > 1:
        raise Ended("the order of a set")
    return iterable


def watch(iterable: Any) -> Any:
    owner = owner_of(iterable)
    return in_order(iterable) if owner is None else Watched(iter(iterable), iterable)


def watch_reversed(iterable: Any) -> Any:
    owner = owner_of(iterable)
    if isinstance(owner, (ChainMap, UserDict)):
        raise Ended("reversed on a ChainMap or a UserDict")
    return reversed(iterable) if owner is None else Watched(reversed(iterable), iterable, reverse=True)
