# SPDX-License-Identifier: GPL-2.0
"""An answer that is picked with Up, Down and Enter, as in lcdtermctl ask.

The keys turn a wheel of choices in the cell after the text. It goes back to
its start after each character, so OK is always one step down, and a masked
character does not stay in sight.
"""

from __future__ import annotations

import string

from . import abi
from .device import Device
from .keypad import (HELD_ENTER, SHORTCUTS, TURN_DOWN, TURN_UP, Dialog,
                     Keypad)
from .keys import Key
from .place import Place
from .prompt import Prompt

_DELETE = "←"
_FINISH = "OK"
_WHEEL = (*string.digits, *string.ascii_letters,
          *" .,-_@!?#$%&*+=/:;'\"()[]{}<>\\|^`~", _DELETE, _FINISH)
# 2 and 8 are the arrows of a pad, unless they are characters of the text.
_STEPS: dict[str, int] = {Key.UP: 1, Key.RIGHT: 1, TURN_UP: 1, "2": 1,
                          Key.DOWN: -1, Key.LEFT: -1, TURN_DOWN: -1, "8": -1}
_ERASE = (Key.BACKSPACE, Key.CLEAR, Key.ESCAPE)


class Picker:
    def __init__(self, device: Device, keypad: Keypad, prompt: Prompt,
                 entry: abi.Entry, text: str) -> None:
        self._device = device
        self._keypad = keypad
        self._entry = entry
        self._field = Place(device, prompt, block=True)
        self._text = list(text)
        self._turn_to(-1 if text else 0)
        self._can_cancel = bool(entry.flags & abi.ENTRY_CANCEL)
        self.was_cancelled = False
        self.claim = abi.Entry(abi.MODE_RAW, flags=abi.ENTRY_KNOB |
                               bool(entry.mask) * abi.ENTRY_SECRET)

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

    def _draw(self) -> None:
        choice, mask = _WHEEL[self._place], self._entry.mask
        room = self._field.width - len(choice)
        shown = self._text[max(len(self._text) - room, 0):]
        self._field.draw((chr(mask) * len(shown) if mask else "".join(shown)) +
                         choice, len(shown))

    def _add(self, character: str, typed: bool) -> bool:
        self._text.append(character)
        is_full = len(self._text) == self._entry.max_length
        # Whoever types expects Enter to finish.
        self._turn_to(-1 if typed or is_full else 0)
        return is_full and bool(self._entry.flags & abi.ENTRY_FINISH_AT_MAX)

    def _take_key(self, key: str) -> bool:
        """It is true if the key ends the entry."""
        if self._can_cancel and (key == HELD_ENTER or
                                 key in _ERASE and not self._text):
            self.was_cancelled = True
            return True
        typed = key not in (Key.ENTER, HELD_ENTER)
        choice = key if typed else _WHEEL[self._place]
        if choice == _FINISH:
            return True
        if choice in (*_ERASE, _DELETE):
            del self._text[-1 if choice in (Key.BACKSPACE, _DELETE) else 0:]
            self._turn_to(self._place if self._text else 0)
        elif self._offers(choice):
            return self._add(choice, typed)
        elif key in _STEPS and not self._entry.allows(key):
            self._turn_to(self._place + _STEPS[key], _STEPS[key])
        else:
            self._device.bell()
        return False

    def take(self) -> Dialog[str | None]:
        timeout = self._entry.timeout_ms / 1000 or None
        unseen, is_over = self._field.is_behind_prompt(), False
        while not is_over:
            if not unseen:
                self._draw()
            key = yield from self._keypad.next_key_of_dialog(timeout)
            if key is None:
                return None
            # A key that turns must not act on a wheel that was not in sight.
            if not unseen or len(key) == 1:
                is_over = self._take_key(SHORTCUTS.get(key, key))
            unseen = False
        if self.was_cancelled:
            return None
        answer = "".join(self._text)
        self._field.close("" if self._entry.mask else answer)
        self._device.write("\n")
        return answer

    def abandon(self) -> None:
        self._device.discard_input()
        self._text.clear()
        self._field.close()
