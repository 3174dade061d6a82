"""Tells code from what stands around it: prose, output and tracebacks."""

from __future__ import annotations

import ast
import re
import textwrap
import warnings
from collections.abc import Collection

UNFINISHED = re.compile(r"never closed|EOF|unterminated triple|expected an indented block|expected 'except'")
MARKUP = re.compile(r"^\s*(?:\w*>+|\.{3,}:?|\u2026|\$)\s|^\s*`+|`+\s*$")
TRACEBACK = re.compile(r"(\s*)(?:Traceback \(most recent call last\)|File .*, line \d)")
EXCEPTION = re.compile(r"\s*[\w.]*[A-Z]\w*(?::.*)?")
# As `print(key, value)` shows a list or a tuple. Code has no space there.
LABELLED = re.compile(r"\s*(?!print)\w+ [\[(]")
# What a repr may look like a call of.
TYPE_NAME = re.compile(r"[A-Z]\w*|\w+dict|o?dict_\w+|mappingproxy|(frozen)?set|range|deque|bytearray|slice")
NEVER_SHOWN = (ast.Subscript, ast.comprehension, ast.Lambda, ast.NamedExpr)
OPERATORS = (ast.Compare, ast.BinOp, ast.BoolOp, ast.IfExp)


def parse_lines(lines: list[str]) -> ast.Module | SyntaxError:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return ast.parse(textwrap.dedent("\n".join(lines)))
        except SyntaxError as error:
            return error
        except ValueError:
            return SyntaxError("")


def is_unfinished(tree: ast.Module | SyntaxError) -> bool:
    return isinstance(tree, SyntaxError) and UNFINISHED.search(tree.msg or "") is not None


def _is_code(statement: ast.stmt, line: str, variables: Collection[str]) -> bool:
    """No prompt shows it as a value, and it is no `Label: value`."""
    if not isinstance(statement, ast.Expr):
        return not isinstance(statement, ast.AnnAssign) or statement.value is not None
    nodes = list(ast.walk(statement.value))[1 if LABELLED.match(line) else 0 :]
    has_container = any(isinstance(node, (ast.Dict, ast.Set, ast.Call)) for node in nodes)
    return any(
        isinstance(node, NEVER_SHOWN)
        or (isinstance(node, OPERATORS) and has_container)
        or (isinstance(node, ast.Name) and node.id in variables)
        or (isinstance(node, ast.Call) and not TYPE_NAME.fullmatch(ast.unparse(node.func)))
        for node in nodes
    )


def first_code(lines: list[str], variables: Collection[str] = ()) -> int | None:
    """The index of the first line that starts a statement, of one line or of several."""
    bare = [MARKUP.sub("", line) for line in lines]
    for start in range(len(bare)):
        end = start + 1
        # `Output:` is no statement, but `if d:` and `d[k] = (` start one.
        tree = parse_lines([bare[start] + " pass" * bool(re.match(r"\s*\w+ .*:\s*$", bare[start]))])
        while is_unfinished(tree) and end < len(bare):
            end += 1
            tree = parse_lines(bare[start:end])
        if isinstance(tree, ast.Module) and any(_is_code(one, bare[start], variables) for one in tree.body):
            return start
    return None


def without_tracebacks(lines: list[str]) -> list[str]:
    """A traceback quotes code, indented below its own lines."""
    kept = []
    margin = None
    for line in lines:
        depth = len(line) - len(line.lstrip())
        if found := TRACEBACK.match(line):
            margin = len(found[1]) if margin is None else min(margin, len(found[1]))
        is_inside = margin is not None and (found or (depth > margin and line.strip()))
        kept.append("" if is_inside or (margin is not None and EXCEPTION.fullmatch(line)) else line)
        margin = margin if is_inside else None
    return kept
