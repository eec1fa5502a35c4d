# SPDX-License-Identifier: GPL-2.0
"""A list to choose one item from, laid out as lcdtermctl menu does it."""

from __future__ import annotations

import math
from contextlib import nullcontext, suppress

from . import escapes
from .cells import fitted
from .device import Device
from .errors import TerminalError
from .keypad import (HELD_ENTER, SHORTCUTS, TURN_DOWN, TURN_UP, Dialog,
                     Keypad, Timeout)
from .keys import Key

# 2 and 8 are the arrows of a pad that has only digits.
_STEPS: dict[str, int] = {Key.UP: -1, Key.LEFT: -1, TURN_UP: -1, "2": -1,
                          Key.DOWN: 1, Key.RIGHT: 1, TURN_DOWN: 1, "8": 1}
_CANCEL = (Key.BACKSPACE, Key.ESCAPE, Key.CLEAR, HELD_ENTER)
# Digits that follow each other this soon make one number.
_NUMBERED_SECONDS = 1.0
# A long item rests at both ends, so that they can be read.
_REST_SECONDS = 1.0
_STEP_SECONDS = 0.3


class Menu:
    def __init__(self, device: Device, keypad: Keypad, items: list[str],
                 title: str | None, chosen: int, numbered: bool) -> None:
        info = device.info()
        self._device = device
        self._keypad = keypad
        self._items = [f"{number} {item}" if numbered else item
                       for number, item in enumerate(items, 1)]
        self._numbered = numbered
        self._digit_at = -math.inf
        self._cols = info.cols
        self._heading = [] if title is None or info.rows == 1 else [title]
        self._page_size = info.rows - len(self._heading)
        self._chosen = chosen

    def _draw_page(self) -> None:
        first = self._chosen - self._chosen % self._page_size
        rows = self._heading + [
            (">" if index == self._chosen else " ") + item for index, item in
            enumerate(self._items[first:first + self._page_size], first)]
        self._device.write(escapes.CLEAR + "".join(
            escapes.go_to(row, 0) + cells[:self._cols]
            for row, cells in enumerate(rows)))

    def _draw_chosen_from(self, first: int) -> None:
        row = len(self._heading) + self._chosen % self._page_size
        cells = fitted(self._items[self._chosen][first:], self._cols - 1)
        self._device.write(escapes.go_to(row, 1) + cells)

    def _next_key(self, seconds: float | None) -> Dialog[str | None]:
        """Scrolls the chosen item meanwhile, if it is too long."""
        hidden = len(self._items[self._chosen]) - (self._cols - 1)
        if hidden <= 0:
            return (yield from self._keypad.next_key_of_dialog(seconds))
        timeout, first = Timeout(self._device, seconds), 0
        while True:
            pause = _STEP_SECONDS if 0 < first < hidden else _REST_SECONDS
            key = yield from self._keypad.next_key(
                timeout.limit(pause), ends_by_itself=timeout.is_set)
            if key is not None or timeout.has_run_out():
                return key
            first = (first + 1) % (hidden + 1)
            self._draw_chosen_from(first)

    def _choose_by_number(self, digit: int) -> None:
        now, number = self._device.now(), 10 * (self._chosen + 1) + digit
        if now >= self._digit_at + _NUMBERED_SECONDS or \
                number > len(self._items):
            number = digit
        if 0 < number <= len(self._items):
            self._chosen, self._digit_at = number - 1, now

    def _choose(self, timeout: float | None) -> Dialog[int | None]:
        while True:
            self._draw_page()
            key = yield from self._next_key(timeout)
            if key is None or (key := SHORTCUTS.get(key, key)) in _CANCEL:
                return None
            if key == Key.ENTER:
                return self._chosen
            if self._numbered and key.isdigit():
                self._choose_by_number(int(key))
            else:
                self._digit_at = -math.inf
                self._chosen += _STEPS.get(key, 0)
                self._chosen %= len(self._items)

    def run(self, timeout: float | None,
            hold_cancels: bool) -> Dialog[int | None]:
        self._keypad.forget_typed_ahead()
        try:
            with self._keypad.telling_held_enter() if hold_cancels \
                    else nullcontext():
                return (yield from self._choose(timeout))
        finally:
            with suppress(TerminalError):
                self._device.write(escapes.CLEAR)
