# SPDX-License-Identifier: GPL-2.0
"""A Terminal's claim on the keys.

From the first use the keys stay claimed, in raw mode between entries, so that
none is lost or echoed over the program's screen.

Whoever was cut off in a PIN may go on typing it. The driver discards those
keys, but any new claim ends that. So a cut-off gives the claim up, and a claim
that comes soon afterwards is a "guard", which discards by the driver's rule.
"""

from __future__ import annotations

import math
from collections.abc import Generator
from contextlib import suppress
from typing import TypeVar

from . import abi, escapes
from .device import TIMED_OUT, Device, Wait
from .errors import NotSupported, TerminalError
from .keys import Key, key_of

Result = TypeVar("Result")
# A dialog never sleeps, but yields what to wait for. So the same code serves
# plain calls and asyncio, and closing the generator cancels it.
Dialog = Generator[Wait, None, Result]

QUIET_SECONDS = 3

_UNCLAIMED = abi.Entry()
_RAW = abi.Entry(abi.MODE_RAW)
_GUARD = abi.Entry(abi.MODE_RAW, timeout_ms=QUIET_SECONDS * 1000,
                   flags=abi.ENTRY_SECRET)
# What a keyboard's shortcuts mean to the driver's editors.
SHORTCUTS = {"Ctrl-M": Key.ENTER, "Ctrl-U": Key.CLEAR, "Ctrl-C": Key.ESCAPE}


class Keypad:
    def __init__(self, device: Device) -> None:
        self._device = device
        self._entry = _UNCLAIMED
        self._quiet_at = -math.inf
        self._watched = False

    def _claim(self, entry: abi.Entry) -> None:
        self._device.claim(entry)
        self._entry = entry

    def _claim_raw(self) -> None:
        self._claim(_GUARD if self._device.now() < self._quiet_at else _RAW)

    def kinds(self) -> int:
        """The abi.KEYS_* that there are now; devices come and go."""
        info = self._device.info()
        if not info.keys and not info.keypad_rows:
            raise NotSupported(
                f"{self._device.path} has no keys: add a keypad to its "
                "overlay, or attach an input device")
        return info.keys

    def listen(self) -> None:
        if self._entry is _UNCLAIMED:
            self.kinds()
            self._claim_raw()

    def watch(self) -> None:
        """The program polls the file, so keys must always make it readable."""
        self._watched = True
        if self._entry is _UNCLAIMED:
            self._claim_raw()

    def renew(self) -> None:
        """Renewing any other claim would erase what has been typed."""
        if self._entry is _RAW:
            self._claim(_RAW)

    def forget_typed_ahead(self) -> None:
        self.listen()
        if self._entry is not _GUARD:
            self._device.discard_input()

    def _poll(self) -> str | None:
        while (data := self._device.read()) is not None:
            key = None if data == TIMED_OUT else key_of(data[0])
            if self._entry is not _GUARD:
                return key
            if key is None or \
                    SHORTCUTS.get(key, key) in (Key.ENTER, Key.CLEAR):
                self._quiet_at = -math.inf
                self._claim(_RAW)
                break
        return None

    def next_key(self, seconds: float | None,
                 ends_by_itself: bool = True) -> Dialog[str | None]:
        self.listen()
        start = self._device.now()
        left = seconds
        while (key := self._poll()) is None:
            yield Wait(left, ends_by_itself and seconds is not None)
            if seconds is not None:
                left = seconds - (self._device.now() - start)
                if left <= 0:
                    return self._poll()
        return key

    def is_guarding(self) -> bool:
        return self._entry is _GUARD

    def outwait_guard(self) -> Dialog[None]:
        while self.is_guarding():
            self._poll()
            if self.is_guarding():
                yield Wait(None, ends_by_itself=True)

    def begin_entry(self, entry: abi.Entry) -> None:
        if self.is_guarding():
            self._quiet_at = self._device.now() + QUIET_SECONDS
        self._claim(entry)
        self._device.discard_input()

    def end_entry(self, answered: bool, secret_cut_off: bool) -> None:
        if answered:
            self._quiet_at = -math.inf
        if secret_cut_off:
            self._quiet_at = self._device.now() + QUIET_SECONDS
            self._claim(_UNCLAIMED)
            if not self._watched:
                return
        try:
            self._claim_raw()
            self._device.discard_input()
        except TerminalError:
            # Another program's masked entry has the keys for now.
            self._claim(_UNCLAIMED)

    def release(self) -> None:
        if self.is_guarding():
            self._quiet_at = self._device.now() + QUIET_SECONDS
            with suppress(TerminalError):
                self._hand_guard_to_driver()
        self._watched = False
        self._claim(_UNCLAIMED)

    def _hand_guard_to_driver(self) -> None:
        """Cuts off an invisible masked entry, so the driver discards again."""
        device = self._device
        cols, cells = device.info().cols, device.snapshot().cells
        blank = next((index for index, cell in enumerate(cells)
                      if cell == ord(" ") and (index + 1) % cols), 0)
        self._claim(abi.Entry(abi.MODE_LINE, mask=ord(" ")))
        device.write(escapes.SAVE + escapes.go_to(*divmod(blank, cols)))
        device.start_entry(" ")
        self._claim(_UNCLAIMED)
        device.write(escapes.RESTORE)
