# SPDX-License-Identifier: GPL-2.0
"""An answer that is picked with Up, Down and Enter, as in lcdtermctl ask.

The keys turn a wheel of choices in the cell after the text. It goes back to
its start after each character, so OK is always one step down, and a masked
character does not stay in sight.
"""

from __future__ import annotations

import string

from . import abi, escapes
from .device import Device
from .keypad import SHORTCUTS, Dialog, Keypad
from .keys import Key
from .prompt import MIN_FIELD_WIDTH, Prompt

_DELETE = "←"
_FINISH = "OK"
_WHEEL = (*string.digits, *string.ascii_letters,
          *" .,-_@!?#$%&*+=/:;'\"()[]{}<>\\|^`~", _DELETE, _FINISH)
_STEPS: dict[str, int] = {Key.UP: 1, Key.RIGHT: 1, Key.DOWN: -1, Key.LEFT: -1}
# The driver puts off wrapping and scrolling until a character comes.
_MAKE_ROOM = " \b"


class Picker:
    def __init__(self, device: Device, keypad: Keypad, prompt: Prompt,
                 entry: abi.Entry) -> None:
        self._device = device
        self._keypad = keypad
        self._prompt = prompt
        self._entry = entry
        self._info = device.info()
        self._text: list[str] = []
        self._place = 0
        self._col: int | None = None
        self.claim = abi.Entry(abi.MODE_RAW,
                               flags=abi.ENTRY_SECRET if entry.mask else 0)

    def _offers(self, choice: str) -> bool:
        if choice == _DELETE:
            return bool(self._text)
        if choice == _FINISH:
            return len(self._text) >= self._entry.min_length
        return len(self._text) < self._entry.max_length and \
            self._entry.allows(choice)

    def _turn_to(self, place: int, step: int = 1) -> None:
        """Stops at the first choice on offer. There is always one."""
        while not self._offers(_WHEEL[place % len(_WHEEL)]):
            place += step
        self._place = place % len(_WHEEL)

    def _open_field(self) -> int:
        self._device.write(_MAKE_ROOM)
        col = self._device.snapshot().cursor % self._info.cols
        if col + MIN_FIELD_WIDTH <= self._info.cols:
            return col
        self._device.write("\n" + _MAKE_ROOM)
        return 0

    def _draw(self, text: str, choice: str = "") -> None:
        if self._col is None:
            self._col = self._open_field()
        room = self._info.cols - self._col - len(choice)
        shown = text[max(len(text) - room, 0):]
        self._device.write(
            escapes.go_to_column(self._col) + escapes.ERASE_TO_END + shown +
            (choice + escapes.go_to_column(self._col + len(shown))
             if choice else ""))

    def _choose(self, choice: str) -> None:
        if choice == _DELETE:
            del self._text[-1:]
            self._turn_to(self._place if self._text else 0)
        elif self._offers(choice):
            self._text.append(choice)
            is_full = len(self._text) == self._entry.max_length
            self._turn_to(-1 if is_full else 0)

    def _take_key(self, key: str) -> None:
        if key == Key.ENTER:
            self._choose(_WHEEL[self._place])
        elif key == Key.BACKSPACE:
            self._choose(_DELETE)
        elif key in (Key.CLEAR, Key.ESCAPE):
            self._text.clear()
            self._turn_to(0)
        elif key in _STEPS:
            self._turn_to(self._place + _STEPS[key], _STEPS[key])

    def take(self) -> Dialog[str | None]:
        timeout = self._entry.timeout_ms / 1000 or None
        mask = self._entry.mask
        # A prompt that fills the only row stays until the first key.
        if self._info.rows == 1 and self._prompt.rows_above and \
                (yield from self._keypad.next_key_of_dialog(timeout)) is None:
            return None
        while True:
            self._draw(chr(mask) * len(self._text) if mask
                       else "".join(self._text), _WHEEL[self._place])
            key = yield from self._keypad.next_key_of_dialog(timeout)
            if key is None:
                return None
            key = SHORTCUTS.get(key, key)
            if key == Key.ENTER and _WHEEL[self._place] == _FINISH:
                break
            self._take_key(key)
        answer = "".join(self._text)
        self._draw("" if mask else answer)
        self._device.write("\n")
        return answer

    def abandon(self) -> None:
        self._device.discard_input()
        self._text.clear()
        if self._col is not None:
            self._draw("")
