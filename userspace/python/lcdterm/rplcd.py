# SPDX-License-Identifier: GPL-2.0
"""RPLCD's CharLCD interface on an lcdterm terminal.

    from lcdterm.rplcd import CharLCD
    lcd = CharLCD("PCF8574", 0x27)    # shows what RPLCD would
    lcd = CharLCD()                   # has the display's size, and Unicode
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, NoReturn

from . import escapes
from .cells import GLYPH_ROWS, GLYPH_SLOTS, GLYPHS, cells_of
from .charmaps import CHARMAPS, codes_of
from .display_memory import SECOND_LINE_ADDRESS, DisplayMemory
from .errors import NotSupported, whole_number
from .rplcd_wiring import EXPANDERS, wiring_of
from .terminal import Terminal

__all__ = ["CharLCD", "cleared", "cursor"]

_RPLCD_COLS, _RPLCD_ROWS = 20, 4
_PIECES = re.compile("(\r\n|\n\r|[\r\n\x00-\x07])")
_FIRST_ROM_CODE = 0x10
_ESC = 0x1b
_DOTS = 0x1f
# No ROM code can be sent for an escape, so the charmap's character stands in.
_AT_ESC = {"A00": " ", "A02": "←", "ST0B": "∫"}

# An HD44780 instruction is named by its highest bit. The bits below are flags.
(_CLEAR, _HOME, _ENTRY_MODE, _DISPLAY_CONTROL, _SHIFT, _FUNCTION_SET,
 _GLYPH_ADDRESS, _CELL_ADDRESS) = (1 << bit for bit in range(8))
_INCREMENT, _WITH_SHIFT = 0x02, 0x01
_DISPLAY_ON, _LINE_ON, _BLINK_ON = 0x04, 0x02, 0x01
_WHOLE_DISPLAY, _RIGHTWARDS = 0x08, 0x04
_CURSOR_MODES = {"hide": 0, "line": _LINE_ON, "blink": _BLINK_ON}


class _BadGlyph(ValueError, AssertionError):
    """RPLCD documents an AssertionError, so programs may catch that."""


class _Size(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _one_of(name: str, value: str, *choices: str) -> str:
    if value not in choices:
        raise ValueError(f"{name} must be one of "
                         f"{', '.join(map(repr, choices))}, not {value!r}")
    return value


class CharLCD:
    """`terminal` is a Terminal, a path, or None for the default terminal.

    Given RPLCD's arguments for the wiring, it behaves as RPLCD does: it
    believes `cols` and `rows`, and sends the ROM codes of `charmap`.
    """

    def __init__(self,
                 terminal: Terminal | str | os.PathLike[str] | int | None
                 = None, *wiring: object, cols: int | None = None,
                 rows: int | None = None, dotsize: int = 8,
                 charmap: str = "A02", auto_linebreaks: bool = True,
                 backlight_enabled: bool = True, **pins: object) -> None:
        if isinstance(terminal, int) or terminal in EXPANDERS:
            terminal, wiring = None, (terminal, *wiring)
        elif hasattr(terminal, "set_mode"):
            raise TypeError("the driver needs no pigpio: remove the first "
                            "argument from CharLCD()")
        elif wiring:
            raise TypeError(f"{terminal!r} is neither a terminal alone nor "
                            "PCF8574, MCP23008 or MCP23017")
        self._as_rplcd = bool(wiring or pins)
        given = wiring_of(wiring, pins) if self._as_rplcd else {}
        if given.get("dotsize", dotsize) != GLYPH_ROWS:
            raise NotSupported("lcdterm has only the font of 5x8 dots: "
                               "remove dotsize from CharLCD()")
        self._charmap = _one_of("charmap", given.get("charmap", charmap),
                                *CHARMAPS)
        self._lacks_backlight_pin = given.get("pin_backlight", 0) is None
        self.auto_linebreaks = given.get("auto_linebreaks", auto_linebreaks)
        self._owns_terminal = not isinstance(terminal, Terminal)
        self.terminal = terminal if isinstance(terminal, Terminal) else \
            Terminal(terminal)
        self.lcd = _Size(self.terminal.rows, self.terminal.cols, dotsize)
        self._memory = DisplayMemory(self.lcd.cols, self.lcd.rows)
        self._row = self._col = 0
        self._step = 1
        self._shifts_on_write = False
        self._just_wrapped = False
        self._display_on = True
        self._cursor_flags = 0
        # The glyph memory, and the address in it while data goes there.
        self._dots = [0] * (GLYPH_SLOTS * GLYPH_ROWS)
        self._dots_address: int | None = None
        try:
            if self._as_rplcd:
                self._begin_as_rplcd(given.get("cols", cols),
                                     given.get("rows", rows))
            else:
                self._require_size(cols, rows)
                self._show(escapes.RESET)
            if not self._lacks_backlight_pin:
                self.backlight_enabled = given.get("backlight_enabled",
                                                   backlight_enabled)
        except BaseException:
            self.close()
            raise

    def _begin_as_rplcd(self, cols: int | None, rows: int | None) -> None:
        """As on the chip, glyphs stay, and the display works after close()."""
        self.lcd = self.lcd._replace(
            rows=whole_number("rows", rows or _RPLCD_ROWS, 1, 8),
            cols=whole_number("cols", cols or _RPLCD_COLS, 1, 80))
        self._owns_terminal = False
        self._show(escapes.RESET_MODES + escapes.CLEAR)

    def _require_size(self, cols: int | None, rows: int | None) -> None:
        size = self.lcd
        if cols not in (None, size.cols) or rows not in (None, size.rows):
            raise ValueError(
                f"the terminal has {size.cols} columns and {size.rows} rows: "
                "remove cols and rows from CharLCD(), or correct the size in "
                "the overlay")

    def __enter__(self) -> CharLCD:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self, clear: bool = False) -> None:
        """A Terminal that was passed in stays open."""
        if clear and not self.terminal._device.closed:
            self.clear()
        if self._owns_terminal:
            self.terminal.close()

    def _index(self) -> int:
        return self._memory.index(self._row, self._col, self.lcd.cols)

    def _show(self, first: str = "") -> None:
        place = self._memory.place_on_glass(self._index())
        flags = self._cursor_flags if place else 0
        self.terminal._device.write(
            first + self._memory.take_changes() +
            (escapes.go_to(*place) if place else "") +
            escapes.switch("C", bool(flags & _LINE_ON)) +
            escapes.switch("B", bool(flags & _BLINK_ON)) +
            escapes.switch("D", self._display_on))

    @property
    def cursor_pos(self) -> tuple[int, int]:
        return self._row, self._col

    @cursor_pos.setter
    def cursor_pos(self, place: Sequence[int]) -> None:
        try:
            row, col = place
        except (TypeError, ValueError):
            raise ValueError(
                f"cursor_pos must be (row, col), not {place!r}") from None
        reach = self.lcd.cols if self.auto_linebreaks else \
            self._memory.line_length
        self._row, self._col = (
            whole_number("the cursor's row", row, 0, self.lcd.rows - 1),
            whole_number("the cursor's column", col, 0, reach - 1))
        # RPLCD remembers a line break of its own across a move of the cursor.
        self._just_wrapped &= self._as_rplcd
        self._dots_address = None
        self._show()

    @property
    def cursor_mode(self) -> str:
        if self._cursor_flags & _BLINK_ON:
            return "blink"
        return "line" if self._cursor_flags else "hide"

    @cursor_mode.setter
    def cursor_mode(self, mode: str) -> None:
        self._cursor_flags = _CURSOR_MODES[
            _one_of("cursor_mode", mode, *_CURSOR_MODES)]
        self._show()

    @property
    def text_align_mode(self) -> str:
        return "left" if self._step > 0 else "right"

    @text_align_mode.setter
    def text_align_mode(self, mode: str) -> None:
        _one_of("text_align_mode", mode, "left", "right")
        self._step = 1 if mode == "left" else -1

    @property
    def write_shift_mode(self) -> str:
        return "display" if self._shifts_on_write else "cursor"

    @write_shift_mode.setter
    def write_shift_mode(self, mode: str) -> None:
        _one_of("write_shift_mode", mode, "cursor", "display")
        self._shifts_on_write = mode == "display"

    @property
    def display_enabled(self) -> bool:
        return self._display_on

    @display_enabled.setter
    def display_enabled(self, on: bool) -> None:
        self._display_on = bool(on)
        self._show()

    def _require_backlight_pin(self) -> None:
        if self._lacks_backlight_pin:
            raise ValueError("CharLCD() was given no pin_backlight")

    def _get_backlight_enabled(self) -> bool:
        self._require_backlight_pin()
        return self.terminal.backlight

    def _set_backlight_enabled(self, on: bool) -> None:
        self._require_backlight_pin()
        if not self._as_rplcd:
            self.terminal.backlight = on
        elif self.terminal.has_backlight:
            self.terminal.backlight = bool(on)

    # Programs call RPLCD's accessors by these names too.
    backlight_enabled = property(_get_backlight_enabled,
                                 _set_backlight_enabled)

    def _no_contrast(self, level: float = 0) -> NoReturn:
        raise NotSupported("lcdterm does not drive a contrast pin: use the "
                           "module's potentiometer, or a PWM in sysfs")

    contrast = property(_no_contrast, _no_contrast)

    def _return(self) -> None:
        self._col = 0 if self._step > 0 else self.lcd.cols - 1

    def _feed(self) -> None:
        self._row = (self._row + 1) % self.lcd.rows

    def _put(self, cell: str) -> None:
        self._memory.put(self._index(), cell)
        if self._shifts_on_write:
            self._memory.shift(-self._step)
        # RPLCD does not notice when command() has gone beyond the row.
        is_unnoticed = self._as_rplcd and self._col >= self.lcd.cols
        self._col += self._step
        self._just_wrapped = bool(self.auto_linebreaks) and \
            not is_unnoticed and not 0 <= self._col < self.lcd.cols
        if self._just_wrapped:
            self._return()
            self._feed()

    def _break_line(self, controls: str) -> None:
        # A row that was filled exactly has had its line break already.
        if not (self._just_wrapped and len(controls) == 2):
            if "\r" in controls:
                self._return()
            if "\n" in controls:
                self._feed()
        self._just_wrapped &= self._as_rplcd

    def write_string(self, value: str) -> None:
        r"""\n goes down, \r to the row's start; \x00 to \x07 are glyphs."""
        if not isinstance(value, str):
            raise TypeError(f"write_string() takes a str, not "
                            f"{type(value).__name__}: convert it first")
        for piece in filter(None, _PIECES.split(value)):
            if piece[0] in "\r\n":
                self._break_line(piece)
            elif self._as_rplcd:
                for code in codes_of(piece, self._charmap):
                    self._put_code(code)
            elif ord(piece[0]) < GLYPH_SLOTS:
                self._put(GLYPHS[ord(piece)])
            else:
                for cell in cells_of(piece):
                    self._put(cell)
        self._show()

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        self._memory.clear()
        self._row = self._col = 0
        self._just_wrapped &= self._as_rplcd
        self._dots_address = None
        self._show(escapes.CLEAR)

    def home(self) -> None:
        """Undoes any shift too."""
        self._memory.unshift()
        self.cursor_pos = (0, 0)

    def shift_display(self, amount: int) -> None:
        """A positive amount moves the text to the right."""
        if not isinstance(amount, int):
            raise TypeError(f"amount must be a whole number, not {amount!r}")
        self._memory.shift(amount)
        self._show()

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        if location not in range(GLYPH_SLOTS):
            raise _BadGlyph(f"location must be from 0 to {GLYPH_SLOTS - 1}, "
                            f"not {location!r}")
        if len(bitmap) != GLYPH_ROWS:
            raise _BadGlyph(
                f"bitmap must have {GLYPH_ROWS} rows, not {len(bitmap)}")
        self._dots_address = None
        self._set_dots(location * GLYPH_ROWS, [
            whole_number("a row of the bitmap", row, 0, 0xff)
            for row in bitmap])

    def _set_dots(self, address: int, rows: list[int]) -> None:
        """The rows all belong to one glyph."""
        slot = address // GLYPH_ROWS
        self._dots[address:address + len(rows)] = [row & _DOTS for row in rows]
        self.terminal.glyph(slot, self._dots[slot * GLYPH_ROWS:][:GLYPH_ROWS])

    def _put_code(self, code: int) -> None:
        if self._dots_address is not None:
            self._set_dots(self._dots_address, [code])
            self._dots_address = (self._dots_address + 1) % len(self._dots)
        elif code < _FIRST_ROM_CODE:
            self._put(GLYPHS[code % GLYPH_SLOTS])
        elif code == _ESC:
            self._put(_AT_ESC[self._charmap])
        elif " " <= chr(code) <= "z" and chr(code) != "\\":
            # Every ROM has ASCII here.
            self._put(chr(code))
        else:
            self._put(escapes.rom_code(code))

    def _write_codes(self, codes: Iterable[int]) -> None:
        for code in codes:
            self._put_code(code)
        self._show()

    def write(self, value: int) -> None:
        """Shows the character that has this code in the display's ROM."""
        code = whole_number("the code", value, 0, 0xff)
        if code == _ESC and not self._as_rplcd:
            raise NotSupported("the driver takes code 0x1b for an escape: "
                               "give the character to write_string()")
        self._write_codes([code])

    def _go_to_address(self, address: int) -> None:
        if self._as_rplcd and self.lcd.rows > 1:
            line, offset = divmod(address, SECOND_LINE_ADDRESS)
            fold = self.lcd.rows > 2 and offset >= self.lcd.cols
            self._row = line + 2 * fold
            self._col = offset - fold * self.lcd.cols
        elif self._as_rplcd:
            self._row, self._col = 0, address
        else:
            self._row, self._col = self._memory.place_of_address(address)
        self._just_wrapped = False
        self._dots_address = None
        self._show()

    def command(self, value: int) -> None:
        """Does to the display what this HD44780 instruction would do."""
        if value == 0 and self._as_rplcd:
            return
        code = whole_number("the instruction", value, 1, 0xff)
        kind = 1 << code.bit_length() - 1
        if kind == _CLEAR:
            self._step = 1
            self.clear()
        elif kind == _HOME:
            self.home()
        elif kind == _ENTRY_MODE:
            self._step = 1 if code & _INCREMENT else -1
            self._shifts_on_write = bool(code & _WITH_SHIFT)
        elif kind == _DISPLAY_CONTROL:
            self._cursor_flags = code & (_LINE_ON | _BLINK_ON)
            self.display_enabled = bool(code & _DISPLAY_ON)
        elif kind == _SHIFT and code & _WHOLE_DISPLAY:
            self.shift_display(1 if code & _RIGHTWARDS else -1)
        elif kind == _SHIFT:
            self._col += 1 if code & _RIGHTWARDS else -1
            self._show()
        elif kind == _CELL_ADDRESS:
            self._go_to_address(code - _CELL_ADDRESS)
        elif self._as_rplcd:
            # The bus width and the number of lines stay the driver's business.
            if kind == _GLYPH_ADDRESS:
                self._dots_address = code - _GLYPH_ADDRESS
        elif kind == _FUNCTION_SET:
            raise NotSupported(
                f"instruction {code:#x} sets the bus width, lines and font, "
                "which are the driver's business: remove the call")
        else:
            raise NotSupported(f"instruction {code:#x} addresses the glyph "
                               "memory: use create_char()")


@contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """Moves the cursor before the block, and not back after it."""
    lcd.cursor_pos = (row, col)
    yield


@contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """Clears the display before the block."""
    lcd.clear()
    yield
