"""Translates expressions."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .constants import NotConstant, check_length, fold, has_nan, literal
from .context import Context
from .refusal import OverLimit, Refusal

SYMBOLS: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Mod: "%", ast.BitAnd: "&", ast.BitOr: "|", ast.BitXor: "^"},
    **{ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
    **{ast.In: "in", ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not", ast.And: "and", ast.Or: "or"},
    **{ast.Not: "not", ast.USub: "negate", ast.UAdd: "plus"},
}


def excerpt(node: ast.AST) -> str:
    text = ast.unparse(node).split("\n")[0]
    return f"`{text if len(text) <= 60 else text[:57] + '...'}`"


class Expressions:
    def __init__(self, context: Context) -> None:
        self.context = context

    def call(self, node: ast.Call) -> Any:
        raise NotImplementedError

    def expression(self, node: ast.AST) -> Any:
        self.context.spend(node)
        # A variable stays one, because which object it is may matter.
        if not (isinstance(node, ast.Name) and node.id in self.context.registers):
            try:
                return literal(fold(node, self.context.constants), node)
            except NotConstant:
                pass
        translate = self.call if isinstance(node, ast.Call) else getattr(self, f"_{type(node).__name__}", None)
        if translate is None:
            raise Refusal(node, f"the expression {excerpt(node)}")
        return translate(node)  # type: ignore[arg-type]

    def each(self, nodes: list[Any]) -> list[Any]:
        return [self.expression(node) for node in nodes]

    def target(self, node: ast.AST) -> Any:
        if isinstance(node, (ast.Tuple, ast.List)):
            return ["tuple", *map(self.target, node.elts)]
        if not isinstance(node, ast.Name):
            raise Refusal(node, f"assigning to {excerpt(node)}")
        self.context.registers.add(node.id)
        self.context.constants.pop(node.id, None)
        self.context.aliases.pop(node.id, None)
        return self.context.safe_name(node.id)

    @contextmanager
    def own_scope(self) -> Iterator[None]:
        context = self.context
        saved = set(context.registers), dict(context.constants), dict(context.aliases)
        try:
            yield
        finally:
            context.registers, context.constants, context.aliases = saved

    def turns(self, source: ast.AST) -> list[ast.AST] | None:
        """The items of an iterable that is spelled out, for unrolling a loop over it."""
        if isinstance(source, (ast.Tuple, ast.List)):
            return list(source.elts)
        try:
            if isinstance(source, ast.Call) and self.context.global_name(source.func) == "range":
                items = range(*[fold(bound, self.context.constants) for bound in source.args])
                check_length(source, len(items[:10_000_000]))
            else:
                items = list(fold(source, self.context.constants))
        except (NotConstant, TypeError, ValueError):
            return None
        return [ast.copy_location(ast.Constant(item), source) for item in items]

    def assume(self, target: ast.AST, item: ast.AST) -> bool:
        """Makes `target` stand for a constant or a type, if `item` is one."""
        if isinstance(target, ast.Tuple):
            items = self.turns(item) or []
            return len(items) == len(target.elts) and all(map(self.assume, target.elts, items))
        if not isinstance(target, ast.Name):
            return False
        context = self.context
        name = context.global_name(item)
        if name and name in context.vocabulary["types"]:
            context.aliases[target.id] = name
        else:
            try:
                value = fold(item, context.constants)
            except NotConstant:
                return False
            if has_nan(value):
                return False
            context.constants[target.id] = value
        context.registers.discard(target.id)
        return True

    def _Name(self, node: ast.AST) -> Any:
        name = self.context.global_name(node)
        if name is None and isinstance(node, ast.Name):
            return self.context.safe_name(node.id)
        if name in self.context.vocabulary["types"]:
            return ["type", name]
        if name == "math.nan":
            return ["nan"]
        if name == "math.inf":
            return ["float", "inf"]
        if name in ("len", "repr", "tuple", "sum"):
            return ["lambda", ["tuple", "x"], [self.context.functions[name], "x"]]
        raise Refusal(node, f"the name {excerpt(node)}, which is not assigned above")

    def _Attribute(self, node: ast.Attribute) -> Any:
        if self.context.global_name(node):
            return self._Name(node)
        owner = node.value
        if node.attr == "__name__" and isinstance(owner, ast.Call) and self.context.global_name(owner.func) == "type":
            return ["typename", *self.each(owner.args)]
        if node.attr == "get":
            return ["bound", self.expression(owner), "get"]
        if self.context.definitions.get(node.attr, {}).get("spelling") == "{0}." + node.attr:
            return [node.attr, self.expression(owner)]
        raise Refusal(node, f"the attribute {excerpt(node)}")

    def _Tuple(self, node: ast.Tuple) -> Any:
        return ["tuple", *self.each(node.elts)]

    def _List(self, node: ast.List) -> Any:
        if len(node.elts) == 1 and isinstance(node.elts[0], ast.Starred):
            return ["list()", self.expression(node.elts[0].value)]
        return ["list", *self.each(node.elts)]

    def _Set(self, node: ast.Set) -> Any:
        return ["set", *self.each(node.elts)]

    def _Dict(self, node: ast.Dict) -> Any:
        if None not in node.keys:
            return ["dict", *self.each([part for pair in zip(node.keys, node.values) for part in pair])]
        parts = [
            self.each([value])[0] if key is None else ["dict", *self.each([key, value])]
            for key, value in zip(node.keys, node.values)
        ]
        return ["unpack", *parts]

    def _Subscript(self, node: ast.Subscript) -> Any:
        owner, index = self.expression(node.value), node.slice
        if not isinstance(index, ast.Slice):
            return ["getitem", owner, self.expression(index)]
        if index.step is None:
            return ["slice", owner, *(bound and self.expression(bound) for bound in (index.lower, index.upper))]
        if ast.unparse(index) == "::-1":
            return ["list()", ["reversed", owner]]
        raise Refusal(node, "a slice with a step")

    def _symbol(self, node: ast.AST, operator: ast.AST) -> str:
        if type(operator) not in SYMBOLS:
            raise Refusal(node, f"the operator in {excerpt(node)}, on anything but constants")
        return SYMBOLS[type(operator)]

    def _BinOp(self, node: ast.BinOp) -> Any:
        symbol, operands = self._symbol(node, node.op), self.each([node.left, node.right])
        if symbol in "*%" and any(
            type(one) is list and one[0] in ("str", "list", "tuple", "bytes") for one in operands
        ):
            raise Refusal(node, f"the operator in {excerpt(node)}, on anything but numbers and constants")
        return [symbol, *operands]

    def _UnaryOp(self, node: ast.UnaryOp) -> Any:
        return [self._symbol(node, node.op), self.expression(node.operand)]

    def _BoolOp(self, node: ast.BoolOp) -> Any:
        return _chain(self._symbol(node, node.op), self.each(node.values))

    def _Compare(self, node: ast.Compare) -> Any:
        operands = self.each([node.left, *node.comparators])
        # The middle of a chain is evaluated twice here, so it must not change anything.
        if any(
            f"'{name}'" in ascii(operands[1:-1])
            for name, d in self.context.definitions.items()
            if "effect" in d and name != "getitem"
        ):
            raise Refusal(node, "a chained comparison around an operation that changes something")
        return _chain("and", [[SYMBOLS[type(op)], *operands[at : at + 2]] for at, op in enumerate(node.ops)])

    def _IfExp(self, node: ast.IfExp) -> Any:
        return ["conditional", *self.each([node.body, node.test, node.orelse])]

    def _JoinedStr(self, node: ast.JoinedStr) -> Any:
        return _chain("+", self.each(node.values))

    def _FormattedValue(self, node: ast.FormattedValue) -> Any:
        if node.format_spec is not None:
            raise Refusal(node, "a format specification")
        return ["repr" if node.conversion == ord("r") else "str()", self.expression(node.value)]

    def _Lambda(self, node: ast.Lambda) -> Any:
        if ast.unparse(node.args) != ", ".join(parameter.arg for parameter in node.args.args):
            raise Refusal(node, "a lambda with other than plain parameters")
        with self.own_scope():
            names = [self.target(ast.Name(parameter.arg)) for parameter in node.args.args]
            return ["lambda", ["tuple", *names], self.expression(node.body)]

    def _comprehension(self, name: str, node: Any, results: list[ast.AST]) -> Any:
        clause = node.generators[0]
        try:
            if len(node.generators) > 1 or clause.is_async:
                raise Refusal(node, "a comprehension with several `for` clauses over anything but constants")
            source = self.expression(clause.iter)
            with self.own_scope():
                target = self.target(clause.target)
                condition = [_chain("and", self.each(clause.ifs))] if clause.ifs else []
                return [name, target, source, *self.each(results), *condition]
        except OverLimit:
            raise
        except Refusal:
            parts = self._unrolled(node.generators, results)
            # Unrolling is eager, which a generator that looks at a dict could tell.
            if parts is None or (
                name == "generator"
                and any(
                    isinstance(n, ast.Name) and n.id in self.context.registers for r in results for n in ast.walk(r)
                )
            ):
                raise
            return (
                ["dict", *parts]
                if name == "dictcomp"
                else ["iter", ["list", *parts]]
                if name == "generator"
                else ["list", *parts]
            )

    def _unrolled(self, clauses: list[ast.comprehension], results: list[ast.AST]) -> list[Any] | None:
        if not clauses:
            return self.each(results)
        turns = None if clauses[0].ifs else self.turns(clauses[0].iter)
        if turns is None:
            return None
        parts = []
        for item in turns:
            with self.own_scope():
                inner = self._unrolled(clauses[1:], results) if self.assume(clauses[0].target, item) else None
            if inner is None:
                return None
            parts += inner
        return parts

    def _ListComp(self, node: ast.ListComp) -> Any:
        return self._comprehension("listcomp", node, [node.elt])

    def _SetComp(self, node: ast.SetComp) -> Any:
        return ["set()", self._comprehension("listcomp", node, [node.elt])]

    def _GeneratorExp(self, node: ast.GeneratorExp) -> Any:
        return self._comprehension("generator", node, [node.elt])

    def _DictComp(self, node: ast.DictComp) -> Any:
        return self._comprehension("dictcomp", node, [node.key, node.value])


def _chain(symbol: str, operands: list[Any]) -> Any:
    chained = operands[0]
    for operand in operands[1:]:
        chained = [symbol, chained, operand]
    return chained
