"""User objects with a scripted __hash__ and __eq__."""

from __future__ import annotations

import builtins
import sys
from collections import ChainMap
from typing import Any

from .kinds import scripted_class
from .state import Ended, state

# Equality that is one-sided or raises makes a lookup depend on which colliding entry is probed first.
ERRATIC = ("always", "raise")
_REASON = "probe order among colliding keys with an erratic __eq__"


def _is_in_chain_search() -> bool:
    frame: Any = sys._getframe()
    while frame and frame.f_code is not ChainMap.__contains__.__code__:
        frame = frame.f_back
    return frame is not None


def _make_class(name: str, hash_rule: str, equality: str, twin: Any) -> type:
    def error(word: str) -> Exception:
        # That search is a generator in some versions, which turns this into a RuntimeError.
        if twin and twin[0] == "StopIteration" and _is_in_chain_search():
            raise Ended("a StopIteration from a key that a ChainMap searches for")
        return getattr(builtins, twin[0])(*twin[1:]) if twin else ValueError(word)

    def hash_of(_self: object) -> int:
        if hash_rule == "raise":
            raise error("hash")
        return hash(twin) if hash_rule == "twin" else int(hash_rule)

    def equals(self: object, other: object) -> Any:
        if equality == "twin":
            return other == twin
        if equality == "identity":
            answer = True if self is other else NotImplemented
        else:
            answer = type(other) is type(self) if equality == "class" else equality != "never"
        if hash_rule in state.erratic_hashes:
            state.aftermath.append("")
        state.answers.append((hash_rule, answer))
        if equality == "raise":
            raise error("eq")
        return answer

    members = {"__hash__": hash_of, "__eq__": equals, "__repr__": lambda _self: f"{name}()", "scripted": True}
    return type(name, (), members)


def make_object(name: str, hash_rule: str, equality: str, twin: Any) -> object:
    """For an object that raises, `twin` may be the name of the exception and its args."""
    state.has_objects = True
    if equality in ERRATIC or equality == "never":
        state.require("stored-key-eq-first", "which side's __eq__ is asked first")
    if equality in ERRATIC:
        state.erratic_hashes.add(hash_rule)
        state.aftermath.append("")
    definition = (name, hash_rule, equality, twin)
    return scripted_class(definition, lambda: _make_class(*definition))()


def review_answers() -> None:
    """After each step: once two keys of an erratic hash differ, a dict may hold both, in an order that is layout."""
    answers = [answer for hash_rule, answer in state.answers if hash_rule in state.erratic_hashes]
    if False in answers or answers.count(NotImplemented) > 1:
        state.aftermath.append(_REASON)
        if len(answers) > 1:
            raise Ended(_REASON)
    if state.erratic_hashes:
        state.answers.clear()
