# SPDX-License-Identifier: GPL-2.0
"""The driver's screen (driver/term/screen.c), for what the package writes."""

from __future__ import annotations

import re
from typing import NamedTuple

from .. import escapes
from ..errors import NotSupported

_TOKEN = re.compile(
    r"\x1b\[(?P<row>\d+);(?P<col>\d+)H|\x1b\[(?P<column>\d+)G|"
    r"\x1b\[LG(?P<slot>[0-7])(?P<dots>[0-9a-f]{16});|"
    r"\x1b\[L(?P<switch>[BbCcDd+*-])|\x1b\[(?:[AK]|!p)|\x1b[78c]|\x1b%@|.",
    re.DOTALL)


class Cell(NamedTuple):
    character: str
    typed: bool = False
    masked: bool = False


BLANK = Cell(" ")


class Screen:
    """Wrapping and scrolling wait for the next character.

    Meanwhile `col` equals `cols`, or `row` equals `rows`.
    """

    def __init__(self, cols: int, rows: int) -> None:
        self.cols, self.rows = cols, rows
        self.scrolls = 0
        # What the latest escape has asked of the backlight, or None.
        self.light_request: bool | None = None
        self._reset()

    def _reset(self) -> None:
        self.glyphs: dict[int, tuple[int, ...]] = {}
        self.switches = {"B": False, "C": False, "D": True}
        self._saved = (0, 0)
        self._clear()

    def _clear(self) -> None:
        self.cells = [BLANK] * (self.cols * self.rows)
        self.row = self.col = 0

    @property
    def position(self) -> int:
        return min(self.row * self.cols + self.col, len(self.cells))

    @property
    def cursor(self) -> int:
        return min(self.position, len(self.cells) - 1)

    def make_room(self) -> None:
        if self.col == self.cols:
            self.row, self.col = self.row + 1, 0
        if self.row == self.rows:
            self.cells = self.cells[self.cols:] + [BLANK] * self.cols
            self.scrolls += 1
            self.row -= 1

    def _erase_to_end(self) -> None:
        if self.row < self.rows:
            end = (self.row + 1) * self.cols
            self.cells[self.position:end] = [BLANK] * (end - self.position)

    def _newline(self) -> None:
        if self.col < self.cols:
            self.make_room()
        self._erase_to_end()
        self.row, self.col = self.row + 1, 0

    def _switch(self, letter: str) -> None:
        if letter in "+-":
            self.light_request = letter == "+"
        elif letter != "*":
            self.switches[letter.upper()] = letter.isupper()

    def _control(self, text: str) -> None:
        if text == "\n":
            self._newline()
        elif text == "\b" and self.col:
            self.col -= 1
        elif text == escapes.CLEAR:
            self._clear()
        elif text == escapes.RESET:
            self._reset()
        elif text == escapes.RESET_MODES:
            self._saved = (0, 0)
        elif text == escapes.SAVE:
            self._saved = self.row, self.col
        elif text == escapes.RESTORE:
            self.row, self.col = self._saved
        elif text == escapes.UP:
            self.row = max(self.row - 1, 0)
            self.col = min(self.col, self.cols - 1)
        elif text == escapes.ERASE_TO_END:
            self._erase_to_end()
        elif text != escapes.NOTHING:
            raise NotSupported(
                f"FakeTerminal has no ROM codes and few escapes ({text!r}): "
                "write the character itself, or test with 'make demo'")

    def write(self, text: str) -> None:
        for token in _TOKEN.finditer(text):
            if token["row"]:
                self.row = min(int(token["row"]), self.rows) - 1
                self.col = min(int(token["col"]), self.cols) - 1
            elif token["column"]:
                self.col = min(int(token["column"]), self.cols) - 1
            elif token["slot"]:
                self.glyphs[int(token["slot"])] = tuple(
                    bytes.fromhex(token["dots"]))
            elif token["switch"]:
                self._switch(token["switch"])
            elif token[0] < " ":
                self._control(token[0])
            else:
                self.make_room()
                self.cells[self.position] = Cell(token[0])
                self.col += 1
