# SPDX-License-Identifier: GPL-2.0
"""The names of keys. A key that types a character is that character."""

from enum import Enum


class Key(str, Enum):
    """Each equals its name as a string: Key.UP == "Up"."""

    ENTER = "Enter"
    BACKSPACE = "Backspace"
    DELETE = "Delete"
    CLEAR = "Clear"
    ESCAPE = "Escape"
    UP = "Up"
    DOWN = "Down"
    LEFT = "Left"
    RIGHT = "Right"
    HOME = "Home"
    END = "End"
    TAB = "Tab"

    def __str__(self) -> str:
        return self.value


CODES = {
    Key.HOME: 0x01, Key.LEFT: 0x02, Key.DELETE: 0x04, Key.END: 0x05,
    Key.RIGHT: 0x06, Key.BACKSPACE: 0x08, Key.TAB: 0x09, Key.ENTER: 0x0a,
    Key.CLEAR: 0x0c, Key.DOWN: 0x0e, Key.UP: 0x10, Key.ESCAPE: 0x1b,
}
_NAMED = {code: key for key, code in CODES.items()}


def key_of(code: int) -> str:
    """The key for a byte that was read in raw mode."""
    if code in _NAMED:
        return _NAMED[code]
    return chr(code) if code >= ord(" ") else f"Ctrl-{chr(ord('@') + code)}"


def code_of(key: str) -> int:
    """The reverse of key_of()."""
    if len(key) == 1:
        return ord(key)
    return ord(key[-1]) & 0x1f if key.startswith("Ctrl-") else CODES[Key(key)]
