from __future__ import annotations

import ast


class Refusal(Exception):
    """Something that the operation language cannot say."""

    def __init__(self, node: ast.AST, construct: str) -> None:
        super().__init__(construct)
        self.line: int = getattr(node, "lineno", 1)


class OverLimit(Refusal):
    """A refusal that no other way of reading the same code can get around."""
