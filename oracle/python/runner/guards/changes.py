"""Guards of the operations that change a dict."""

from __future__ import annotations

from collections import ChainMap, Counter, OrderedDict, UserDict
from typing import Any

from ..kinds import MAPPINGS, kind_of, overrides
from ..printable import has_unsettled_character
from ..state import Ended, LeftOut, state
from .registry import Operation, guards, is_hashable, require_counts, since
from .values import arithmetic

# A UserDict looks for its first key past the holes that earlier removals left, which is quadratic.
_LARGEST_EMPTIED = 5000


def _check_ordered_pop(receiver: Any) -> None:
    if isinstance(receiver, OrderedDict) and overrides(receiver, "__getitem__", "__delitem__"):
        state.require("ordered-pop-overrides", "whether OrderedDict.pop calls an override, which changed in 3.11")


def _check_wrapped_pop(receiver: Any) -> None:
    if isinstance(receiver, UserDict) and overrides(receiver, "__getitem__", "__delitem__", "__iter__"):
        state.require(
            "user-dict-popitem", "whether a UserDict's popitem and clear call an override, which changed in 3.15"
        )


@guards("clear")
def emptying(operation: Operation, receiver: Any) -> Any:
    _check_wrapped_pop(receiver)
    if isinstance(receiver, UserDict) and len(receiver) > _LARGEST_EMPTIED:
        raise Ended(f"limit: emptying a UserDict of more than {_LARGEST_EMPTIED} entries")
    return operation(receiver)


@guards("popitem")
def last_removal(operation: Operation, receiver: Any, **keywords: Any) -> Any:
    _check_ordered_pop(receiver)
    _check_wrapped_pop(receiver)
    if isinstance(receiver, UserDict) and len(receiver) > 1:
        state.require("user-dict-popitem", "which pair a UserDict pops, which changed in 3.15")
        return emptying(lambda _: operation(receiver, **keywords), receiver)
    try:
        return operation(receiver, **keywords)
    except KeyError as error:
        state.worded_error = error
        raise


def _is_worded_by_chance(message: str) -> bool:
    return any(part in message for part in ("frozenset({", " at 0x", "<class ")) or has_unsettled_character(message)


def _check_refusal(receiver: Any, key: Any) -> None:
    # A proxy takes an int for an index before it refuses: a large one raises IndexError, and the message differs.
    if kind_of(receiver) == "proxy" and isinstance(key, int) and (abs(key) >= 2**31 or state.compares_messages):
        raise Ended("how a proxy refuses a write under an int")


@guards("setitem")
def storing(operation: Operation, receiver: Any, key: Any, value: Any) -> Any:
    _check_refusal(receiver, key)
    return operation(receiver, key, value)


@guards("delitem", "pop", "move_to_end")
def removal(operation: Operation, receiver: Any, *args: Any, **keywords: Any) -> Any:
    if operation.__name__ == "delitem":
        _check_refusal(receiver, args[0])
    if operation.__name__ == "pop":
        _check_ordered_pop(receiver)
    if args and not state.compares("empty-dict-skips-hash") and isinstance(receiver, MAPPINGS):
        first = receiver.maps[0] if isinstance(receiver, ChainMap) else receiver
        if not first and operation.__name__ != "delitem" and not is_hashable(args[0]):
            state.leave_out_without("empty-dict-skips-hash", "an unhashable key that an empty dict does not hash")
    try:
        return operation(receiver, *args, **keywords)
    except KeyError as error:
        if isinstance(receiver, ChainMap) and state.compares_messages and _is_worded_by_chance(str(error)):
            raise LeftOut("a message that holds a set, an address or a recent character") from None
        # These carry a sentence, not the key; OrderedDict takes a tuple or None for the whole of args.
        spreads = isinstance(receiver, OrderedDict) and args and (args[0] is None or type(args[0]) is tuple)
        if isinstance(receiver, ChainMap) or spreads:
            state.worded_error = error
        raise


@guards("update", "|=", "subtract", "+=", "-=", "&=", "^=")
def bulk_change(operation: Operation, receiver: Any, /, *args: Any, **keywords: Any) -> Any:
    if type(receiver) is not dict or (args and type(args[0]) is Counter):
        require_counts(receiver, *args, keywords)
        if not isinstance(state.behind(receiver), MAPPINGS):
            return arithmetic(operation, receiver, *args, **keywords)
        if isinstance(receiver, Counter) and operation.__name__.endswith("=") and not isinstance(args[0], Counter):
            raise Ended("a Counter operator with an operand that is no Counter")
        if isinstance(receiver, Counter) and operation.__name__ == "^=":
            # The target may go on with a changed Counter, so the step cannot just be left out.
            since((3, 15), "^= on Counters", Ended)
    state.updating += 1
    try:
        return operation(receiver, *args, **keywords)
    except Exception as error:
        if isinstance(error, RuntimeError):
            state.require("size-change-raises", "iterating after the keys changed")
        if not state.compares("incremental-update"):
            state.aftermath.append(state.why_not("incremental-update", "what a failed update leaves behind"))
        raise
    finally:
        state.updating -= 1
        state.check_size(len(receiver))
