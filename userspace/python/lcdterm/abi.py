# SPDX-License-Identifier: GPL-2.0
"""What the package needs of driver/uapi/lcdterm.h.

The layouts are the same in 32-bit and 64-bit programs. The request numbers
are in the kernel's generic encoding, which ARM, x86 and RISC-V have.
"""

import struct
from typing import NamedTuple

MODE_DEFAULT = 0
MODE_LINE = 2
MODE_RAW = 3
MODE_IGNORE = 4

MAX_LINE = 1024
MAX_TIMEOUT_MS = 86400000
MAX_CELLS = 512

ENTRY_FINISH_AT_MAX = 1 << 0
ENTRY_ALL_CHARACTERS = 1 << 1
ENTRY_SECRET = 1 << 2
ENTRY_KEEP_DISCARDING = 1 << 4
ENTRY_KNOB = 1 << 5
ENTRY_CANCEL = 1 << 6

KEY_TURN_UP = 0x1d
KEY_TURN_DOWN = 0x1e
KEY_HELD_ENTER = 0x1f

LEVEL_SHARED = 0
LEVEL_BACKGROUND = 1
LEVEL_NORMAL = 2
LEVEL_ALERT = 3

STATE_ON_SHOW = 1 << 0
STATE_BACKLIGHT_ON = 1 << 1

HAS_BACKLIGHT = 1 << 0
HAS_LEDS = 1 << 2

KEYS_ANY = 1 << 0
KEYS_DIGITS = 1 << 1
KEYS_LETTERS = 1 << 2

CELL_GLYPH = 0x110000


class Entry(NamedTuple):
    """struct lcdterm_entry: how keys are taken."""

    mode: int = MODE_DEFAULT
    timeout_ms: int = 0
    mask: int = 0
    max_length: int = 0
    multitap_ms: int = 0
    allowed: bytes = bytes(16)
    min_length: int = 0
    flags: int = 0

    def allows(self, character: str) -> bool:
        if len(character) != 1 or not " " <= character <= "~":
            return False
        byte, bit = divmod(ord(character), 8)
        return bool(self.allowed[byte] >> bit & 1) or not any(self.allowed)


class Info(NamedTuple):
    """struct lcdterm_info: what a terminal is made of."""

    cols: int
    rows: int
    keypad_cols: int = 0
    keypad_rows: int = 0
    flags: int = 0
    mode: int = 0
    width: int = 0
    height: int = 0
    keypad_read: int = 0
    inputs: int = 0
    keys: int = 0


class NewScreen(NamedTuple):
    """struct lcdterm_new_screen: asks for a screen of the file's own."""

    level: int
    stale_ms: int = 0
    mode: int = MODE_IGNORE


class State(NamedTuple):
    """struct lcdterm_state: how a file's screen stands."""

    flags: int
    level: int = LEVEL_SHARED
    stale_ms: int = 0


ENTRY = struct.Struct("=5I16s2I20x")
INFO = struct.Struct("=11I20x")
SCREEN = struct.Struct(f"=3I20x{MAX_CELLS}I")
TEXT = struct.Struct("=QI20x")
SCREEN_OPTIONS = struct.Struct("=3I20x")
STATE = struct.Struct("=3I20x")
DESCRIPTOR = struct.Struct("=i")

_NONE, _WRITE, _READ = range(3)
_MAGIC = 0xbd


def _request(direction: int, number: int, size: int) -> int:
    return direction << 30 | size << 16 | _MAGIC << 8 | number


GET_INFO = _request(_READ, 1, INFO.size)
GET_SCREEN = _request(_READ, 2, SCREEN.size)
SET_ENTRY = _request(_WRITE, 3, ENTRY.size)
DISCARD_INPUT = _request(_NONE, 4, 0)
SET_TEXT = _request(_WRITE, 6, TEXT.size)
NEW_SCREEN = _request(_WRITE, 7, SCREEN_OPTIONS.size)
JOIN_SCREEN = _request(_WRITE, 8, DESCRIPTOR.size)
GET_STATE = _request(_READ, 9, STATE.size)
RING_BELL = _request(_NONE, 11, 0)


def allowing(characters: str) -> bytes:
    """The value of Entry.allowed that lets these be typed."""
    bits = sum(1 << ord(character) for character in set(characters))
    return bits.to_bytes(16, "little")
