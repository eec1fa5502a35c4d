# SPDX-License-Identifier: GPL-2.0
"""The question that ask() shows, and takes away again if no answer comes."""

from __future__ import annotations

from . import escapes
from .device import Device

# The driver begins an entry on the next row if fewer cells than this are left.
MIN_FIELD_WIDTH = 2


class Prompt:
    def __init__(self, device: Device, lines: list[str],
                 row: int | None, clear: bool) -> None:
        info = device.info()
        self._device = device
        self._cols = info.cols
        self._rows = info.rows
        self._lines = lines
        self._row = row
        self._clear = escapes.CLEAR if clear else ""
        self._shown = False
        # How many rows of it are above the cursor's.
        self.rows_above = 0

    def _rows_for(self, cells: int) -> int:
        return -(-max(cells, 0) // self._cols)

    def _rows_before_last_line(self) -> int:
        return sum(self._rows_for(len(line) or 1) for line in self._lines[:-1])

    def _making_room(self) -> str:
        """Blanks the rows of the question and its answer, and goes there."""
        if self._row is None:
            return ""
        needed = self._rows_before_last_line() + \
            self._rows_for(len(self._lines[-1]) + MIN_FIELD_WIDTH)
        rows = range(self._row, self._rows)[:needed]
        return "".join(escapes.go_to(row, 0) + escapes.ERASE_TO_END
                       for row in reversed(rows))

    def show(self) -> None:
        """Leaves the cursor where there is room for an answer."""
        if self._shown:
            return
        last = self._lines[-1]
        # Even an empty prompt must end the greeting, which moves the cursor.
        self._device.write(self._clear + self._making_room() +
                           "\n".join(self._lines) or escapes.NOTHING)
        self._shown = True
        self.rows_above = self._rows_before_last_line()
        if not last:
            return
        col = self._device.snapshot().cursor % self._cols
        if 0 < col <= self._cols - MIN_FIELD_WIDTH:
            self.rows_above += self._rows_for(len(last) - col)
        else:
            self._device.write("\n")
            self.rows_above += self._rows_for(len(last))

    def erase(self) -> None:
        """Nobody should type a PIN at a prompt that is dead."""
        if self._shown and self._lines != [""]:
            self._device.write(
                escapes.go_to_column(0) + escapes.ERASE_TO_END +
                (escapes.UP + escapes.ERASE_TO_END) * self.rows_above)
        self._shown = False
