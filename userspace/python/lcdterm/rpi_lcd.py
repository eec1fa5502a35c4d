# SPDX-License-Identifier: GPL-2.0
"""The interface of the package rpi_lcd, on an lcdterm terminal."""

from __future__ import annotations

from .lcddriver import LCD_CLEARDISPLAY, Backpack
from .terminal import Terminal

__all__ = ["LCD"]


class LCD:
    """`address` and `bus` are ignored, since the driver knows the wiring."""

    def __init__(self, address: int = 0x27, bus: int = 1, width: int = 20,
                 rows: int = 4, backlight: bool = True, *,
                 terminal: Terminal | None = None) -> None:
        self._backpack = Backpack(terminal)
        self.terminal = self._backpack.display.terminal
        self.address, self.width, self.rows = address, width, rows
        self.backlight(backlight)

    def backlight(self, turn_on: bool = True) -> None:
        self._backpack.display.backlight_enabled = turn_on
        self.backlight_status = turn_on

    def write(self, byte: int, mode: int = 0) -> None:
        self._backpack.send(byte, mode)

    def clear(self) -> None:
        self.write(LCD_CLEARDISPLAY)

    def get_text_line(self, text: str) -> tuple[str, str]:
        """The words that fit in a line, and the rest."""
        blank = text.rfind(" ", 0, self.width + 1)
        end = blank if len(text) > self.width and blank >= 0 else self.width
        return text[:end], text[end:].strip()

    def text(self, text: str, line: int, align: str = "left") -> None:
        """Fills the line. Words that do not fit go to the lines below."""
        pad = {"right": str.rjust, "center": str.center}.get(align, str.ljust)
        first, rest = self.get_text_line(text)
        self._backpack.show(pad(first, self.width),
                            line if line in range(1, 5) else 1)
        if rest and line < self.rows:
            self.text(rest, line + 1, align)
