# SPDX-License-Identifier: GPL-2.0
"""An HD44780's display memory, as a program that drives the chip sees it.

A line of memory is longer than the glass is wide, and a shift rotates the
window over it. On a module of four rows, rows 2 and 3 continue rows 0 and 1.
"""

from __future__ import annotations

from . import escapes

_LINE_LENGTH = 40
SECOND_LINE_ADDRESS = 0x40


class DisplayMemory:
    def __init__(self, cols: int, rows: int) -> None:
        self._cols = cols
        # A chip in one-line mode joins its two lines.
        self.line_length = max(cols, _LINE_LENGTH * (2 if rows == 1 else 1))
        lines = 2 if rows == 4 and 2 * cols <= _LINE_LENGTH else rows
        # The line and the offset in it at which each row starts.
        self._starts = [(row % lines, row // lines * cols)
                        for row in range(rows)]
        self._cells = [" "] * (lines * self.line_length)
        self._changed: set[int] = set()
        self._shift = 0

    def index(self, row: int, col: int, cols: int) -> int:
        """`cols` is the width that the program believes the glass to have.

        A column beyond the glass runs on through the memory.
        """
        fold, line = divmod(row, len(self._cells) // self.line_length)
        return (line * self.line_length + fold * cols + col) % len(self._cells)

    def place_of_address(self, address: int) -> tuple[int, int]:
        """The row and column for the chip's instruction 'set address'."""
        line, offset = (0, address) if len(self._starts) == 1 else \
            divmod(address, SECOND_LINE_ADDRESS)
        if offset >= self.line_length:
            raise ValueError(f"an HD44780 has no cell at address {address:#x}")
        return max((row, offset - start)
                   for row, (in_line, start) in enumerate(self._starts)
                   if in_line == line and start <= offset)

    def put(self, index: int, cell: str) -> None:
        self._cells[index] = cell
        self._changed.add(index)

    def clear(self) -> None:
        self._cells = [" "] * len(self._cells)
        self._changed.clear()
        self._shift = 0

    def shift(self, rightwards: int) -> None:
        if rightwards % self.line_length:
            self._shift = (self._shift + rightwards) % self.line_length
            self._changed.update(range(len(self._cells)))

    def unshift(self) -> None:
        self.shift(-self._shift)

    def place_on_glass(self, index: int) -> tuple[int, int] | None:
        line, offset = divmod(index, self.line_length)
        for row, (in_line, start) in enumerate(self._starts):
            col = (offset + self._shift - start) % self.line_length
            if in_line == line and col < self._cols:
                return row, col
        return None

    def take_changes(self) -> str:
        """What to write so that the glass follows."""
        text, follows = "", None
        for index in sorted(self._changed):
            if place := self.place_on_glass(index):
                text += "" if place == follows else escapes.go_to(*place)
                text += self._cells[index]
                follows = place[0], place[1] + 1
        self._changed.clear()
        return text
