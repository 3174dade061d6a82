"""Resolves and binds the names of a snippet. All scopes share one set of registers, so each variable gets its own."""

from __future__ import annotations

import ast
import builtins
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .constants import NotConstant, has_nan
from .refusal import Refusal
from .scopes import (
    UNKNOWN,
    Binding,
    Caught,
    Constant,
    Imported,
    Path,
    Region,
    Scope,
    TestCase,
    Variable,
    is_within,
    stored_names,
)

MODULE_CONSTANTS = {"math.inf": math.inf, "math.pi": math.pi, "sys.maxsize": 2**63 - 1, "__name__": "__main__"}
# Operations and types go by the last part of these modules' names.
_UNQUALIFIED = re.compile(r"^(collections|itertools|builtins|types)\.(?=\w+$)")


def _runs_later(path: Path) -> bool:
    return any(region.kind in ("later", "method") for region in path)


class Names:
    def __init__(self, tree: ast.Module, reserved: list[str]) -> None:
        self.scope = Scope(None, stored_names(tree.body))
        self.path: Path = ()
        self.taken = set(reserved)
        self.variables: list[tuple[str, str]] = []
        """The name and the register of each variable that a statement assigns."""
        declared = [node for node in ast.walk(tree) if isinstance(node, (ast.Global, ast.Nonlocal))]
        self.shared = {name for node in declared for name in node.names}
        """Names that a call may rebind."""

    def fresh(self, name: str) -> str:
        """The same name, unless it is taken, printed programs need it for themselves, or it is not ASCII."""
        stem = safe = re.sub(r"^_(?=[\d_])", "v_", re.sub(r"[^A-Za-z0-9_]", "x", name))
        for count in range(2, len(self.taken) + 3):
            if safe not in self.taken:
                break
            safe = f"{stem.rstrip('_') or 'v'}_{count}"
        self.taken.add(safe)
        return safe

    @contextmanager
    def inside(self, region: Region | None = None, scope: Scope | None = None) -> Iterator[None]:
        saved = self.path, self.scope
        self.path, self.scope = (*self.path, region) if region else self.path, scope or self.scope
        try:
            yield
        finally:
            self.path, self.scope = saved

    def scoped_name(self, node: ast.AST) -> tuple[Scope, str] | None:
        """Where a name, or an attribute of a test's `self`, is kept."""
        if isinstance(node, ast.Name):
            return self.scope.owner_of(node.id), node.id
        if isinstance(node, ast.Attribute) and isinstance(test := self.meaning(node.value), TestCase):
            return test.attributes, node.attr
        return None

    def meaning(self, node: ast.AST) -> Binding | None:
        """What a name or a dotted name stands for; None for any other expression, or if nothing is bound."""
        scoped = self.scoped_name(node)
        if scoped is None:
            if isinstance(node, ast.Attribute) and isinstance(module := self.meaning(node.value), Imported):
                return Imported(f"{module.name}.{node.attr}")
            return None
        scope, name = scoped
        if (
            name not in scope.bindings
            and scope.parent is None
            and isinstance(node, ast.Name)
            and hasattr(builtins, name)
        ):
            scope.bindings[name] = Imported(name)
        binding = scope.bindings.get(name)
        if binding is None:
            return None
        binding.read_in = binding.read_in.union(self.path)
        if not isinstance(binding, Variable) and not is_within(self.path, binding.bound_in):
            raise Refusal(node, f"`{name}`, whose meaning here depends on a branch above")
        return binding

    def global_name(self, node: ast.AST) -> str | None:
        """`OrderedDict` for `collections.OrderedDict` or any alias of it; None for what is no builtin or import."""
        binding = self.meaning(node)
        return _UNQUALIFIED.sub("", binding.name) if isinstance(binding, Imported) else None

    def value_of(self, node: ast.AST) -> Any:
        binding = self.meaning(node)
        if isinstance(binding, Constant):
            return binding.value
        if isinstance(binding, Imported) and binding.name in MODULE_CONSTANTS:
            return MODULE_CONSTANTS[binding.name]
        if isinstance(binding, Variable) and binding.known is not UNKNOWN and is_within(self.path, binding.known_in):
            if binding.is_fixed or not _runs_later(self.path[len(binding.known_in) :]):
                return binding.known
        raise NotConstant

    def register_of(self, variable: Variable, node: ast.AST) -> str:
        name = ast.unparse(node)
        inner = self.path[len(variable.home) :]
        if any(region.kind == "method" for region in inner):
            raise Refusal(node, f"a method, or a function that is not simply called, that uses the variable `{name}`")
        # The calls that a loop makes share their registers, where Python gives each call its own variables.
        is_reused = not variable.is_lexical and any(region.kind != "branch" for region in variable.home)
        if is_reused and (_runs_later(inner) or not is_within(self.path, variable.bound_in)):
            raise Refusal(node, f"this use of `{name}`, in a function that is called again and again")
        return variable.register

    def _name_to_bind(self, target: ast.AST) -> tuple[Scope, str]:
        scoped = self.scoped_name(target)
        if scoped is None:
            raise Refusal(target, f"assigning to `{ast.unparse(target)}`")
        return scoped

    def define(self, target: ast.AST, binding: Binding) -> None:
        """Code that has been read keeps the old meaning, so it must not be able to run again."""
        scope, name = self._name_to_bind(target)
        old = scope.bindings.get(name)
        # A handler gives its exception a name each time that it runs.
        is_renewed = isinstance(old, Caught) and isinstance(binding, Caught)
        readers = old.read_in.difference(scope.home) if old and not is_renewed else ()
        if any(one.kind in ("later", "method") or (one.kind == "loop" and one in self.path) for one in readers):
            raise Refusal(target, f"a new meaning for `{name}`, which code that may run again has used")
        binding.bound_in = self.path
        scope.bindings[name] = binding

    def assign(self, target: ast.AST, known: Any = UNKNOWN) -> str:
        """The register of a variable that is about to be stored to. `known` is its value, if nothing changes that."""
        scope, name = self._name_to_bind(target)
        variable = scope.bindings.get(name)
        if not isinstance(variable, Variable):
            variable = Variable(self.fresh(name), scope.home)
            self.define(target, variable)
            self.variables.append((name, variable.register))
        if any(region.kind == "method" for region in self.path[len(variable.home) :]):
            raise Refusal(target, f"a method that assigns to the variable `{name}`")
        if not is_within(self.path, variable.bound_in):
            variable.bound_in = self.path
        variable.known = UNKNOWN if name in self.shared or has_nan(known) else known
        variable.known_in, variable.is_fixed = self.path, self.is_bound_once(target)
        return variable.register

    def is_bound_once(self, target: ast.AST) -> bool:
        scope, name = self._name_to_bind(target)
        return scope.stores[name] == 1 and name not in self.shared
