# SPDX-License-Identifier: GPL-2.0
"""A Device with no driver behind it: one screen of a FakeBoard."""

from __future__ import annotations

import math
import os
import time
import weakref
from collections.abc import Iterator
from contextlib import contextmanager

from .. import abi
from ..device import TIMED_OUT, Sleeper, Snapshot, Wait, closed_error
from ..errors import NotSupported
from ..keys import CODES, Key, key_of
from .board import FakeBoard
from .editor import LineEditor
from .screen import Screen

# A program that polls without waiting must still get through a pause.
_SHORTEST_WAIT_SECONDS = 0.001
_MOST_WAITS_WITHOUT_KEYS = 20000
# The shared screen ranks just above the background.
_SHARED_RANK = abi.LEVEL_BACKGROUND + 0.5
_WITHOUT_KNOB = bytes.maketrans(
    bytes([abi.KEY_TURN_UP, abi.KEY_TURN_DOWN, abi.KEY_HELD_ENTER]),
    bytes([CODES[Key.UP], CODES[Key.DOWN], CODES[Key.ENTER]]))


class OutOfKeys(AssertionError):
    """The program waits for a key, and the test has queued no more."""


class FakeDevice:
    path = "FakeTerminal"

    def __init__(self, info: abi.Info, board: FakeBoard,
                 options: abi.NewScreen) -> None:
        self._info = info
        self._board = board
        self.options = options
        self.rank = options.level or _SHARED_RANK
        self.screen = Screen(info.cols, info.rows)
        self.editor = LineEditor(self.screen)
        self.closed = False
        self.times_out_at = math.inf
        self._raw_secret_is_begun = False
        self._owes_a_clear = False
        self._used_at = board.now
        self._waiting = False
        self._sleeper = Sleeper()
        # It holds one byte while a key or a pause is due, for select().
        self._pipe = os.pipe()
        self._readable = False
        self._closers = [weakref.finalize(self, os.close, fd)
                         for fd in self._pipe]
        board.devices.append(self)
        board.settle()

    def require_open(self) -> None:
        if self.closed:
            raise closed_error(self.path)

    def set_readable(self, readable: bool) -> None:
        if readable and not self._readable:
            os.write(self._pipe[1], b"k")
        elif self._readable and not readable:
            os.read(self._pipe[0], 1)
        self._readable = readable

    def is_stale(self) -> bool:
        limit = self.options.stale_ms / 1000 or math.inf
        return not self._waiting and self._board.now > self._used_at + limit

    @property
    def secret_is_begun(self) -> bool:
        return self._raw_secret_is_begun or \
            bool(self.editor.options.mask and self.editor.is_open)

    def _abandon(self) -> None:
        had_text = self.editor.abandon()
        if self._raw_secret_is_begun or had_text and self.editor.options.mask:
            self._board.discard_rest_of_secret()
        self._raw_secret_is_begun = False

    def _pass_light_on(self) -> None:
        if self.screen.light_request is not None:
            self._board.backlight = self.screen.light_request
        self.screen.light_request = None

    def cover(self) -> None:
        self._pass_light_on()
        if self.secret_is_begun:
            self._owes_a_clear = self._raw_secret_is_begun
            self._abandon()

    def close(self) -> None:
        self._sleeper.wake()
        self.closed = True
        for close in self._closers:
            close()
        self._board.devices.remove(self)
        # The last screen stays in sight, for the test to look at.
        if self._board.devices:
            self._board.settle()

    def open_screen(self, options: abi.NewScreen) -> FakeDevice:
        return FakeDevice(self._info, self._board, options)

    def is_shared(self) -> bool:
        return self.options.level == abi.LEVEL_SHARED

    def is_on_show(self) -> bool:
        return self._board.shown is self

    def backlight_is_on(self) -> bool:
        if self._board.shown:
            self._board.shown._pass_light_on()
        request = self.screen.light_request
        return self._board.backlight if request is None else request

    def fileno(self) -> int:
        self.require_open()
        return self._pipe[0]

    def info(self) -> abi.Info:
        self.require_open()
        return self._info

    def snapshot(self) -> Snapshot:
        return Snapshot(tuple(ord(cell.character)
                              for cell in self.screen.cells),
                        self.screen.cursor)

    def _renew(self) -> None:
        self._used_at = self._board.now
        self._board.settle()

    def write(self, text: str) -> None:
        self.require_open()
        self.screen.write(text)
        self._renew()

    def flush(self) -> None:
        self.require_open()
        self._board.on_look()

    def _restart_timeout(self) -> None:
        timeout = self.editor.options.timeout_ms / 1000
        self.times_out_at = self._board.now + (timeout or math.inf)

    def claim(self, entry: abi.Entry) -> None:
        self.require_open()
        if entry.multitap_ms:
            raise NotSupported(
                "FakeTerminal has no multi-tap: ask without it and type the "
                "letters, or test with 'make demo'")
        # A picker that has got its answer claims again without discarding.
        self._raw_secret_is_begun = False
        self._abandon()
        if not entry.flags & abi.ENTRY_KEEP_DISCARDING and entry.mode:
            self._board.end_discarding()
        self.editor.options = entry
        self._restart_timeout()
        self._board.settle()

    def start_entry(self, text: str) -> None:
        options = self.editor.options
        self.editor.options = options._replace(flags=0)
        for character in text:
            self.editor.press(character)
        self.editor.options = options

    def legend(self) -> str:
        return self._board.legend

    def discard_input(self) -> None:
        self.require_open()
        self._owes_a_clear = False
        self._abandon()

    def _take_key(self, code: bytes) -> bytes | None:
        options = self.editor.options
        if not options.flags & abi.ENTRY_KNOB:
            code = code.translate(_WITHOUT_KNOB)
        key = key_of(code[0])
        is_raw_secret = bool(options.flags & abi.ENTRY_SECRET)
        if self._board.discards(key in (Key.ENTER, Key.CLEAR),
                                is_raw_secret or bool(options.mask)):
            return None
        self._restart_timeout()
        self._used_at = self._board.now
        if options.mode == abi.MODE_RAW:
            self._raw_secret_is_begun = is_raw_secret and key != Key.CLEAR
            return code
        line = self.editor.press(key)
        return None if line is None else f"{line}\n".encode()

    def read(self) -> bytes | None:
        self.require_open()
        board = self._board
        board.on_look()
        if self._owes_a_clear:
            self._owes_a_clear = False
            return bytes([CODES[Key.CLEAR]])
        if board.now >= self.times_out_at:
            self.times_out_at = math.inf
            self._abandon()
            return TIMED_OUT
        while self._readable and isinstance(key := board.queue[0], bytes):
            taken = self._take_key(key)
            board.unqueue()
            if taken is not None:
                return taken
            board.on_look()
        return None

    def now(self) -> float:
        return self._board.now

    def _longest(self, wait: Wait) -> float:
        seconds = math.inf if wait.seconds is None else wait.seconds
        return max(min(seconds, self.times_out_at - self._board.now),
                   _SHORTEST_WAIT_SECONDS)

    def _pass_time(self, wait: Wait) -> None:
        board, seconds = self._board, self._longest(wait)
        if not self._readable:
            board.waits_without_keys += 1
            if not wait.ends_by_itself or \
                    board.waits_without_keys > _MOST_WAITS_WITHOUT_KEYS:
                raise OutOfKeys(
                    "the program would wait for ever: queue more keys with "
                    "press(), type() or enter() before the call"
                    if self.is_on_show() else
                    "the program would wait for ever: its screen is covered")
            board.advance_to(board.now + seconds)
        elif isinstance(pause := board.queue[0], float):
            board.advance_to(board.now + min(seconds, pause))
            board.queue[0] = pause - seconds
            # Rounding must not leave a crumb, nor stop short of a time-out.
            if pause - seconds < _SHORTEST_WAIT_SECONDS / 2:
                board.advance_to(board.now + _SHORTEST_WAIT_SECONDS)
                board.unqueue()

    @contextmanager
    def _keeping_fresh(self) -> Iterator[None]:
        self._waiting = True
        self._renew()
        try:
            yield
        finally:
            self._waiting = False
            if not self.closed:
                self._renew()

    def wait(self, wait: Wait) -> None:
        with self._keeping_fresh():
            self._pass_time(wait)

    async def wait_async(self, wait: Wait) -> None:
        """With nothing queued it takes real time: another task may press."""
        with self._keeping_fresh():
            if self._readable:
                await self._sleeper.sleep(self.fileno(), 0)
                # Another task may have covered this screen meanwhile.
                if self._readable and not self.closed:
                    self._pass_time(wait)
                return
            seconds = self._longest(wait)
            began, start = self._board.now, time.monotonic()
            await self._sleeper.sleep(self.fileno(),
                                      None if seconds == math.inf else seconds)
            self._board.advance_to(began + time.monotonic() - start)

    def bell(self) -> None:
        self.require_open()
        self._board.beeps += 1
