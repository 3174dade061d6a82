"""Writes an operation, its guards and the fetching of its arguments as one function.

A Python call costs more than most dict operations do, and the layers in operations.py are five calls deep.
"""

from __future__ import annotations

from typing import Any

from .guards import GUARDS, IDLE_WHEN
from .iterators import in_order, note_mutation, watch
from .kinds import ATOMS, SETS
from .operations import NAMESPACE, ORDERED_ROLES, Handler, compile_operation, handlers, is_rebinding, may_rebuild
from .state import LeftOut, state

NAMES = "abc"

_HELPERS = {
    **NAMESPACE,
    **{helper.__name__: helper for helper in (in_order, note_mutation, watch, may_rebuild, LeftOut)},
    "ATOMS": ATOMS,
    "SETS": SETS,
    "handlers": handlers,
    "state": state,
}

_FETCH_ANY = """{0} = node[{1}]
if type({0}) is str: {0} = scope[{0}]
elif type({0}) is list: {0} = {0}[1] if {0}[0] == 'str' else handlers[{0}[0]]({0}, scope)"""


def can_fuse(definition: dict[str, Any]) -> bool:
    return definition["form"] != "special" and "rest" not in definition and not is_rebinding(definition)


def _indented(lines: list[str]) -> list[str]:
    return [" " + line for text in lines for line in text.split("\n")]


def _body(name: str, definition: dict[str, Any], fetches: list[str]) -> list[str]:
    """Lines that leave the operation's result in `value`."""
    names = list(NAMES[: len(fetches)])
    # Python evaluates the right-hand side of an assignment first.
    lines = [fetches[2], *fetches[:2]] if name == "setitem" else list(fetches)
    for argument, role in zip(names, definition["roles"]):
        if role == "lazy" and name != "reversed":
            lines.append(f"{argument} = watch({argument})")
        elif role in ORDERED_ROLES:
            lines.append(f"if type({argument}) in SETS: in_order({argument})")
    spelling = definition.get("spelling", name)
    forms = {"function": f"{spelling}({', '.join(names)})", "method": f"a.{spelling}({', '.join(names[1:])})"}
    source = forms.get(definition["form"]) or spelling.format(*names)
    action = [f"{source}; value = None" if "statement" in definition else f"value = {source}"]
    if name in GUARDS:
        guarded = [
            f"try: value = guard(operation, {', '.join(names)})",
            "except LeftOut as left_out: left_out.node = left_out.node or node; raise",
        ]
        action = [f"if {IDLE_WHEN[name]}: {action[0]}", "else:", *_indented(guarded)] if name in IDLE_WHEN else guarded
    if "effect" in definition and name != "next":
        noted = f"if state.watchers: note_mutation(a, may_rebuild({name!r}))"
        action = ["try:", *_indented(action), "finally:", *_indented([noted])]
    return lines + action


def _define(name: str, definition: dict[str, Any], lines: list[str], **more: Any) -> Any:
    """Only ever given the project's own spellings, never text from a program."""
    namespace = {**_HELPERS, **more}
    if name in GUARDS:
        namespace.update(guard=GUARDS[name], operation=compile_operation(name, definition))
    exec("\n".join(lines), namespace)
    return namespace["made"]


def fused_handler(name: str, definition: dict[str, Any], general: Handler) -> Handler:
    """As `general`, which is left the calls that have keywords."""
    lines = ["if type(node[-1]) is list and node[-1][0] == 'keyword': return general(node, scope)"]
    lines *= "keywords" in definition
    for count in range(definition.get("required", len(definition["roles"])), len(definition["roles"]) + 1):
        fetches = [_FETCH_ANY.format(NAMES[index], index + 1) for index in range(count)]
        lines += [f"if len(node) == {count + 1}:", *_indented([*_body(name, definition, fetches), "return value"])]
    lines.append("return general(node, scope)")
    return _define(name, definition, ["def made(node, scope):", *_indented(lines)], general=general)
