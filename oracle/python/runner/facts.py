"""Describes the situation that each operation met, so that divergences can be grouped by cause."""

from __future__ import annotations

from collections import ChainMap, UserDict
from typing import Any, Callable

from .kinds import ATOMS, MAPPINGS, kind_of
from .state import state

OF_DICTS = frozenset(["dict", "keys", "values", "items", "view", "proxy", "iterator"])
VIEW_KINDS = ("keys", "values", "items")
REMOVALS = frozenset(["delitem", "pop", "popitem"])
INSERTIONS = frozenset(["setitem", "setdefault"])
GROWERS = INSERTIONS | {"getitem", "item+=", "item-=", "update", "subtract", "|=", "+="}


def _power_of_two_within(count: int) -> int:
    """Counts are rounded down, so that a loop gives a few facts and not one for each turn."""
    return 1 << (count.bit_length() - 1)


def list_keys(keys: Any) -> None:
    if state.keys is not None:
        state.keys += keys


def take_facts() -> list[str]:
    """Those of the step that has just ended, each once."""
    facts = state.facts[:]
    state.facts.clear()
    if state.keys is not None:
        facts = [_spell(key) for key in state.keys]
        state.keys.clear()
    return list(dict.fromkeys(facts))


def _spell(key: Any) -> str:
    """Only its kind matters, and what is inside a mutable one may be endless."""
    if type(key) in ATOMS:
        return ascii(key)
    if type(key) is tuple:
        return f"({', '.join(map(_spell, key))})"
    return "frozenset()" if type(key) is frozenset else "[]" if type(key).__hash__ is None else "<object>"


def note_key(key: Any) -> None:
    """For keys that a program computed; the harness describes those that a program spells out."""
    list_keys([key])
    if type(key) in (int, float, tuple):
        state.facts.append("key:" + type(key).__name__)
    elif type(key) is str and key.isascii() and key.isdigit():
        state.facts.append("key:numeric-str")


def note_value(value: Any) -> None:
    """As note_key, for a value that a register or an operation gave."""
    kind = kind_of(value)
    if kind in VIEW_KINDS:
        state.facts.append("value:view")
    elif kind == "dict":
        state.facts += ["value:dict", "value:unhashable"]
    elif type(value) is list:
        state.facts.append("value:unhashable")


def _note_type(mapping_type: type) -> None:
    if mapping_type is not dict:
        state.facts.append("type:" + getattr(mapping_type, "scripted", mapping_type.__name__))


def note_dict(value: Any, is_bulk: bool) -> None:
    size = sum(map(len, value.maps)) if isinstance(value, ChainMap) else len(value)
    if size > 1:
        state.facts.append(f"size:{_power_of_two_within(size - 1) + 1}")
    if size and is_bulk and isinstance(value, dict):
        note_key(next(reversed(value)))
        list_keys(dict.keys(value))
    if is_bulk and isinstance(value, UserDict):
        list_keys(value.data)
    _note_type(type(value))


def _presence(owner: Any, key: Any) -> str:
    try:
        hash(key)
    except Exception:
        if not hasattr(key, "scripted"):
            state.facts.append("key:unhashable")
        list_keys([key])
        return "miss"
    note_key(key)
    # Asking would call a scripted __eq__ more often than the program does.
    if state.erratic_hashes:
        return "key"
    return "hit" if key in owner else "miss"


def details_of(roles: list[str], args: tuple[Any, ...]) -> list[str]:
    details = []
    for role, value in zip(roles, args):
        if role == "key":
            owner = args[roles.index("self")]
            details.append(_presence(owner, value) if kind_of(owner) == "dict" else "key")
        elif role == "value":
            note_value(value)
            details.append("value")
        else:
            kind = kind_of(value)
            details.append("view" if kind in VIEW_KINDS and role != "self" and len(args) > 1 else kind)
    return details


def _note_history(name: str, args: tuple[Any, ...], details: list[str], result: Any) -> None:
    deleted = state.deleted.setdefault(id(args[0]), [args[0]])
    if name in REMOVALS and "miss" not in details:
        deleted.append(result[0] if name == "popitem" else args[1])
        if len(deleted) > 8:
            state.facts.append(f"deletions:{_power_of_two_within(len(deleted) - 1)}")
    elif "miss" in details and not state.has_objects and args[1] in deleted[max(1, len(deleted) - 16) :]:
        state.facts.append("reinsert")


def explained(name: str, roles: list[str], operation: Callable[..., Any]) -> Callable[..., Any]:
    """The operation, made to record a fact such as `pop(dict,miss)!KeyError`."""

    def run(*args: Any, **keywords: Any) -> Any:
        details = details_of(roles, args)
        # What is set against a view of keys is looked up in its dict.
        if state.keys is not None and "bag" in roles and "keys" in map(kind_of, args):
            list_keys(item for arg in args if kind_of(arg) in ("list", "set", *VIEW_KINDS) for item in arg)
        if keywords:
            details += sorted({f"{word}=" if word in ("last", "strict", "key") else "=" for word in keywords})
        outcome = ""
        result = None
        try:
            result = operation(*args, **keywords)
            if (name in REMOVALS or name in INSERTIONS) and details[0] == "dict":
                _note_history(name, args, details, result)
            return result
        except Exception as error:
            outcome = "!" + type(error).__name__
            # No dict came of it, to tell the keys and the type by.
            if "unhashable" in str(error) and not {"pairs", "keys"}.isdisjoint(roles):
                list_keys([[]])
            if args and isinstance(args[0], type) and issubclass(args[0], MAPPINGS):
                _note_type(args[0])
            raise
        finally:
            made = kind_of(result)
            if made == "dict":
                note_dict(result, is_bulk=True)
            if name in GROWERS and details[0] == "dict":
                note_dict(args[0], is_bulk="key" not in roles)
            if outcome or made in OF_DICTS or not OF_DICTS.isdisjoint(details):
                state.facts.append(f"{name}({','.join(details)}){outcome}")

    return run
