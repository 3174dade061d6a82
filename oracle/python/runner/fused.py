"""Writes an operation, its guards and the fetching of its arguments as one function.

A Python call costs more than most dict operations do, and the layers in operations.py are five calls deep.
"""

from __future__ import annotations

from typing import Any, Callable

from .guards import GUARDS, IDLE_WHEN
from .iterators import in_order, note_mutation, watch
from .kinds import ATOMS, SETS
from .observe import observe, observe_exception, observe_pairs
from .operations import NAMESPACE, ORDERED_ROLES, Handler, compile_operation, handlers, is_rebinding, may_rebuild
from .state import LeftOut, state

NAMES = "abc"

StepFunction = Callable[[tuple[Any, ...], Any], str]

_HELPERS = {
    **NAMESPACE,
    **{
        helper.__name__: helper
        for helper in (in_order, note_mutation, watch, observe, observe_exception, observe_pairs, may_rebuild, LeftOut)
    },
    "ATOMS": ATOMS,
    "SETS": SETS,
    "EVERYDAY_ERRORS": (KeyError, StopIteration, TypeError),
    "handlers": handlers,
    "state": state,
}

_FETCH_ANY = """{0} = node[{1}]
if type({0}) is str: {0} = scope[{0}]
elif type({0}) is list: {0} = {0}[1] if {0}[0] == 'str' else handlers[{0}[0]]({0}, scope)"""

VIEWS = ("keys", "values", "items")
FETCH = {
    "register": "{0} = scope[{0}]",
    "constant": "",
    "node": "{0} = handlers[{0}[0]]({0}, scope)",
    # For the view of a register that is read at once. Its guard would only note its owner, for iterators.
    **{view: "{0} = scope[{0}]." + view + "()" for view in VIEWS},
}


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


def step_function(name: str, definition: dict[str, Any], kinds: tuple[str, ...]) -> StepFunction:
    """It observes a step of learned.py, whose arguments are of these `kinds`, which are keys of FETCH."""
    names = NAMES[: len(kinds)]
    body = _body(name, definition, [FETCH[kind].format(argument) for argument, kind in zip(names, kinds)])
    seen = "''" if "statement" in definition else "f'{value!a}' if type(value) in ATOMS else observe(value)"
    if (name, kinds) == ("list()", ("items",)):
        seen = "observe_pairs(value)"
    # Caught where it is raised, an exception costs half as much.
    caught = ["try:", *_indented(body), "except EVERYDAY_ERRORS as error: return observe_exception(error)"]
    lines = [f"_, node, {', '.join(names)} = prepared", *caught, f"return {seen}"]
    return _define(name, definition, ["def made(prepared, scope):", *_indented(lines)])
