"""Python's scopes, and what a name in one can stand for."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

UNKNOWN: Any = object()
_OWN_SCOPES = (ast.FunctionDef, ast.ClassDef, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


@dataclass(eq=False)
class Region:
    """Code that may not run, may run again, or runs later. A `method` is any body that sees no outer variable."""

    kind: Literal["branch", "loop", "later", "method"]


Path = tuple[Region, ...]


def is_within(path: Path, outer: Path) -> bool:
    return path[: len(outer)] == outer


class Binding:
    """Every kind but a variable is settled while reading, so it must be the same whichever way the program runs."""

    bound_in: Path = ()
    read_in: frozenset[Region] = frozenset()


@dataclass(eq=False)
class Variable(Binding):
    register: str
    home: Path
    """Where the call that it belongs to began."""
    is_lexical: bool = False
    """It belongs to a lambda or a comprehension, which programs scope as Python does."""
    known: Any = UNKNOWN
    known_in: Path = ()
    is_fixed: bool = False
    """Nothing else assigns to it, so code that runs later may rely on `known` too."""


@dataclass(eq=False)
class Constant(Binding):
    value: Any


@dataclass(eq=False)
class Imported(Binding):
    """A builtin, a module, or something in a module."""

    name: str


@dataclass(eq=False)
class Function(Binding):
    node: ast.FunctionDef
    scope: Scope
    defaults: dict[str, Any]
    register: str | None = None
    """Holds it as a lambda, if the snippet passes it around and it uses variables from outside."""
    made: dict[str, Any] = field(default_factory=dict)


@dataclass(eq=False)
class Class(Binding):
    node: ast.ClassDef
    scope: Scope
    bases: list[Class | str]
    members: dict[str, ast.stmt]
    made: dict[str, Any] = field(default_factory=dict)
    """What its first instance made of it, which every alias shares."""

    def lineage(self) -> list[Class | str]:
        return [self, *(one for base in self.bases for one in (base.lineage() if isinstance(base, Class) else [base]))]


@dataclass(eq=False)
class TestCase(Binding):
    """The `self` of a test, whose attributes are variables."""

    owner: Class
    attributes: Scope


@dataclass(eq=False)
class Caught(Binding):
    """The name of an exception in its handler."""

    kinds: str


def own_nodes(body: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """The nodes of one scope. Those that open another scope are given, but not what is in them."""
    for node in body:
        yield node
        if not isinstance(node, _OWN_SCOPES):
            yield from own_nodes(ast.iter_child_nodes(node))


def stored_names(body: Iterable[ast.AST]) -> Counter[str]:
    names: Counter[str] = Counter()
    for node in own_nodes(body):
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            names[node.id] += 1
        elif isinstance(node, ast.alias):
            names[node.asname or node.name.partition(".")[0]] += 1
        elif isinstance(name := getattr(node, "name", None) or getattr(node, "rest", None), str):
            names[name] += 1
    return names


@dataclass(eq=False)
class Scope:
    parent: Scope | None
    stores: Counter[str]
    """How many places bind each of its own names."""
    home: Path = ()
    globals: frozenset[str] = frozenset()
    bindings: dict[str, Binding] = field(default_factory=dict)
    owner: Class | None = None
    """The class whose method this is."""
    result: str | None = None
    """The register that a `return` stores to, in a function that is being inlined."""

    def visible(self) -> list[Scope]:
        tests = [one.attributes for one in self.bindings.values() if isinstance(one, TestCase)]
        return [self, *tests, *(self.parent.visible() if self.parent else [])]

    def owner_of(self, name: str) -> Scope:
        if self.parent is None or name in self.stores:
            return self
        scope = self.parent
        while name in self.globals and scope.parent:
            scope = scope.parent
        return scope.owner_of(name)


def function_scope(node: ast.FunctionDef, parent: Scope, home: Path) -> Scope:
    stores = stored_names(node.body)
    stores.update(parameter.arg for parameter in ast.iter_child_nodes(node.args) if isinstance(parameter, ast.arg))
    declared = [one for one in own_nodes(node.body) if isinstance(one, (ast.Global, ast.Nonlocal))]
    for name in (name for one in declared for name in one.names):
        del stores[name]
    return Scope(parent, stores, home, frozenset(n for d in declared if isinstance(d, ast.Global) for n in d.names))


def significant(body: list[ast.stmt]) -> list[ast.stmt]:
    """Without docstrings, `...` and `pass`."""
    return [
        statement
        for statement in body
        if not isinstance(statement, ast.Pass)
        and not (isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant))
    ]
