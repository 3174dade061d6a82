"""Guards of the operations that change a dict."""

from __future__ import annotations

from collections import ChainMap, Counter, OrderedDict
from typing import Any

from ..kinds import MAPPINGS
from ..state import CPYTHON, EXACT, Ended, LeftOut, state
from .registry import Operation, guards, is_hashable, require_counts
from .values import arithmetic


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
    if type(receiver) is not dict or (args and type(args[0]) is Counter):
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
