"""Finds the functions and test methods that a snippet defines for something else to call."""

from __future__ import annotations

import ast
import re
from typing import NamedTuple

from .scopes import significant


class Uncalled(NamedTuple):
    function: ast.FunctionDef
    owner: ast.ClassDef | None


def is_main_guard(node: ast.AST) -> bool:
    return isinstance(node, ast.If) and ast.unparse(node.test) in ("__name__ == '__main__'", "'__main__' == __name__")


def _starts_tests(node: ast.stmt, tree: ast.Module) -> bool:
    if isinstance(node, ast.If):
        return is_main_guard(node) and all(_starts_tests(one, tree) for one in significant(node.body))
    names = ["unittest.main", "pytest.main"]
    for one in ast.walk(tree):
        if isinstance(one, ast.ImportFrom) and one.module == "unittest":
            names += [alias.asname or "main" for alias in one.names if alias.name in ("main", "*")]
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Call) and ast.unparse(node.value.func) in names


def without_test_runner(tree: ast.Module) -> list[ast.stmt]:
    """The statements but a closing `unittest.main()`, whose work is done by running each test on its own."""
    return tree.body[:-1] if tree.body and _starts_tests(tree.body[-1], tree) else tree.body


def lineage(definition: ast.ClassDef, tree: ast.Module) -> list[ast.ClassDef]:
    earlier = {one.name: one for one in tree.body if isinstance(one, ast.ClassDef) and one.lineno < definition.lineno}
    bases = [earlier[ast.unparse(base)] for base in definition.bases if ast.unparse(base) in earlier]
    return list(dict.fromkeys([definition, *(one for base in bases for one in lineage(base, tree))]))


def is_unittest_case(definition: ast.ClassDef, tree: ast.Module) -> bool:
    bases = [base for one in lineage(definition, tree) for base in one.bases]
    return any(re.search(r"\bTestCase$", ast.unparse(base)) for base in bases)


def methods_in(definition: ast.ClassDef, tree: ast.Module) -> dict[str, ast.FunctionDef]:
    members = [member for one in reversed(lineage(definition, tree)) for member in one.body]
    return {member.name: member for member in members if isinstance(member, ast.FunctionDef)}


def find_uncalled(tree: ast.Module) -> list[Uncalled]:
    bases = {base for node in ast.walk(tree) if isinstance(node, ast.ClassDef) for base in node.bases}
    uses: dict[str, set[ast.stmt]] = {}
    for statement in tree.body:
        for node in ast.walk(statement):
            if isinstance(node, ast.Name) and node not in bases:
                uses.setdefault(node.id, set()).add(statement)
    has_runner = without_test_runner(tree) is not tree.body
    found = []
    for node in {one.name: one for one in tree.body if isinstance(one, (ast.FunctionDef, ast.ClassDef))}.values():
        is_unused = uses.get(node.name, set()) <= {node}
        if isinstance(node, ast.FunctionDef):
            found += [Uncalled(node, None)] * is_unused
        elif (is_unused or has_runner) and (node.name.startswith("Test") or is_unittest_case(node, tree)):
            tests = [method for name, method in methods_in(node, tree).items() if name.startswith("test")]
            order = (lambda test: test.name) if is_unittest_case(node, tree) else (lambda test: test.lineno)
            found += [Uncalled(test, node) for test in sorted(tests, key=order)]
    return found
