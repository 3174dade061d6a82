"""Guards of the operations that give a number or a text."""

from __future__ import annotations

import re
from collections import OrderedDict
from types import MappingProxyType
from typing import Any

from ..kinds import SETS, is_view
from ..printable import has_unsettled_character
from ..reach import reachable
from ..state import Ended, LeftOut, state
from .registry import Operation, guards, require_counts

_NUMBERS = frozenset([int, float, bool])
_ALWAYS_COMPARED = frozenset([dict, list, tuple])
_SURROGATE_PAIR = re.compile("[\ud800-\udbff][\udc00-\udfff]")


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
    if type(result) is str and _SURROGATE_PAIR.search(result):
        raise Ended("two surrogates side by side, which JavaScript takes for one character")
    if isinstance(result, (str, bytes, list, tuple)):
        state.check_size(len(result))
    return result


@guards("hash")
def hash_value(operation: Operation, value: Any) -> Any:
    operation(value)
    raise LeftOut("a hash value")


@guards("repr", "str()")
def text(operation: Operation, value: Any) -> Any:
    for part in reachable(value).values():
        if type(part) in _ALWAYS_COMPARED:
            continue
        require_counts(part)
        if type(part) in SETS and len(part) > 1:
            raise LeftOut("the order of a set")
        if isinstance(part, OrderedDict) and part:
            state.leave_out_without("ordered-repr", "the repr of an OrderedDict, which changed in 3.12")
        if isinstance(part, type) and hasattr(part, "scripted"):
            raise LeftOut("the module of a class")
        if is_view(part) or type(part) is MappingProxyType:
            state.leave_out_without("view-repr", "the repr of a view or a proxy")
    result = operation(value)
    if " at 0x" in result and not isinstance(value, str):
        raise LeftOut("an address")
    if result is not value and has_unsettled_character(result):
        raise LeftOut("whether a recent Unicode character is printable")
    state.check_size(len(result) // 100)
    return result
