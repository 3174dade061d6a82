"""Calls a method by its name, under the guards of the operation that does the same."""

from __future__ import annotations

from collections import OrderedDict
from functools import partial
from typing import Any

from .facts import details_of
from .guards import GUARDS, Operation
from .iterators import Watched, in_order, owner_of
from .kinds import kind_of
from .operations import Handler, call_with_arguments, evaluate, tracked, with_role_guards
from .state import Ended, LeftOut, state

# As `invocable` in program/class-operations.ts; any other method has the name of its operation.
_OPERATIONS = {
    **{f"__{name}__": name for name in ("getitem", "setitem", "delitem", "len", "iter", "reversed", "repr")},
    **{"__contains__": "in", "__eq__": "==", "__ne__": "!=", "__or__": "|", "__ror__": "|", "__ior__": "|="},
    **{"__init__": "update", "__missing__": "getitem"},
}
_BLIND_TO_ORDER = ("get", "__getitem__", "__contains__", "__len__")


def _fits(definition: dict[str, Any], count: int, keywords: dict[str, Any]) -> bool:
    roles, taken = definition["roles"], definition.get("keywords", [])
    return definition.get("required", len(roles)) <= count <= len(roles) and (
        "*" in taken or set(keywords) <= set(taken)
    )


def _watched(method: Operation, receiver: Any, reverse: bool) -> Any:
    iterator = method(in_order(receiver))
    return iterator if owner_of(receiver) is None else Watched(iterator, receiver, reverse)


def _check_receiver(owner: type, word: str, args: tuple[Any, ...]) -> None:
    if owner is dict and args and isinstance(args[0], OrderedDict) and word not in _BLIND_TO_ORDER:
        raise Ended("undefined: a method of dict on an OrderedDict, whose links it does not know")


class Invoker:
    def __init__(self, definitions: dict[str, Any]) -> None:
        self.definitions = definitions
        self.handlers: dict[str, Handler] = {"invoke": self._invoke, "super": self._super}

    def _guarded(self, word: str, method: Operation, /, *args: Any, **keywords: Any) -> Any:
        """`method` takes the receiver first."""
        name = _OPERATIONS.get(word, word)
        definition = self.definitions[name]
        if not _fits(definition, len(args), keywords):
            if keywords:
                state.require("method-calls", "which methods take keywords")
            return tracked(name, method)(*args, **keywords) if args else method(**keywords)
        if name in ("iter", "reversed"):
            return _watched(method, args[0], name == "reversed")
        method.__name__ = name
        operation = partial(GUARDS[name], method) if name in GUARDS else method
        return tracked(name, with_role_guards(name, definition["roles"], operation))(*args, **keywords)

    def _invoke(self, node: Any, scope: Any) -> Any:
        receiver, word = evaluate(node[1], scope), node[2]
        if not isinstance(receiver, type) and kind_of(receiver) not in ("dict", "proxy", "keys", "values", "items"):
            raise Ended("unsupported: a method, by its name, of something that is no mapping or view")
        if word in ("__ror__", "__init__"):
            state.require("method-calls", f"calling {word} by its name")
        found = getattr(receiver, word)
        is_unbound = isinstance(receiver, type) and word != "fromkeys"
        details = [word]
        outcome = ""

        def run(*args: Any, **keywords: Any) -> Any:
            if state.explaining:
                details[:0] = details_of(["self"], (receiver,))
                details.extend(["value"] * len(args) + ["="] * bool(keywords))
            if is_unbound:
                _check_receiver(receiver, word, args)
                return self._guarded(word, lambda *given, **named: found(*given, **named), *args, **keywords)
            return self._guarded(
                word, lambda _, /, *given, **named: found(*given, **named), receiver, *args, **keywords
            )

        try:
            return call_with_arguments(run, node[3:], scope)
        except LeftOut as left_out:
            left_out.node = left_out.node or node
            raise
        except Exception as error:
            outcome = "!" + type(error).__name__
            raise
        finally:
            if state.explaining:
                state.facts.append(f"invoke({','.join(details)}){outcome}")

    def _super(self, node: Any, scope: Any) -> Any:
        receiver = scope["self"]
        found = getattr(super(scope["__class__"][0], receiver), node[1])
        # Until it has run, the receiver may not be fit for a guard to look at.
        if node[1] == "__init__":
            return call_with_arguments(lambda *args, **named: found(*map(in_order, args), **named), node[2:], scope)
        run = partial(self._guarded, node[1], lambda _, /, *given, **named: found(*given, **named), receiver)
        return call_with_arguments(run, node[2:], scope)
