# SPDX-License-Identifier: GPL-2.0
"""The driver's line mode (driver/term/line-editor.c), without multi-tap."""

from __future__ import annotations

from .. import abi
from ..keys import CODES, Key
from ..prompt import MIN_FIELD_WIDTH
from .screen import BLANK, Cell, Screen


class LineEditor:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self.options = abi.Entry()
        self._close()

    def _close(self) -> None:
        self.is_open = False
        self._text = ""
        self._point = 0
        # The field: its position, the screen's scrolls when it was drawn, the
        # index of its first character, and how many it shows.
        self._origin = self._scrolls = self._first = self._drawn = 0
        self._left_cursor_at = 0

    def _edit(self, key: str) -> None:
        before, after = self._text[:self._point], self._text[self._point:]
        if self.options.allows(key):
            if len(self._text) < (self.options.max_length or abi.MAX_LINE):
                before += key
        elif key == Key.LEFT:
            before, after = before[:-1], before[-1:] + after
        elif key == Key.RIGHT:
            before, after = before + after[:1], after[1:]
        elif key == Key.HOME:
            before, after = "", self._text
        elif key == Key.END:
            before, after = self._text, ""
        elif key == Key.BACKSPACE:
            before = before[:-1]
        elif key == Key.DELETE:
            after = after[1:]
        elif key in (Key.CLEAR, Key.ESCAPE):
            before = after = ""
        self._text, self._point = before + after, len(before)

    def _lift_field(self) -> bool:
        """Blanks the field. It is false if that needs a new place."""
        screen = self._screen
        origin = self._origin - (screen.scrolls - self._scrolls) * screen.cols
        whole = origin >= 0 and self._drawn > 0
        if origin >= 0:
            self._origin = origin
            for index in range(origin, origin + self._drawn):
                if screen.cells[index].typed:
                    screen.cells[index] = BLANK
                else:
                    whole = False
        screen.cells = [BLANK if cell.masked else cell
                        for cell in screen.cells]
        return whole

    def _open_field(self) -> None:
        screen = self._screen
        screen.make_room()
        if screen.col and screen.col + MIN_FIELD_WIDTH > screen.cols:
            screen.row, screen.col = screen.row + 1, 0
            screen.make_room()
        self._origin = screen.position

    def _draw_field(self, finished: bool) -> None:
        screen, mask = self._screen, self.options.mask
        row, col = divmod(self._origin, screen.cols)
        width = screen.cols - col
        # The cursor leaves a finished field, so the text can have its cell.
        room = width if finished else width - 1
        first = min(self._first, len(self._text) - room)
        self._first = min(max(first, self._point - room, 0), self._point)
        shown = self._text[self._first:self._first + width]
        self._drawn, self._scrolls = len(shown), screen.scrolls
        screen.cells[self._origin:self._origin + len(shown)] = [
            Cell(chr(mask) if mask else each, True, bool(mask))
            for each in shown]
        screen.row, screen.col = row, col + self._point - self._first

    def press(self, key: str) -> str | None:
        """Returns the line if this key finishes it."""
        screen = self._screen
        finished = key == Key.ENTER and \
            len(self._text) >= self.options.min_length
        abandoned = key in (Key.CLEAR, Key.ESCAPE)
        if self.options.flags & abi.ENTRY_CANCEL and not self._text and \
                (abandoned or key == Key.BACKSPACE):
            self.abandon()
            return chr(CODES[Key.ESCAPE])
        length = len(self._text)
        self._edit(key)
        if self.options.flags & abi.ENTRY_FINISH_AT_MAX:
            finished |= length < len(self._text) == self.options.max_length
        in_place = self._lift_field()
        if not in_place and not abandoned:
            self._open_field()
        if (in_place or not abandoned) and \
                not (finished and self.options.mask):
            self._draw_field(finished)
        if finished:
            screen.row, screen.col = self._origin // screen.cols + 1, 0
        line = self._text if finished else None
        self.is_open = True
        self._left_cursor_at = screen.position
        if finished or abandoned:
            self._close()
        return line

    def abandon(self) -> bool:
        """Erases the entry. It is true if that had any text."""
        had_text = bool(self._text)
        screen = self._screen
        cursor = screen.row, screen.col
        moved_by_output = screen.position != self._left_cursor_at
        if self.is_open:
            options, self.options = self.options, abi.Entry()
            self.press(Key.ESCAPE)
            self.options = options
        if moved_by_output:
            screen.row, screen.col = cursor
        return had_text
