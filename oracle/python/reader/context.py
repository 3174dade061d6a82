"""What the names of a snippet stand for."""

from __future__ import annotations

import ast
import math
import re
from collections import Counter
from typing import Any

from runner.state import state

from .refusal import OverLimit


class Context:
    def __init__(self, tree: ast.AST, definitions: dict[str, Any], vocabulary: dict[str, Any]) -> None:
        self.definitions = definitions
        self.vocabulary = vocabulary
        self.functions = {d.get("spelling", n): n for n, d in definitions.items() if d["form"] == "function"}
        names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
        self.assignments = Counter(node.id for node in names if isinstance(node.ctx, ast.Store))
        self._taken = {node.id for node in names}
        self._renamed: dict[str, str] = {}
        self.registers: set[str] = set()
        self.constants: dict[str, Any] = {"math.inf": math.inf, "sys.maxsize": 2**63 - 1}
        """Names whose value is known, for folding."""
        self.aliases: dict[str, str] = {}
        """Imported names, and loop variables that stand for a type, with the dotted names behind them."""
        self.classes: dict[str, ast.ClassDef] = {}
        self.procedures: dict[str, ast.FunctionDef] = {}
        self.class_names: dict[str, str] = {}
        self._effort = 0

    def spend(self, node: ast.AST) -> None:
        """Unrolled loops multiply, so the work of reading has a limit of its own."""
        self._effort += 1
        if self._effort > 3 * state.limits["items"]:
            raise OverLimit(node, f"code that unrolls to more than {state.limits['steps']} steps")

    def safe_name(self, name: str) -> str:
        """The same name, unless printed programs need it for themselves or it is not ASCII."""
        if name not in self._renamed:
            safe = re.sub(r"^_(?=[\d_])", "v_", re.sub(r"[^A-Za-z0-9_]", "x", name))
            while safe in self.vocabulary["reserved"] or (safe != name and safe in self._taken):
                safe += "_"
            self._taken.add(safe)
            self._renamed[name] = safe
        return self._renamed[name]

    def global_name(self, node: ast.AST) -> str | None:
        """`OrderedDict` for `collections.OrderedDict` or any alias of it; None for a variable or an expression."""
        if isinstance(node, ast.Name):
            if node.id in self.aliases:
                return re.sub(r"^(collections|itertools|builtins)\.", "", self.aliases[node.id])
            return None if node.id in self.registers else node.id
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id in self.aliases:
            module = self.aliases[node.value.id]
            if module in ("collections", "itertools", "builtins"):
                return node.attr
            if module in ("copy", "math", "pytest"):
                return f"{module}.{node.attr}"
        return None
