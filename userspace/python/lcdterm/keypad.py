# SPDX-License-Identifier: GPL-2.0
"""A Terminal's claim on the keys.

From the first use the keys stay claimed, in raw mode between entries, so that
none is lost or echoed over the program's screen.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from . import abi
from .device import Device, Wait
from .errors import NotSupported, TerminalError
from .keys import CODES, Key, key_of
from .legend import codes_of_legend, kinds_of

Result = TypeVar("Result")
# A dialog never sleeps, but yields what to wait for. So the same code serves
# plain calls and asyncio, and closing the generator cancels it.
Dialog = Generator[Wait, None, Result]

_UNCLAIMED = abi.Entry()
_RAW = abi.Entry(abi.MODE_RAW)
# What a keyboard's shortcuts mean to the driver's editors.
SHORTCUTS = {"Ctrl-M": Key.ENTER, "Ctrl-U": Key.CLEAR, "Ctrl-C": Key.ESCAPE}
# What a claim with abi.ENTRY_KNOB gets from a knob.
TURN_UP, TURN_DOWN, HELD_ENTER = map(key_of, (
    abi.KEY_TURN_UP, abi.KEY_TURN_DOWN, abi.KEY_HELD_ENTER))

# A time-out looks this often whether its screen is covered.
_LOOKS_PER_TIMEOUT = 20
_SHORTEST_LOOK_SECONDS = 0.25


class Timeout:
    """A dialog's time-out. It rests while the screen is covered."""

    def __init__(self, device: Device, seconds: float | None) -> None:
        self._device = device
        self._seconds = seconds
        self._passed = 0.0
        self._looked_at = device.now()
        self._covered = False
        self._pause = 0.0
        self.is_set = seconds is not None

    def limit(self, pause: float | None) -> float | None:
        """How long to wait before has_run_out(): at most `pause`."""
        if self._seconds is None:
            return pause
        pause = pause or max(self._seconds / _LOOKS_PER_TIMEOUT,
                             _SHORTEST_LOOK_SECONDS)
        self._pause = pause if self._covered else \
            min(pause, self._seconds - self._passed)
        return self._pause

    def has_run_out(self) -> bool:
        if self._seconds is None:
            return False
        now = self._device.now()
        self._covered = not self._device.is_on_show()
        if not self._covered:
            # A wait that took much longer was in a signal handler's popup.
            self._passed += min(now - self._looked_at,
                                self._pause + _SHORTEST_LOOK_SECONDS)
        self._looked_at = now
        return self._passed >= self._seconds


class Keypad:
    def __init__(self, device: Device) -> None:
        self._device = device
        self._entry = _UNCLAIMED

    def claim(self, entry: abi.Entry, ends_secret: bool = False) -> None:
        """Unless the person has ended a secret, its rest stays discarded."""
        keep = abi.ENTRY_KEEP_DISCARDING if entry.mode and not ends_secret \
            else 0
        self._device.claim(entry._replace(flags=entry.flags | keep))
        self._entry = entry

    def kinds(self) -> int:
        """The abi.KEYS_* that there are now; devices come and go."""
        info = self._device.info()
        if not info.keys and not info.keypad_rows:
            raise NotSupported(
                f"{self._device.path} has no keys: add a keypad to its "
                "overlay, or attach an input device")
        return info.keys

    @contextmanager
    def telling_held_enter(self) -> Iterator[None]:
        """Inside `with`, keys come as for abi.ENTRY_KNOB."""
        with suppress(TerminalError):
            self.claim(_RAW._replace(flags=abi.ENTRY_KNOB))
        try:
            yield
        finally:
            with suppress(TerminalError):
                self.claim(_RAW)

    def available(self) -> list[int]:
        """The codes of the keys, as lcdterm_get_keys() gives them."""
        info = self._device.info()
        codes = codes_of_legend(self._device.legend())
        if info.keys and (info.inputs or not codes):
            # The driver tells only which kinds of key an input device has.
            kinds = info.keys & ~kinds_of(codes)
            codes += [CODES[key] for key in (Key.UP, Key.DOWN, Key.ENTER)]
            if kinds & abi.KEYS_DIGITS:
                codes += b"0123456789.-\b"
            if kinds & abi.KEYS_LETTERS:
                codes += range(ord(" "), ord("~") + 1)
        return list(dict.fromkeys(codes))

    def listen(self) -> None:
        if self._entry is _UNCLAIMED:
            self.kinds()
            self.claim(_RAW)

    def watch(self) -> None:
        """The program polls the file, and a keypad may be attached later."""
        if self._entry is _UNCLAIMED:
            self.claim(_RAW)

    def forget_typed_ahead(self) -> None:
        self.listen()
        self._device.discard_input()

    def _poll(self) -> str | None:
        data = self._device.read()
        return key_of(data[0]) if data else None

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

    def next_key_of_dialog(self, seconds: float | None) -> Dialog[str | None]:
        """As next_key(), but the time rests while the screen is covered."""
        timeout = Timeout(self._device, seconds)
        while True:
            key = yield from self.next_key(timeout.limit(None))
            if key is not None or timeout.has_run_out():
                return key

    def begin_entry(self, entry: abi.Entry) -> None:
        self.claim(entry)
        self._device.discard_input()

    def end_entry(self, ends_secret: bool = False) -> None:
        try:
            self.claim(_RAW, ends_secret)
            self._device.discard_input()
        except TerminalError:
            # Another program's masked entry has the keys for now.
            self.release()

    def release(self) -> None:
        self.claim(_UNCLAIMED)
