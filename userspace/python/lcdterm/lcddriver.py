# SPDX-License-Identifier: GPL-2.0
"""The much-copied class with lcd_display_string(), on an lcdterm terminal.

    from lcdterm import lcddriver    # or: ... as I2C_LCD_driver, as drivers
    lcddriver.lcd().lcd_display_string("Hello", 1)

As in the original, each character is a code of the display's ROM.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from time import sleep  # noqa: F401 (programs get it with 'import *')

from .cells import GLYPH_ROWS, GLYPH_SLOTS
from .rplcd import CharLCD
from .terminal import Terminal

# The names that programs use with lcd_write().
(LCD_CLEARDISPLAY, LCD_RETURNHOME, LCD_ENTRYMODESET, LCD_DISPLAYCONTROL,
 LCD_CURSORSHIFT, LCD_FUNCTIONSET, LCD_SETCGRAMADDR,
 LCD_SETDDRAMADDR) = (1 << bit for bit in range(8))
LCD_BLINKON, LCD_CURSORON, LCD_DISPLAYON, LCD_DISPLAYMOVE = 1, 2, 4, 8
LCD_BLINKOFF = LCD_CURSOROFF = LCD_DISPLAYOFF = LCD_CURSORMOVE = 0
LCD_MOVELEFT, LCD_MOVERIGHT, LCD_ENTRYRIGHT, LCD_ENTRYLEFT = 0, 4, 0, 2
LCD_ENTRYSHIFTDECREMENT, LCD_ENTRYSHIFTINCREMENT = 0, 1
LCD_4BITMODE = LCD_1LINE = LCD_5x8DOTS = LCD_NOBACKLIGHT = 0
LCD_8BITMODE, LCD_2LINE, LCD_5x10DOTS, LCD_BACKLIGHT = 0x10, 8, 4, 8
Rs = 1

_LINE_ADDRESSES = {1: 0x00, 2: 0x40, 3: 0x14, 4: 0x54}
_CODE_IN_BRACES = re.compile(r"\{0x([0-9a-f]{2})\}", re.IGNORECASE)


class Backpack:
    """An HD44780 that takes bytes, for this class and for rpi_lcd's."""

    def __init__(self, terminal: Terminal | None) -> None:
        self.display = CharLCD(terminal, i2c_expander="PCF8574", charmap="A00",
                               auto_linebreaks=False)

    def send(self, byte: int, mode: int) -> None:
        if mode & Rs:
            self.display.write(byte & 0xff)
        else:
            self.display.command(byte & 0xff)

    def show(self, text: str, line: int | None, pos: int = 0) -> None:
        """With a line that is not from 1 to 4, the text goes to the cursor."""
        if line in _LINE_ADDRESSES:
            self.send(LCD_SETDDRAMADDR + _LINE_ADDRESSES[line] + pos, 0)
        self.display._write_codes([ord(each) & 0xff for each in text])


class lcd:
    """Any address or port is ignored, since the driver knows the wiring."""

    def __init__(self, *wiring: object, terminal: Terminal | None = None,
                 **more_wiring: object) -> None:
        self._backpack = Backpack(terminal)
        self.terminal = self._backpack.display.terminal
        self._is_dark = False

    def _lit(self) -> Backpack:
        """In the original, anything that is sent switches the light on."""
        if self._is_dark:
            self.backlight(1)
        return self._backpack

    def backlight(self, state: int) -> None:
        if state not in (0, 1):
            raise ValueError(f"the backlight takes 1 or 0, not {state!r}")
        self._backpack.display.backlight_enabled = state
        self._is_dark = not state

    def lcd_backlight(self, state: int | str) -> None:
        """Some copies take "on" and "off"."""
        word = str(state).lower()
        self.backlight(int({"on": 1, "off": 0}.get(word, state)))

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        self._lit().send(cmd, mode)

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        self.lcd_write(charvalue, mode)

    def lcd_clear(self) -> None:
        self.lcd_write(LCD_CLEARDISPLAY)

    def lcd_display_string(self, string: str, line: int = 1,
                           pos: int = 0) -> None:
        # Centring a text that is too long gives a place before the row.
        self._lit().show(string[max(-pos, 0):], line, max(pos, 0))

    lcd_display_string_pos = lcd_display_string

    def lcd_display_extended_string(self, string: str, line: int) -> None:
        """Something like {0xDF} stands for that code."""
        self.lcd_display_string(_CODE_IN_BRACES.sub(
            lambda found: chr(int(found[1], 16)), string), line)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        self.lcd_write(LCD_SETCGRAMADDR)
        for glyph in fontdata:
            for row in glyph:
                self.lcd_write_char(row)


Lcd = lcd


class CustomCharacters:
    """Set char_1_data to char_8_data to rows like "01010", then load them."""

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        box = ["11111", *["10001"] * (GLYPH_ROWS - 2), "11111"]
        for slot in range(GLYPH_SLOTS):
            setattr(self, f"char_{slot + 1}_data", box.copy())

    def load_custom_characters_data(self) -> None:
        self.lcd.lcd_load_custom_chars(
            [int(rows[row], 2) for row in range(GLYPH_ROWS)]
            for rows in (getattr(self, f"char_{slot + 1}_data")
                         for slot in range(GLYPH_SLOTS)))
