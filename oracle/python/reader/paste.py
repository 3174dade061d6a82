"""Turns text as people paste it into plain source. Every line keeps its number."""

from __future__ import annotations

import ast
import re
import warnings
from typing import NamedTuple

from .transcript import code_of_transcript

FENCE = re.compile(r"\s*(?:```+|~~~+)\s*(\S*)")
OTHER_LANGUAGE = re.compile(r"text|txt|output|js|javascript|ts|typescript|json|html|diff|pytb")
# A browser or a chat window turns indentation into these.
LEADING_SPACE = re.compile(r"^[ \t\u00a0]+")
TRACEBACK = re.compile(r"^Traceback \(most recent call last\):.*(\n[ \t].*)*(\n[\w.]+(:.*)?$)?", re.MULTILINE)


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


def _blocks(lines: list[str]) -> list[list[str]]:
    """The text in runs of lines, of which those outside a fence of Python are blank."""
    if not any(FENCE.match(line) for line in lines):
        return [lines]
    blocks: list[list[str]] = [[]]
    language = None
    for line in lines:
        if fence := FENCE.match(line):
            language = fence[1].lower() if language is None else None
            blocks.append([])
        is_code = not fence and language is not None and not OTHER_LANGUAGE.fullmatch(language)
        blocks[-1].append(line if is_code else "")
    return [block for block in blocks if block]


def _dedented(lines: list[str]) -> str:
    """A comment may stand further left than the code."""
    code = [line for line in lines if line.strip() and not line.lstrip().startswith("#")]
    margin = min((len(line) - len(line.lstrip(" ")) for line in code), default=0)
    return "\n".join(re.sub(f"^ {{0,{margin}}}", "", line) for line in lines)


def parse_paste(text: str) -> Paste:
    """Raises SyntaxError. Text that is Python already is left as it is, whatever its strings hold."""
    text = re.sub(r"\r\n?", "\n", text)
    try:
        return Paste(text, _parse(text), False)
    except SyntaxError:
        pass
    lines = text.split("\n")
    lines = [LEADING_SPACE.sub(lambda space: space[0].replace("\u00a0", " ").expandtabs(8), line) for line in lines]
    sources = []
    is_transcript = False
    start = 1
    for block in _blocks(lines):
        code = code_of_transcript(block, start)
        is_transcript |= code is not None
        sources.append(TRACEBACK.sub(lambda found: "\n" * found[0].count("\n"), _dedented(code or block)))
        start += len(block)
    source = "\n".join(sources)
    return Paste(source, _parse(source), is_transcript)
