# SPDX-License-Identifier: GPL-2.0
"""A Device with no driver behind it: a screen, queued keys and a clock.

A queued key is pressed only when the program looks for one, as if by a person
who waits for each prompt. The clock jumps over pauses, so tests do not sleep.
"""

from __future__ import annotations

import math
import os
import time
import weakref
from collections import deque
from collections.abc import Callable

from .. import abi
from ..device import TIMED_OUT, Sleeper, Snapshot, Wait, closed_error
from ..errors import NotSupported
from ..keys import key_of
from .editor import LineEditor
from .screen import Screen

# A program that polls without waiting must still get through a pause.
_SHORTEST_WAIT_SECONDS = 0.001
_MOST_WAITS_WITHOUT_KEYS = 20000


class OutOfKeys(AssertionError):
    """The program waits for a key, and the test has queued no more."""


class FakeDevice:
    path = "FakeTerminal"

    def __init__(self, info: abi.Info, on_look: Callable[[], None]) -> None:
        self._info = info
        self._on_look = on_look
        self.screen = Screen(info.cols, info.rows)
        self.editor = LineEditor(self.screen)
        self.closed = False
        self.beeps = 0
        # Keys are bytes, and pauses are seconds.
        self._queue: deque[bytes | float] = deque()
        self._now = 0.0
        self._times_out_at = math.inf
        self._waits_without_keys = 0
        self._sleeper = Sleeper()
        # It holds one byte while the queue holds anything, for select().
        self._pipe = os.pipe()
        self._closers = [weakref.finalize(self, os.close, fd)
                         for fd in self._pipe]

    def _require_open(self) -> None:
        if self.closed:
            raise closed_error(self.path)

    def queue(self, event: bytes | float) -> None:
        self._require_open()
        if not self._queue:
            os.write(self._pipe[1], b"k")
        self._queue.append(event)
        self._waits_without_keys = 0

    def _unqueue(self) -> None:
        self._queue.popleft()
        if not self._queue:
            os.read(self._pipe[0], 1)

    def close(self) -> None:
        self._sleeper.wake()
        self.closed = True
        for close in self._closers:
            close()

    def fileno(self) -> int:
        self._require_open()
        return self._pipe[0]

    def info(self) -> abi.Info:
        self._require_open()
        return self._info

    def snapshot(self) -> Snapshot:
        return Snapshot(tuple(ord(cell.character)
                              for cell in self.screen.cells),
                        self.screen.cursor)

    def write(self, text: str) -> None:
        self._require_open()
        self.screen.write(text)

    def flush(self) -> None:
        self._require_open()
        self._on_look()

    def _restart_timeout(self) -> None:
        timeout = self.editor.options.timeout_ms / 1000
        self._times_out_at = self._now + (timeout or math.inf)

    def claim(self, entry: abi.Entry) -> None:
        self._require_open()
        if entry.multitap_ms:
            raise NotSupported(
                "FakeTerminal has no multi-tap: ask without it and type the "
                "letters, or test with 'make demo'")
        self.editor.abandon()
        self.editor.options = entry
        self._restart_timeout()

    def start_entry(self, text: str) -> None:
        for character in text:
            self.editor.press(character)

    def discard_input(self) -> None:
        self._require_open()
        self.editor.abandon()

    def read(self) -> bytes | None:
        self._require_open()
        self._on_look()
        if self._now >= self._times_out_at:
            self._times_out_at = math.inf
            self.editor.abandon()
            return TIMED_OUT
        while self._queue and isinstance(key := self._queue[0], bytes):
            self._unqueue()
            self._restart_timeout()
            if self.editor.options.mode == abi.MODE_RAW:
                return key
            line = self.editor.press(key_of(key[0]))
            if line is not None:
                return f"{line}\n".encode()
            self._on_look()
        return None

    def now(self) -> float:
        return self._now

    def _longest(self, wait: Wait) -> float:
        seconds = math.inf if wait.seconds is None else wait.seconds
        return max(min(seconds, self._times_out_at - self._now),
                   _SHORTEST_WAIT_SECONDS)

    def wait(self, wait: Wait) -> None:
        seconds = self._longest(wait)
        if not self._queue:
            self._waits_without_keys += 1
            if not wait.ends_by_itself or \
                    self._waits_without_keys > _MOST_WAITS_WITHOUT_KEYS:
                raise OutOfKeys(
                    "the program would wait for ever: queue more keys with "
                    "press(), type() or enter() before the call")
            self._now += seconds
        elif isinstance(pause := self._queue[0], float):
            self._now += min(seconds, pause)
            self._queue[0] = pause - seconds
            # Rounding must not leave a crumb, nor stop short of a time-out.
            if pause - seconds < _SHORTEST_WAIT_SECONDS / 2:
                self._now += _SHORTEST_WAIT_SECONDS
                self._unqueue()

    async def wait_async(self, wait: Wait) -> None:
        """With nothing queued it takes real time: another task may press."""
        if self._queue:
            await self._sleeper.sleep(self.fileno(), 0)
            self.wait(wait)
            return
        seconds, start = self._longest(wait), time.monotonic()
        await self._sleeper.sleep(self.fileno(),
                                  None if seconds == math.inf else seconds)
        self._now += time.monotonic() - start

    def bell(self, keep_keys: Callable[[], None]) -> None:
        self._require_open()
        self.beeps += 1
