"""Tells the code in a session at a prompt from its output."""

from __future__ import annotations

import ast
import re
import textwrap

from .prose import first_code, is_unfinished, parse_lines

# The first style that a text has is its own: where `>>>` is the prompt, `>` begins output.
PROMPTS = [
    re.compile(rf"\s*(?:{prompt})")
    for prompt in (
        r"(?:> )?(?:\w*>{3,}|In ?\[[\d *]*\]:|\(Pdb\+*\))(?: |\xa0|$|(?=[^\s>]))",
        r"\w*>(?!>) ?",
        r">> ?",
    )
]
CONTINUATION = re.compile(r"\s*(?:> )?(?:\.{3,}:?|\u2026)(?: |\xa0|$)")
CLAUSE = re.compile(r"(?:else|elif|except|finally)\b.*:")


def _goes_on(statement: list[str], line: str) -> bool:
    """Whether a line with no prompt belongs to the statement above, as in IDLE."""
    tree = parse_lines(statement)
    if isinstance(tree, SyntaxError):
        return is_unfinished(tree) or statement[-1].startswith("@")
    return len(statement) > 1 and bool(statement[-1].strip()) and (line[:1] == " " or CLAUSE.match(line) is not None)


def _opening(lines: list[str]) -> list[str]:
    """What comes before the first prompt: any banner or prose, and then code whose prompt was not copied."""
    at = first_code(lines)
    for end in range(len(lines), at, -1) if at is not None else ():
        code = [CONTINUATION.sub("", one, 1) if CONTINUATION.match(one) else one for one in lines[at:end]]
        if isinstance(parse_lines(code), ast.Module):
            return [""] * (at or 0) + textwrap.dedent("\n".join(code)).split("\n") + [""] * (len(lines) - end)
    return [""] * len(lines)


def code_of_transcript(lines: list[str], prompts: list[re.Pattern[str]]) -> list[str] | None:
    """The lines without their prompts, and blank for output; None if there is no prompt."""
    if any(line.startswith("paste mode;") for line in lines):
        lines = [re.sub("^===", ">>>", line) for line in lines]
    prompt = next((style for style in prompts if any(map(style.match, lines))), None)
    if prompt is None:
        return None
    first = next(at for at, line in enumerate(lines) if prompt.match(line))
    code = _opening(lines[:first])
    statement: list[str] = []
    is_open = has_dots = False
    for line in lines[first:]:
        if found := prompt.match(line):
            text = line[found.end() :]
            statement = [*statement, text] if text[:1] == " " and is_open else [text]
            is_open, has_dots = True, False
        elif is_open and (found := CONTINUATION.match(line)):
            statement.append(line[found.end() :])
            has_dots = True
        elif is_open and not has_dots and _goes_on(statement, line):
            statement.append(line)
        else:
            is_open = False
        code.append(statement[-1] if is_open else "")
    return code
