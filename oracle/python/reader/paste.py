"""Turns text as people paste it into plain source. Every line keeps its number."""

from __future__ import annotations

import ast
import re
import warnings
from typing import NamedTuple

from .prose import first_code, parse_lines, without_tracebacks
from .transcript import PROMPTS, code_of_transcript

FENCE = re.compile(r"\s*(?:```+|~~~+)\s*([\w+-]*)(?:\s+\w+=\S+)*\s*")
PROSE = re.compile(r"text|txt|output|pytb")
OTHER_LANGUAGE = re.compile(r"js|javascript|ts|typescript|json|html|diff")
# A browser or a chat window turns indentation into these.
LEADING_SPACE = re.compile(r"^[ \t\u00a0]+")


class Paste(NamedTuple):
    source: str
    tree: ast.Module
    is_transcript: bool


def _parse(source: str) -> ast.Module:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            # Only the compiler knows that `return` needs a function, and the like.
            compile(source, "snippet", "exec", dont_inherit=True)
            return ast.parse(source)
        except (SyntaxError, ValueError) as error:
            line = getattr(error, "lineno", None) or source.split("\0")[0].count("\n") + 1
            message = f"this is not valid Python: {getattr(error, 'msg', error)}"
            raise SyntaxError(message, ("snippet", line, 0, "")) from None


def _blocks(lines: list[str]) -> list[tuple[str, list[str]]]:
    """The text in runs of lines, each with its language. What is outside a fence is prose, and a fence is blank."""
    if not any(map(FENCE.fullmatch, lines)):
        return [("", lines)]
    blocks: list[tuple[str, list[str]]] = [("text", [])]
    for line in lines:
        if fence := FENCE.fullmatch(line):
            blocks.append((fence[1].lower() if len(blocks) % 2 else "text", []))
        blocks[-1][1].append("" if fence else line)
    return [block for block in blocks if block[1]]


def _dedented(lines: list[str]) -> str:
    """A comment may stand further left than the code."""
    code = [line for line in lines if line.strip() and not line.lstrip().startswith("#")]
    margin = min((len(line) - len(line.lstrip(" ")) for line in code), default=0)
    return "\n".join(re.sub(f"^ {{0,{margin}}}", "", line) for line in lines)


def _refuse_code_in(others: list[str], tree: ast.Module) -> None:
    """`others` is the lines that will not run. None of them may be something that was meant to."""
    variables = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    if (at := first_code(others, variables)) is not None:
        message = "this line has no prompt or fence, and may be code or output. Give it one, or delete it"
        raise SyntaxError(message, ("snippet", at + 1, 0, ""))


def parse_paste(text: str) -> Paste:
    """Raises SyntaxError. Text that is Python already is left as it is, whatever its strings hold."""
    text = re.sub(r"\r\n?", "\n", text)
    try:
        return Paste(text, _parse(text), False)
    except SyntaxError:
        pass
    lines = text.split("\n")
    lines = [LEADING_SPACE.sub(lambda space: space[0].replace("\u00a0", " ").expandtabs(8), line) for line in lines]
    code: list[str] = []
    others: list[str] = []
    is_transcript = False
    for language, block in _blocks(lines):
        is_python = not PROSE.fullmatch(language)
        if OTHER_LANGUAGE.fullmatch(language):
            block = [""] * len(block)
        elif not (is_python and isinstance(parse_lines(block), ast.Module)):
            block = without_tracebacks(block)
        is_script = is_python and isinstance(parse_lines(block), ast.Module)
        typed = None if is_script else code_of_transcript(block, PROMPTS if is_python else PROMPTS[:1])
        is_transcript |= typed is not None
        own = typed or (block if is_python else [""] * len(block))
        code += _dedented(own).split("\n")
        others += ["" if kept.strip() else line for line, kept in zip(block, own)]
    source = "\n".join(code)
    tree = _parse(source)
    _refuse_code_in(others, tree)
    return Paste(source, tree, is_transcript)
