"""repr escapes a character that is unassigned, and each version of Unicode assigns more of them."""

from __future__ import annotations

import re
from unicodedata import ucd_3_2_0

_ESCAPE = re.compile(r"\\(?:u([0-9a-f]{4})|U(00(?:0[0-9a-f]|10)[0-9a-f]{4}))")
# Pictographs and emoticons have been full since Unicode 9; planes 4 to 13 are not in use.
_SETTLED = (range(0x1F300, 0x1F650), range(0x40000, 0xE0000))


def _is_settled(code: int) -> bool:
    # Every Python has the tables of Unicode 3.2, so they all decide alike.
    return ucd_3_2_0.category(chr(code)) != "Cn" or any(code in block for block in _SETTLED)


def has_unsettled_character(text: str) -> bool:
    """Whether a repr holds, as it is or as an escape, a character that another version may spell the other way."""
    if text.isascii() and "\\" not in text:
        return False
    escaped = {int(short or long, 16) for short, long in _ESCAPE.findall(text)}
    return not all(map(_is_settled, escaped.union(map(ord, set(text)))))
