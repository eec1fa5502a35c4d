# SPDX-License-Identifier: GPL-2.0
"""What the screens of a FakeTerminal share: the keys, the clock, the glass.

A queued key is pressed only when the screen on show looks for one, as if by a
person who waits for each prompt. So none is refused after a change of screen.
The clock jumps over pauses, so tests do not sleep.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable
from typing import TYPE_CHECKING

from .. import abi

if TYPE_CHECKING:
    from .device import FakeDevice

# The times of driver/term/router.h and driver/term/stack.h.
_QUIET_SECONDS = 3
_SECRET_WAIT_SECONDS = 10


class FakeBoard:
    def __init__(self, on_look: Callable[[], None], legend: str) -> None:
        self.legend = legend
        self.on_look = on_look
        # The open screens, the oldest first.
        self.devices: list[FakeDevice] = []
        self.shown: FakeDevice | None = None
        # Keys are bytes, and pauses are seconds.
        self.queue: deque[bytes | float] = deque()
        self.now = 0.0
        self.key_at = -math.inf
        self.waits_without_keys = 0
        self.beeps = 0
        self.backlight = True
        self._discard_until = -math.inf
        self._secret_was_elsewhere = False

    def add_to_queue(self, event: bytes | float) -> None:
        self.queue.append(event)
        self.waits_without_keys = 0
        self.settle()

    def unqueue(self) -> None:
        self.queue.popleft()
        self.settle()

    def advance_to(self, time: float) -> None:
        """The time-outs of covered screens rest meanwhile."""
        for device in self.devices:
            if device is not self.shown:
                device.times_out_at += max(time - self.now, 0)
        self.now = max(time, self.now)

    def discard_rest_of_secret(self) -> None:
        self._secret_was_elsewhere &= self.now <= self._discard_until
        self._discard_until = self.now + _QUIET_SECONDS

    def end_discarding(self) -> None:
        if not self._secret_was_elsewhere:
            self._discard_until = -math.inf

    def discards(self, ends_entry: bool, would_be_hidden: bool) -> bool:
        """Call it for each key."""
        self.key_at = self.now
        if self.now > self._discard_until:
            return False
        self._discard_until = \
            -math.inf if ends_entry else self.now + _QUIET_SECONDS
        return self._secret_was_elsewhere or not would_be_hidden

    def _highest(self) -> FakeDevice | None:
        fresh = [device for device in self.devices if not device.is_stale()]
        top = max(reversed(fresh), key=lambda each: each.rank, default=None)
        if top and self.shown and self.shown in fresh and \
                self.shown.secret_is_begun and \
                top.options.level != abi.LEVEL_ALERT and \
                self.now <= self.key_at + _SECRET_WAIT_SECONDS:
            return self.shown
        return top

    def settle(self) -> None:
        """Call it after anything that may change which screen is on show."""
        highest = self._highest()
        if highest is not self.shown:
            if self.shown:
                self.shown.cover()
            self._secret_was_elsewhere = True
            self.shown = highest
        for device in self.devices:
            device.set_readable(device is self.shown and bool(self.queue))
