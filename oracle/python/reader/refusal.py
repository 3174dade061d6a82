from __future__ import annotations

import ast

# What comes of reading a known kind of node in a shape that a later Python gave it, such as one with a part left out.
UNKNOWN_SHAPE = (AttributeError, LookupError, TypeError, ValueError)


class Refusal(Exception):
    """Something that the operation language cannot say."""

    def __init__(self, where: ast.AST | int, construct: str) -> None:
        super().__init__(construct)
        self.line: int = where if isinstance(where, int) else getattr(where, "lineno", 1)


class OverLimit(Refusal):
    """A refusal that no other way of reading the same code can get around."""


def excerpt(node: ast.AST) -> str:
    text = ast.unparse(node).split("\n")[0]
    return f"`{text if len(text) <= 60 else text[:57] + '...'}`"
