"""Handlers for assignment, printing and control flow."""

from __future__ import annotations

import builtins
from collections import defaultdict
from functools import cache
from typing import Any

from .expressions import Returned, bind
from .guards import Operation, since
from .iterators import watch
from .kinds import kind_of
from .observe import observe, observe_exception
from .operations import Handler, compile_function, evaluate, handlers
from .state import Ended, state


class Unassigned(BaseException):
    """A register is read whose assignment raised."""


def _unassigned() -> Any:
    raise Unassigned


def new_registers() -> dict[str, Any]:
    # A subclass of dict with __missing__ would be slower at every lookup.
    return defaultdict(_unassigned)


class Broke(BaseException):
    pass


class Continued(BaseException):
    pass


def _block(statements: list[Any], scope: Any) -> None:
    for statement in statements:
        evaluate(statement, scope)


def _for(node: Any, scope: Any) -> None:
    # Loops fill the large dicts, so a turn makes no call that it can do without.
    target, body = node[1], [statement if type(statement) is list else ["block", statement] for statement in node[3:]]
    is_name = type(target) is str
    for item in watch(evaluate(node[2], scope)):
        state.turns_left -= 1
        if state.turns_left < 0:
            state.spend_turn()
        if is_name:
            scope[target] = item
        else:
            bind(target, item, scope)
        try:
            for statement in body:
                handlers[statement[0]](statement, scope)
        except Continued:
            continue
        except Broke:
            break


def _try(node: Any, scope: Any) -> None:
    try:
        evaluate(node[1], scope)
    except (RecursionError, AttributeError):
        raise
    except Exception as error:
        for names, handler in zip(node[2::2], node[3::2]):
            if isinstance(error, tuple(getattr(builtins, name) for name in names.split(","))):
                state.printed.append(observe_exception(error))
                evaluate(handler, scope)
                return
        raise


def _assign(node: Any, scope: Any) -> None:
    bind(node[1], evaluate(node[2], scope), scope)


def _if(node: Any, scope: Any) -> None:
    if evaluate(node[1], scope):
        evaluate(node[2], scope)
    elif len(node) > 3:
        evaluate(node[3], scope)


# An exception that a frame holds in a variable would keep the whole batch alive, through its traceback.
def _break(_node: Any, _scope: Any) -> None:
    raise Broke


def _continue(_node: Any, _scope: Any) -> None:
    raise Continued


def _return(node: Any, scope: Any) -> None:
    raise Returned(evaluate(node[1], scope))


def _raise(node: Any, scope: Any) -> None:
    state.promised_error = error = getattr(builtins, node[1])(*[evaluate(part, scope) for part in node[2:]])
    raise error


def _assert(node: Any, scope: Any) -> None:
    if not evaluate(node[1], scope):
        raise AssertionError


def _print(node: Any, scope: Any) -> None:
    state.printed.extend([observe(value) for value in [evaluate(part, scope) for part in node[1:]]])


@cache
def _matcher(count: int, rest: bool) -> Operation:
    names = [f"v{index}" for index in range(count)]
    patterns = [f"keys.k{index}: {name}" for index, name in enumerate(names)] + ["**rest"] * rest
    found = ", ".join(names + ["rest"] * rest)
    body = f"\n match subject:\n  case {{{', '.join(patterns)}}}: return [{found}]"
    return compile_function("match", "subject, keys", body)


class _Keys:
    pass


def _match(node: Any, scope: Any) -> None:
    since((3, 10), "match")
    subject = evaluate(node[1], scope)
    if kind_of(subject) not in ("dict", "proxy"):
        raise Ended("a match on something that is no dict")
    keys = _Keys()
    for index, key in enumerate(node[3:]):
        setattr(keys, f"k{index}", evaluate(key, scope))
    found = _matcher(len(node) - 3, node[2])(subject, keys)
    if state.explaining:
        state.facts.append(f"match(dict,{'miss' if found is None else 'hit'}{',rest' * node[2]})")
    state.printed.append(observe(found))


STATEMENTS: dict[str, Handler] = {
    "assign": _assign,
    "print": _print,
    "assert": _assert,
    "block": lambda node, scope: _block(node[1:], scope),
    "for": _for,
    "if": _if,
    "try": _try,
    "match": _match,
    "break": _break,
    "continue": _continue,
    "return": _return,
    "raise": _raise,
}
