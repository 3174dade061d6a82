"""Cuts a snippet into its statements, as they are written, for `replay --as-is`."""

from __future__ import annotations

import ast
from typing import Any

from .functions import defaults_of
from .paste import parse_paste
from .scopes import significant
from .uncalled import Uncalled, find_uncalled, is_unittest_case, methods_in, without_test_runner

DEFINITIONS = (ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)


def _statement(line: int, source: str, kind: str = "statement") -> dict[str, Any]:
    """`indented` is the same code one level deeper: a string's later lines stay where they are."""
    strings = [node for node in ast.walk(ast.parse(source)) if isinstance(node, (ast.Constant, ast.JoinedStr))]
    inside = {number for node in strings for number in range(node.lineno + 1, (node.end_lineno or 0) + 1)}
    lines = [text if number in inside else f"    {text}" for number, text in enumerate(source.split("\n"), 1)]
    return {"line": line, "source": source, "indented": "\n".join(lines), "kind": kind}


def _written(node: ast.stmt, lines: list[str]) -> dict[str, Any]:
    first = min(one.lineno for one in (node, *getattr(node, "decorator_list", ())))
    while first < node.lineno and not lines[first - 1].startswith("@"):
        first -= 1
    # Columns count bytes.
    rows = [line.encode() for line in lines[first - 1 : node.end_lineno]]
    rows[-1] = rows[-1][: node.end_col_offset]
    source = b"\n".join(rows)[node.col_offset :].decode()
    if isinstance(node, ast.ImportFrom) and node.module == "__future__":
        return _statement(first, source, "future")
    return _statement(
        first, source, "expression" if isinstance(node, ast.Expr) and significant([node]) else "statement"
    )


def _call(uncalled: Uncalled, tree: ast.Module) -> str:
    """Each implementation's unittest reports in its own words, so a test is called as a runner would call it."""
    function, owner = uncalled
    if owner is None:
        return f"{function.name}()"
    making = [f"test_case_ = {owner.name}()"]
    if is_unittest_case(owner, tree):
        making = [f"try: test_case_ = {owner.name}({function.name!r})", f"except TypeError: {making[0]}"]
    methods = methods_in(owner, tree)
    order = ("setUpClass", "setUp", "setup_method", function.name, "teardown_method", "tearDown", "tearDownClass")
    return "\n".join([*making, *(f"test_case_.{name}()" for name in order if name in methods)])


def _split(text: str) -> dict[str, Any]:
    source, tree, _ = parse_paste(text)
    body = without_test_runner(tree)
    lines = source.split("\n")
    statements = [_written(node, lines) for node in body]
    only_defines = all(isinstance(node, DEFINITIONS) for node in significant(body))
    unrun = []
    for uncalled in find_uncalled(tree):
        function = uncalled.function
        if not (function.name.startswith("test") or only_defines):
            continue
        parameters = [*function.args.posonlyargs, *function.args.args, *function.args.kwonlyargs]
        if len(parameters) - len(defaults_of(function)) > (uncalled.owner is not None):
            unrun.append({"line": function.lineno, "name": function.name})
        else:
            statements.append(_statement(function.lineno, _call(uncalled, tree)))
    return {"source": source, "statements": statements, "unrun": unrun}


def split_snippet(text: str) -> dict[str, Any]:
    """Gives a `SplitSnippet` as in oracle/snippet.ts, or the line and the cause of a refusal."""
    try:
        return _split(text)
    except SyntaxError as error:
        return {"line": error.lineno or 1, "problem": error.msg}
    except (RecursionError, MemoryError):
        return {"line": 1, "problem": "the snippet is nested too deep for CPython"}
