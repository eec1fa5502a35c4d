# SPDX-License-Identifier: GPL-2.0
"""Terminal: checks the arguments, draws, and runs the dialogs."""

from __future__ import annotations

import os
from collections.abc import AsyncIterator, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal, TypeVar

from . import abi, escapes
from .ask import Question, ask
from .cells import (GLYPH_COLUMNS, GLYPH_ROWS, GLYPH_SLOTS, GLYPHS, dots_of,
                    fitted, lines_of, one_line_of)
from .device import Device, KernelDevice, closed_error
from .errors import (NotSupported, real_number, screen_options,
                     seconds_or_none, whole_number)
from .keypad import Dialog, Keypad
from .keys import key_of
from .menu import Menu
from .prompt import Prompt
from .screen import OpenScreen

_Self = TypeVar("_Self", bound="Terminal")
Level = Literal["background", "normal", "alert"]

# The popups that the running task or thread is inside, the innermost last.
_entered_popups: ContextVar[tuple[OpenScreen, ...]] = \
    ContextVar("popups", default=())

# The block elements that the font draws with 0 to 5 columns of dots.
_BLOCKS = " ▏▍▌▊█"
# A sum of percentages may end a little beyond the scale.
_BAR_SLACK = 0.5


class Terminal:
    """An open lcdterm terminal. Rows and columns count from 0.

    `path` is $LCDTERM_DEVICE if left out, or else /dev/lcdterm. With `level`
    or `stale`, it has a screen of its own, which ends when it is closed.
    Otherwise it uses that of lcdtermctl run, or else the shared screen.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None, *,
                 level: Level | None = None,
                 stale: float | None = None) -> None:
        options = self._options_for(level, stale)
        if path is None:
            path = os.environ.get("LCDTERM_DEVICE") or "/dev/lcdterm"
        device = KernelDevice(os.fspath(path))
        try:
            self._use(device)
            if options:
                device.move_to_new_screen(options)
            else:
                device.join_inherited_screen()
        except BaseException:
            device.close()
            raise

    @staticmethod
    def _options_for(level: Level | None,
                     stale: float | None) -> abi.NewScreen | None:
        if level is None and stale is None:
            return None
        return screen_options("normal" if level is None else level, stale)

    def _use(self, device: Device) -> None:
        self._info = device.info()
        self._main = OpenScreen(device)
        self._popups: list[OpenScreen] = []
        self._glyph_escapes: dict[int, str] = {}

    @property
    def _screen(self) -> OpenScreen:
        """This task's or thread's innermost popup, or else the main screen."""
        return next((screen for screen in reversed(_entered_popups.get())
                     if screen in self._popups), self._main)

    @property
    def _device(self) -> Device:
        return self._screen.device

    @property
    def _keypad(self) -> Keypad:
        return self._screen.keypad

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Gives the keys back. Only on the shared screen, the text stays."""
        for screen in (*self._popups, self._main):
            screen.close()

    @contextmanager
    def popup(self: _Self, level: Level = "alert",
              stale: float | None = None) -> Iterator[_Self]:
        """Inside `with`, this task or thread uses a new, blank screen.

        Others keep to the screen beneath, which is back afterwards.
        """
        options = screen_options(level, stale)
        if self._main.device.closed:
            raise closed_error(self._main.device.path)
        screen = OpenScreen(self._main.device.open_screen(options))
        self._popups.append(screen)
        _entered_popups.set((*_entered_popups.get(), screen))
        try:
            # The characters that glyph() has returned must work here too.
            screen.device.write("".join(self._glyph_escapes.values()))
            yield self
        finally:
            _entered_popups.set(tuple(each for each in _entered_popups.get()
                                      if each is not screen))
            self._popups.remove(screen)
            screen.close()

    @property
    def rows(self) -> int:
        return self._info.rows

    @property
    def cols(self) -> int:
        return self._info.cols

    def clear(self) -> None:
        """Blanks the display, and puts the cursor at the top left."""
        self._device.write(escapes.CLEAR)

    def _field(self, row: int, col: int | None,
               width: int | None) -> tuple[int, int, int]:
        row = whole_number("row", row, 0, self.rows - 1)
        col = 0 if col is None else whole_number("col", col, 0, self.cols - 1)
        if width is None:
            return row, col, self.cols - col
        return row, col, whole_number("width", width, 1, self.cols - col)

    def print(self, text: object = "", row: int | None = None,
              col: int | None = None, width: int | None = None,
              align: Literal["left", "center", "right"] = "left", *,
              end: str = "\n") -> None:
        """Shows text at once. Escapes in it are not obeyed.

        With `row`, each line fills `width` cells (the rest of the row if left
        out), what does not fit is cut, and the cursor stays where it was.
        Without, the text and `end` go to the cursor, and wrap and scroll.
        """
        lines = lines_of(text)
        if row is not None:
            row, col, width = self._field(row, col, width)
            if len(lines) > 1 and not lines[-1]:
                lines.pop()
            self._device.write(escapes.aside("".join(
                escapes.go_to(at, col) + fitted(line, width, align)
                for at, line in zip(range(row, self.rows), lines))))
            return
        if col is not None:
            raise ValueError("col needs a row: give both, or neither")
        if width is not None:
            width = whole_number("width", width, 1, self.cols)
            lines = [fitted(line, width, align) for line in lines]
        elif align != "left":
            lines = [fitted(line, max(self.cols, len(line)), align)
                     for line in lines]
        self._device.write("\n".join(lines) + "\n".join(lines_of(end)))

    def bar(self, percent: float, row: int | None = None, col: int = 0,
            width: int | None = None) -> None:
        """Draws a bar, on the last row if `row` is left out."""
        share = real_number("percent", percent, 0, 100, _BAR_SLACK) / 100
        # An LED matrix shows one cell at a time.
        if width is None and self._info.flags & abi.HAS_LEDS:
            width = 1
        row, col, width = self._field(
            self.rows - 1 if row is None else row, col, width)
        full, rest = divmod(int(share * width * GLYPH_COLUMNS + 0.5),
                            GLYPH_COLUMNS)
        self.print(_BLOCKS[-1] * full + _BLOCKS[rest], row, col, width)

    def glyph(self, slot: int, dots: str | Iterable[int | str]) -> str:
        """Defines glyph 0 to 7, and returns the character that shows it.

        `dots` has up to 8 rows from the top, as numbers or like ".#.#.".
        In a single string, blanks or newlines part the rows.
        """
        slot = whole_number("slot", slot, 0, GLYPH_SLOTS - 1)
        drawing = dots.split() if isinstance(dots, str) else dots
        rows = [dots_of(row, number) for number, row in enumerate(drawing)]
        whole_number("the number of rows", len(rows), 1, GLYPH_ROWS)
        rows += [0] * (GLYPH_ROWS - len(rows))
        self._device.write(escape := escapes.define_glyph(slot, rows))
        if self._screen is self._main:
            self._glyph_escapes[slot] = escape
        return GLYPHS[slot]

    @property
    def has_backlight(self) -> bool:
        """Whether the backlight can be switched."""
        return bool(self._info.flags & abi.HAS_BACKLIGHT)

    @property
    def backlight(self) -> bool:
        """Whether the light is switched on. Set it to switch the light."""
        return not self.has_backlight or self._device.backlight_is_on()

    @backlight.setter
    def backlight(self, on: bool) -> None:
        if on not in (True, False):
            raise ValueError(
                f"the backlight takes True or False, not {on!r}: to dim it, "
                "set its LED's brightness in /sys/class/leds")
        if not on and not self.has_backlight:
            raise NotSupported(
                f"{self._device.path} cannot switch its backlight: name the "
                "pin in its overlay, or check has_backlight first")
        self._device.write(escapes.backlight(on))

    def beep(self) -> None:
        """Pulses the buzzer or LED that has the trigger lcdterm-bell."""
        self._device.bell()

    def flush(self) -> None:
        """Waits until the display shows the text, and reports a bus error."""
        self._device.flush()

    def fileno(self) -> int:
        """For select(): takes the keys, and is readable while one waits."""
        self._keypad.watch()
        return self._device.fileno()

    def release_keys(self) -> None:
        """Lets other programs have the keys, until the next call for one."""
        self._screen.require_no_dialog()
        self._keypad.release()

    def read_key(self, timeout: float | None = None) -> str | None:
        """A character or a Key; None after `timeout` seconds without one."""
        return self._screen.run(
            self._keypad.next_key(seconds_or_none(timeout)))

    async def read_key_async(self, timeout: float | None = None) -> str | None:
        """read_key() for asyncio. Cancelling it loses no key."""
        return await self._screen.run_async(
            self._keypad.next_key(seconds_or_none(timeout)))

    def keys(self, timeout: float | None = None) -> Iterator[str]:
        """Each key as it comes, until `timeout` seconds pass without one."""
        while (key := self.read_key(timeout)) is not None:
            yield key

    async def keys_async(self,
                         timeout: float | None = None) -> AsyncIterator[str]:
        """keys() for `async for`."""
        while (key := await self.read_key_async(timeout)) is not None:
            yield key

    @property
    def available_keys(self) -> tuple[str, ...]:
        """The keys that can be pressed, first those of the keypad."""
        return tuple(map(key_of, self._keypad.available()))

    def _ask(self, prompt: object, *line: Any, row: int | None = None,
             clear: bool = False, **options: Any) -> Dialog[str | None]:
        if row is not None:
            row = whole_number("row", row, 0, self.rows - 1)
        question = Question(*line, **options)
        return ask(self._device, self._keypad,
                   Prompt(self._device, lines_of(prompt), row, clear),
                   question, question.entry())

    def ask(self, prompt: object = "", mask: bool | str = False,
            digits: bool = False, min_length: int = 0,
            max_length: int | None = None, timeout: float | None = None, *,
            row: int | None = None, multitap: bool | float = False,
            clear: bool = False, allow: str | None = None, ascii: bool = False,
            auto_enter: bool = False, pick: bool = False, text: object = "",
            range: tuple[float, float] | None = None,
            step: float | None = None,
            type: Literal["time", "date", "ipv4"] | None = None,
            cancel: bool | None = None) -> str | None:
        """Shows the prompt at the cursor or in `row`, and returns the answer.

        It returns None after `timeout` seconds without a key, or if the person
        cancels. Then, and after an exception, the prompt and what was typed
        are erased. The options are those of lcdtermctl ask.
        """
        return self._screen.run(self._ask(
            prompt, mask, digits, min_length, max_length, timeout, row=row,
            multitap=multitap, clear=clear, allow=allow, ascii=ascii,
            auto_enter=auto_enter, pick=pick, text=text, range=range,
            step=step, type=type, cancel=cancel))

    async def ask_async(self, prompt: object = "", mask: bool | str = False,
                        digits: bool = False, min_length: int = 0,
                        max_length: int | None = None,
                        timeout: float | None = None,
                        **options: Any) -> str | None:
        """ask() for asyncio. Cancelling it erases the prompt and the entry."""
        return await self._screen.run_async(self._ask(
            prompt, mask, digits, min_length, max_length, timeout, **options))

    def _menu(self, items: Iterable[object], title: object,
              timeout: float | None, start: int, numbered: bool,
              cancel: bool | None) -> Dialog[int | None]:
        if isinstance(items, (str, bytes)):
            raise TypeError("items must be a list of texts, not one text")
        labels = [one_line_of(item) for item in items]
        if not labels:
            raise ValueError("a menu needs at least one item")
        menu = Menu(self._device, self._keypad, labels,
                    None if title is None else one_line_of(title),
                    whole_number("start", start, 0, len(labels) - 1), numbered)
        return menu.run(seconds_or_none(timeout),
                        timeout is not None if cancel is None else cancel)

    def menu(self, items: Iterable[object], title: object = None,
             timeout: float | None = None, *, start: int = 0,
             numbered: bool = False, cancel: bool | None = None) -> int | None:
        """Returns the index of the chosen item, and leaves the display blank.

        It returns None for Backspace, Clear or Escape, and after `timeout`
        seconds without a key.
        """
        return self._screen.run(
            self._menu(items, title, timeout, start, numbered, cancel))

    async def menu_async(self, items: Iterable[object], title: object = None,
                         timeout: float | None = None, *,
                         start: int = 0, numbered: bool = False,
                         cancel: bool | None = None) -> int | None:
        """menu() for asyncio. Cancelling it leaves the display blank."""
        return await self._screen.run_async(
            self._menu(items, title, timeout, start, numbered, cancel))
