# SPDX-License-Identifier: GPL-2.0
"""A terminal with a person at it: the same for the driver and the stand-in."""

import functools
import os
import time
from collections import deque

import lcdterm

from . import glass

MOST_LOOKS = 100


class Bench:
    """The person acts whenever the program waits."""

    def __init__(self, term):
        self.term = term
        self.glyphs = {}
        self.steps = deque()
        self._looks = 0
        self.attend()

    def attend(self):
        """The person attends to the screen that the terminal now uses."""
        device = self.term._device
        device.wait = functools.partial(self._wait, device.wait)

    def person(self, *steps):
        """A step is a key, a list of rows to wait for, or a function."""
        assert not self.steps, f"the person never got to {list(self.steps)}"
        self.steps.extend(steps)

    def _wanted(self, rows):
        padding = [""] * (self.term.rows - len(rows))
        return glass.looks_of(list(rows) + padding, self.glyphs)

    def expect(self, *rows):
        seen, wanted = self.look()[0], self._wanted(rows)
        assert seen == wanted, f"the glass shows {seen}, not {wanted}"

    def _wait(self, plain_wait, wait):
        while self.steps:
            step = self.steps[0]
            if isinstance(step, list) and \
                    self.look()[0] != self._wanted(step):
                self._looks += 1
                if wait.seconds is None or self._looks > MOST_LOOKS:
                    self.expect(*step)
                self.keep_still(wait.seconds)
                break
            self._looks = 0
            self.steps.popleft()
            if callable(step):
                step()
            elif isinstance(step, str):
                self.press(step)
                return
        plain_wait(wait)


class FakeBench(Bench):
    def press(self, key):
        self.term.press(key)

    def keep_still(self, seconds):
        self.term.pause(seconds)

    def take_in_new_screen(self):
        """Queued keys wait for each screen by themselves."""

    def sleep(self, seconds):
        self.term.pause(seconds)
        assert self.term.read_key(seconds) is None

    def look(self):
        return (glass.looks_of(self.term.screen, self.term.glyphs),
                self.term.cursor)


def start(*command):
    return os.posix_spawnp(command[0], command, os.environ)


def finish(pid):
    assert os.waitpid(pid, 0)[1] == 0, "a command has failed"


class RealBench(Bench):
    def __init__(self):
        super().__init__(lcdterm.Terminal())
        self._board = os.open(glass.BOARD, os.O_RDWR)
        self._display = os.open("/dev/lcdterm", os.O_WRONLY)
        # An entry that the story before left open would show a cursor.
        self.term._device.discard_input()
        os.write(self._display, b"\033c")

    def close(self):
        self.term.close()
        os.close(self._board)
        os.close(self._display)

    def keep_still(self, seconds):
        """Real time passes by itself."""

    def take_in_new_screen(self):
        time.sleep(0.8)

    def press(self, *keys):
        finish(start("board", "press", *map(str, keys)))

    def sleep(self, seconds):
        assert self.term.read_key(seconds) is None

    def expect_soon(self, *rows):
        """fsync() waits only for the shared screen."""
        time.sleep(0.2)
        self.expect(*rows)

    def glass(self):
        os.fsync(self._display)
        return glass.Glass(self._board)

    def look(self):
        seen = self.glass()
        return seen.rows, seen.cursor
