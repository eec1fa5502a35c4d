# SPDX-License-Identifier: GPL-2.0
"""The system calls on an open terminal. The stand-in replaces this layer."""

from __future__ import annotations

import array
import errno
import fcntl
import io
import os
import select
import struct
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, Protocol

from . import abi, escapes
from .errors import NotSupported, TerminalError, explained

# What read() gives once the claim's time-out has run out. No line is empty.
TIMED_OUT = b""
# lcdtermctl run names in it the descriptor by which its screen can be joined.
_SCREEN_VARIABLE = "LCDTERM_SCREEN_FD"
_NEWER_FLAGS = abi.ENTRY_KEEP_DISCARDING | abi.ENTRY_KNOB | abi.ENTRY_CANCEL


class Wait(NamedTuple):
    """Sleep until there is something to read, but at most `seconds`.

    `ends_by_itself` is false if nothing but a key can end the caller's wait.
    """

    seconds: float | None
    ends_by_itself: bool


class Snapshot(NamedTuple):
    """The cells row by row, and the index of the cursor's."""

    cells: tuple[int, ...]
    cursor: int


class Device(Protocol):
    """Only flush() and wait() may sleep. A wait may end early."""

    path: str

    @property
    def closed(self) -> bool: ...
    def close(self) -> None: ...
    def fileno(self) -> int: ...
    def info(self) -> abi.Info: ...
    def snapshot(self) -> Snapshot: ...
    def write(self, text: str) -> None: ...
    def flush(self) -> None: ...
    def claim(self, entry: abi.Entry) -> None: ...
    def start_entry(self, text: str) -> None: ...
    def legend(self) -> str: ...
    def discard_input(self) -> None: ...
    def read(self) -> bytes | None: ...
    def now(self) -> float: ...
    def wait(self, wait: Wait) -> None: ...
    async def wait_async(self, wait: Wait) -> None: ...
    def bell(self) -> None: ...
    def is_shared(self) -> bool: ...
    def is_on_show(self) -> bool: ...
    def backlight_is_on(self) -> bool: ...
    def open_screen(self, options: abi.NewScreen) -> Device: ...


def closed_error(path: str) -> ValueError:
    return ValueError(f"{path} has been closed: open a new Terminal")


class Sleeper:
    """Lets one asyncio task sleep on a file, and another close the file."""

    def __init__(self) -> None:
        self._end: Callable[[], None] | None = None

    async def sleep(self, fd: int, seconds: float | None) -> None:
        # Importing it takes a second on a small board, so only its users pay.
        import asyncio

        loop = asyncio.get_running_loop()
        woken = loop.create_future()

        def end() -> None:
            loop.remove_reader(fd)
            if not woken.done():
                woken.set_result(None)

        loop.add_reader(fd, self.wake)
        self._end = end
        timer = None if seconds is None else \
            loop.call_later(seconds, self.wake)
        try:
            await woken
        finally:
            if timer:
                timer.cancel()
            self.wake()

    def wake(self) -> None:
        end, self._end = self._end, None
        if end:
            end()


class KernelDevice:
    """An open /dev/lcdterm."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._sleeper = Sleeper()
        self._stale_seconds = 0.0
        with self._explaining():
            fd = os.open(path, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
        # A file object closes the descriptor if the program forgets to.
        self._file = io.FileIO(fd, "r+")

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            # Without a number, it is a signal handler's own TimeoutError.
            if error.errno is None:
                raise
            raise explained(error, self.path) from None

    def _ioctl(self, request: int, argument: bytes) -> bytearray:
        buffer = bytearray(argument)
        with self._explaining():
            fcntl.ioctl(self.fileno(), request, buffer)
        return buffer

    def _newer_ioctl(self, purpose: str, request: int,
                     argument: bytes) -> None:
        try:
            self._ioctl(request, argument)
        except TerminalError as error:
            if error.errno != errno.ENOTTY:
                raise
            raise NotSupported(
                f"the lcdterm.ko that is loaded is too old for {purpose}: "
                "upgrade it, or reload it") from None

    def _state(self) -> abi.State:
        try:
            reply = self._ioctl(abi.GET_STATE, bytes(abi.STATE.size))
        except TerminalError as error:
            if error.errno != errno.ENOTTY:
                raise
            # An older module has one screen, and does not tell of its light.
            return abi.State(abi.STATE_ON_SHOW | abi.STATE_BACKLIGHT_ON)
        return abi.State(*abi.STATE.unpack(reply))

    def move_to_new_screen(self, options: abi.NewScreen) -> None:
        self._newer_ioctl("screens", abi.NEW_SCREEN,
                          abi.SCREEN_OPTIONS.pack(*options))
        self._stale_seconds = options.stale_ms / 1000

    def join_inherited_screen(self) -> None:
        """Does nothing unless lcdtermctl run has a screen on this terminal."""
        number = os.environ.get(_SCREEN_VARIABLE)
        if not number:
            return
        try:
            self._ioctl(abi.JOIN_SCREEN, abi.DESCRIPTOR.pack(int(number)))
        except (TerminalError, ValueError, struct.error) as error:
            code = getattr(error, "errno", errno.EBADF)
            if code == errno.EXDEV:
                return
            if code not in (errno.EBADF, errno.EINVAL):
                raise
            raise TerminalError(
                errno.EBADF, f"descriptor {number}, which {_SCREEN_VARIABLE} "
                "names, has been closed or replaced: pass it on with "
                "pass_fds, or unset the variable") from None
        self._stale_seconds = self._state().stale_ms / 1000

    def open_screen(self, options: abi.NewScreen) -> KernelDevice:
        device = KernelDevice(self.path)
        try:
            device.move_to_new_screen(options)
        except BaseException:
            device.close()
            raise
        return device

    def is_shared(self) -> bool:
        return self._state().level == abi.LEVEL_SHARED

    def is_on_show(self) -> bool:
        return bool(self._state().flags & abi.STATE_ON_SHOW)

    def backlight_is_on(self) -> bool:
        return bool(self._state().flags & abi.STATE_BACKLIGHT_ON)

    @property
    def closed(self) -> bool:
        return self._file.closed

    def close(self) -> None:
        self._sleeper.wake()
        self._file.close()

    def fileno(self) -> int:
        if self.closed:
            raise closed_error(self.path)
        return self._file.fileno()

    def info(self) -> abi.Info:
        reply = self._ioctl(abi.GET_INFO, bytes(abi.INFO.size))
        return abi.Info(*abi.INFO.unpack(reply))

    def snapshot(self) -> Snapshot:
        reply = self._ioctl(abi.GET_SCREEN, bytes(abi.SCREEN.size))
        cols, rows, cursor, *cells = abi.SCREEN.unpack(reply)
        return Snapshot(tuple(cells[:cols * rows]), cursor)

    def write(self, text: str) -> None:
        # Slicing a view copies nothing, however many writes it takes.
        rest = memoryview(escapes.encoded(text))
        with self._explaining():
            while rest:
                rest = rest[os.write(self.fileno(), rest):]

    def flush(self) -> None:
        with self._explaining():
            os.fsync(self.fileno())

    def claim(self, entry: abi.Entry) -> None:
        try:
            self._ioctl(abi.SET_ENTRY, abi.ENTRY.pack(*entry))
        except TerminalError as error:
            # After an upgrade, the older module may be loaded until a reboot.
            if error.errno != errno.EINVAL:
                raise
            older = entry._replace(flags=entry.flags & ~_NEWER_FLAGS)
            self._ioctl(abi.SET_ENTRY, abi.ENTRY.pack(*older))

    def start_entry(self, text: str) -> None:
        characters = array.array("B", text.encode("ascii"))
        self._ioctl(abi.SET_TEXT, abi.TEXT.pack(*characters.buffer_info()))

    def legend(self) -> str:
        """It is "" without a keypad, and where sysfs cannot be read."""
        number = os.fstat(self.fileno()).st_rdev
        folder = f"/sys/dev/char/{os.major(number)}:{os.minor(number)}"
        try:
            with open(f"{folder}/legend", encoding="ascii") as file:
                return file.read().rstrip("\n")
        except OSError:
            return ""

    def discard_input(self) -> None:
        self._ioctl(abi.DISCARD_INPUT, b"")

    def read(self) -> bytes | None:
        """A line or a raw key, TIMED_OUT, or None if there is neither yet."""
        with self._explaining():
            try:
                return os.read(self.fileno(), abi.MAX_LINE + 1)
            except BlockingIOError:
                return None
            except OSError as error:
                if error.errno != errno.ETIMEDOUT:
                    raise
                return TIMED_OUT

    def now(self) -> float:
        return time.monotonic()

    def _keep_fresh(self, wait: Wait) -> float | None:
        """Renews the time limit, and returns how long it is safe to sleep."""
        if not self._stale_seconds:
            return wait.seconds
        with self._explaining():
            os.write(self.fileno(), b"")
        longest = self._stale_seconds / 3
        return longest if wait.seconds is None else min(wait.seconds, longest)

    def wait(self, wait: Wait) -> None:
        seconds = self._keep_fresh(wait)
        poller = select.poll()
        poller.register(self.fileno(), select.POLLIN)
        poller.poll(None if seconds is None else seconds * 1000)

    async def wait_async(self, wait: Wait) -> None:
        await self._sleeper.sleep(self.fileno(), self._keep_fresh(wait))

    def bell(self) -> None:
        self._newer_ioctl("beep()", abi.RING_BELL, b"")
