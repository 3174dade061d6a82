"""Tells the code in a session at a prompt from its output."""

from __future__ import annotations

import ast
import re
import textwrap
import warnings

# The first style that a text has is its own: where `>>>` is the prompt, `>` begins output.
PROMPTS = [
    re.compile(rf"\s*(?:{prompt})")
    for prompt in (
        r"(?:> )?(?:[a-z]*>>>>?|In ?\[\d*\]:|\(Pdb\))(?: |\xa0|$|(?=[^\s>]))",
        r"[a-z]*>(?!>) ?",
        r">> ?",
    )
]
CONTINUATION = re.compile(r"\s*(?:> )?(?:\.\.\.[.:]?|\u2026)(?: |\xa0|$)")
CLAUSE = re.compile(r"(?:else|elif|except|finally)\b.*:")
UNFINISHED = re.compile(r"never closed|EOF|unterminated triple|expected an indented block|expected 'except'")


def _parse(lines: list[str]) -> ast.Module | SyntaxError:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return ast.parse(textwrap.dedent("\n".join(lines)))
        except SyntaxError as error:
            return error
        except ValueError:
            return SyntaxError("")


def _looks_like_code(line: str) -> bool:
    """No prompt shows such a line as a value or an error."""
    tree = _parse([line + " pass" * line.rstrip().endswith(":")])
    if isinstance(tree, SyntaxError) or not tree.body or isinstance(tree.body[0], ast.AnnAssign):
        return False
    return not isinstance(tree.body[0], ast.Expr) or re.match(r"\s*(print|[\w.]+\.\w+)\(", line) is not None


def _goes_on(statement: list[str], line: str) -> bool:
    """Whether a line with no prompt belongs to the statement above, as in IDLE."""
    tree = _parse(statement)
    if isinstance(tree, SyntaxError):
        return UNFINISHED.search(tree.msg or "") is not None or statement[-1].startswith("@")
    return len(statement) > 1 and bool(statement[-1].strip()) and (line[:1] == " " or CLAUSE.match(line) is not None)


def _refuse(number: int) -> SyntaxError:
    return SyntaxError("this line has no prompt, and may be code or output", ("snippet", number, 0, ""))


def _opening(lines: list[str], start: int) -> list[str]:
    """What comes before the first prompt: any banner or prose, and then code whose prompt was not copied."""
    for at, line in enumerate(lines):
        if _looks_like_code(line) or line.rstrip().endswith(("{", "[", "(")):
            for end in range(len(lines), at, -1):
                code = [CONTINUATION.sub("", one, 1) if CONTINUATION.match(one) else one for one in lines[at:end]]
                if isinstance(_parse(code), ast.Module) and not any(map(_looks_like_code, lines[end:])):
                    return [""] * at + textwrap.dedent("\n".join(code)).split("\n") + [""] * (len(lines) - end)
            raise _refuse(start + at)
    return [""] * len(lines)


def code_of_transcript(lines: list[str], start: int) -> list[str] | None:
    """The lines without their prompts, and blank for output; None if there is no prompt. `start` numbers the first."""
    if any(line.startswith("paste mode;") for line in lines):
        lines = [re.sub("^===", ">>>", line) for line in lines]
    prompt = next((style for style in PROMPTS if any(map(style.match, lines))), None)
    if prompt is None:
        return None
    first = next(at for at, line in enumerate(lines) if prompt.match(line))
    code = _opening(lines[:first], start)
    statement: list[str] = []
    is_open = has_dots = may_print = has_printing_function = False
    for number, line in enumerate(lines[first:], start + first):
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
            if not may_print and _looks_like_code(CONTINUATION.sub("", line, 1)):
                raise _refuse(number)
            # A traceback quotes code.
            may_print |= line.lstrip().startswith(("Traceback", "File ", "---"))
        if is_open:
            may_print = has_printing_function or any("print" in one for one in statement)
            has_printing_function |= may_print and statement[0].startswith(("def ", "class "))
        code.append(statement[-1] if is_open else "")
    return code
