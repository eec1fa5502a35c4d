# SPDX-License-Identifier: GPL-2.0
"""The sequences of Documentation/escapes.rst that the package writes."""

from collections.abc import Iterable

from .cells import GLYPHS

CLEAR = "\f"
RESET = "\x1bc"
# Unlike RESET, this keeps the glyphs.
RESET_MODES = "\x1b[!p"
SAVE = "\x1b7"
RESTORE = "\x1b8"
UP = "\x1b[A"
ERASE_TO_END = "\x1b[K"
BLOCK_ON = "\x1b[LB"
BLOCK_OFF = "\x1b[Lb"
# It selects the character set that is in use already.
NOTHING = "\x0f"

_GLYPH_CODES = {ord(glyph): slot for slot, glyph in enumerate(GLYPHS)}


def encoded(text: str) -> bytes:
    return text.translate(_GLYPH_CODES).encode("utf-8", "surrogateescape")


def go_to(row: int, col: int) -> str:
    return f"\x1b[{row + 1};{col + 1}H"


def go_to_column(col: int) -> str:
    return f"\x1b[{col + 1}G"


def aside(text: str) -> str:
    """Puts the cursor back afterwards, since somebody may be typing there."""
    return SAVE + text + RESTORE


def switch(letter: str, on: bool) -> str:
    """D is the display, C the line cursor and B the block cursor."""
    return f"\x1b[L{letter if on else letter.lower()}"


def backlight(on: bool) -> str:
    return "\x1b[L+" if on else "\x1b[L-"


def define_glyph(slot: int, rows: Iterable[int]) -> str:
    return f"\x1b[LG{slot}{bytes(rows).hex()};"


def rom_code(code: int) -> str:
    byte = bytes([code]).decode("ascii", "surrogateescape")
    return f"\x1b%@{byte}\x1b%G"
