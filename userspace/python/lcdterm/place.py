# SPDX-License-Identifier: GPL-2.0
"""The rest of the prompt's row, for an answer that the program draws."""

from __future__ import annotations

from . import escapes
from .device import Device
from .prompt import MIN_FIELD_WIDTH, Prompt

# The driver puts off wrapping and scrolling until a character comes.
_MAKE_ROOM = " \b"


class Place:
    """With `block`, a blinking block marks what the keys would change."""

    def __init__(self, device: Device, prompt: Prompt, block: bool,
                 room: int = MIN_FIELD_WIDTH) -> None:
        self._device = device
        self._prompt = prompt
        self._block = block
        self._cols = device.info().cols
        self._room = min(room, self._cols)
        self._col: int | None = None

    def is_behind_prompt(self) -> bool:
        """A prompt that fills the only row stays until the first key."""
        return self._device.info().rows == 1 and self._col is None and (
            self._prompt.rows_above > 0 or
            self._device.snapshot().cursor + self._room > self._cols)

    @property
    def col(self) -> int:
        if self._col is None:
            self._device.write(_MAKE_ROOM)
            self._col = self._device.snapshot().cursor % self._cols
            if self._col + self._room > self._cols:
                self._device.write("\n" + _MAKE_ROOM)
                self._prompt.rows_above += 1
                self._col = 0
        return self._col

    @property
    def width(self) -> int:
        return self._cols - self.col

    def draw(self, text: str, cursor: int) -> None:
        self._device.write(
            escapes.go_to_column(self.col) + escapes.ERASE_TO_END + text +
            escapes.go_to_column(self.col + cursor) +
            (escapes.BLOCK_ON if self._block else ""))

    def close(self, text: str = "") -> None:
        """Leaves the end of `text` there, and takes the block away."""
        if self._col is not None:
            self._device.write(
                escapes.go_to_column(self.col) + escapes.ERASE_TO_END +
                text[-self.width:] +
                (escapes.BLOCK_OFF if self._block else ""))
