"""Turns text as people paste it into plain source. Every line keeps its number."""

from __future__ import annotations

import re
import textwrap

PROMPT = re.compile(r"\s*(?:>>>|\.\.\.|In \[\d+\]:|\.\.\.:)(?: |$)")
FIRST_PROMPT = re.compile(r"\s*(?:>>>|In \[\d+\]:)(?: |$)")
FENCE = re.compile(r"\s*(```|~~~)")
# A browser or a chat window turns indentation into these.
LEADING_SPACE = re.compile(r"^[ \t\u00a0]+")


def _inside_fences(lines: list[str]) -> list[str]:
    kept = []
    is_inside = False
    for line in lines:
        is_fence = FENCE.match(line) is not None
        is_inside ^= is_fence
        kept.append(line if is_inside and not is_fence else "")
    return kept


def _after_prompts(lines: list[str]) -> list[str]:
    prompts = [PROMPT.match(line) for line in lines]
    return [line[prompt.end() :] if prompt else "" for line, prompt in zip(lines, prompts)]


def clean(text: str) -> str:
    lines = text.split("\n")
    lines = [LEADING_SPACE.sub(lambda space: space[0].replace("\u00a0", " ").expandtabs(8), line) for line in lines]
    if any(FENCE.match(line) for line in lines):
        lines = _inside_fences(lines)
    if any(FIRST_PROMPT.match(line) for line in lines):
        lines = _after_prompts(lines)
    lines = ["" if line.lstrip().startswith("#") else line for line in lines]
    return textwrap.dedent("\n".join(lines))
