"""Translates calls of functions, methods and the snippet's own classes."""

from __future__ import annotations

import ast
from typing import Any

from .classes import instance, methods_of, significant
from .expressions import Expressions, excerpt
from .refusal import Refusal

DUNDERS = {
    "__getitem__": "getitem",
    "__len__": "len",
    "__iter__": "iter",
    "__reversed__": "reversed",
    "__next__": "next",
    "__repr__": "repr",
}


class Calls(Expressions):
    def block(self, body: list[ast.stmt]) -> Any:
        raise NotImplementedError

    def _arguments(self, node: ast.Call) -> list[Any]:
        if any(keyword.arg is None for keyword in node.keywords):
            raise Refusal(node, f"** in the call {excerpt(node)}")
        return [*self.each(node.args), *(["keyword", word.arg, self.expression(word.value)] for word in node.keywords)]

    def call(self, node: ast.Call) -> Any:
        context = self.context
        name = context.global_name(node.func)
        if name in context.classes:
            return self._construct(context.classes[name], node)
        if (
            name in ("set", "frozenset")
            and not node.keywords
            and all(isinstance(a, (ast.Set, ast.List, ast.Tuple)) for a in node.args)
        ):
            return [name, *self.each(node.args[0].elts if node.args else [])]  # type: ignore[attr-defined]
        if name == "tuple" and not node.args:
            return ["tuple"]
        if name == "range":
            self.turns(node)
        if name == "type" and len(node.args) == 1:
            raise Refusal(node, f"{excerpt(node)}, unless it is followed by .__name__")
        if name in context.functions and name != "Keyed":
            return [context.functions[name], *self._arguments(node)]
        if name is None and isinstance(node.func, ast.Attribute):
            return self._method(node, node.func)
        raise Refusal(node, f"the call {excerpt(node)}")

    def _method(self, node: ast.Call, method: ast.Attribute) -> Any:
        is_known = self.context.definitions.get(method.attr, {}).get("form") == "method"
        if not (is_known or method.attr in DUNDERS or method.attr == "__contains__"):
            raise Refusal(node, f"the method .{method.attr}()")
        owner, arguments = self.expression(method.value), self._arguments(node)
        if method.attr == "__contains__":
            return ["in", *arguments, owner]
        return [DUNDERS.get(method.attr, method.attr), owner, *arguments]

    def _construct(self, definition: ast.ClassDef, node: ast.Call) -> Any:
        bases = [self.context.global_name(base) for base in definition.bases if ast.unparse(base) != "object"]
        if ast.dump(definition) == ast.dump(ast.parse(self.context.vocabulary["keyed"]).body[0]):
            return ["Keyed", *self._arguments(node)]
        if not bases:
            return instance(definition, node, self.context)
        if bases not in (["dict"], ["defaultdict"]):
            raise Refusal(definition, "a subclass of anything but dict or defaultdict")
        hook = methods_of(definition, ("__missing__",)).get("__missing__")
        return [
            "subclass",
            self.context.safe_name(definition.name),
            bases[0],
            self._hook(hook, definition),
            *self._arguments(node),
        ]

    def _hook(self, hook: ast.FunctionDef | None, definition: ast.ClassDef) -> Any:
        if hook is None or len(hook.args.args) != 2:
            raise Refusal(hook or definition, "a subclass without __missing__(self, key)")
        names = {hook.args.args[0].arg: "self", hook.args.args[1].arg: "key"}
        body = ast.parse(ast.unparse(ast.Module(significant(hook.body), [])))
        for inner in ast.walk(body):
            inner.lineno = hook.lineno  # type: ignore[attr-defined]
            if isinstance(inner, ast.Name):
                if inner.id == "print":
                    raise Refusal(hook, "print inside __missing__")
                inner.id = names.get(inner.id, inner.id)
        with self.own_scope():
            self.context.registers = {"self", "key"}
            self.context.classes, classes = {}, self.context.classes
            try:
                return self.block(body.body)
            finally:
                self.context.classes = classes
