# SPDX-License-Identifier: GPL-2.0
"""CharLCD's arguments and refusals. The stories of python/ judge the glass."""

import re
import sys
import unittest
from unittest import mock

from .python import glass
from .python.stories import HEART

from lcdterm import NotSupported, Terminal, lcddriver
from lcdterm.charmaps import codes_of
from lcdterm.rplcd import CharLCD
from lcdterm.testing import FakeTerminal


class Refusals(unittest.TestCase):
    def setUp(self):
        self.term = self.enterContext(FakeTerminal())
        self.lcd = CharLCD(self.term)

    def test_wiring_that_rplcd_would_not_take_is_named(self):
        with self.assertRaisesRegex(TypeError, "'PCF8547' is neither"):
            CharLCD("PCF8547", 0x27)
        with self.assertRaisesRegex(TypeError, "I2C has no .* 'pin_rs'"):
            CharLCD("PCF8574", 0x27, pin_rs=15)

    def test_another_size_is_refused(self):
        with self.assertRaisesRegex(ValueError, "16 columns and 2 rows"):
            CharLCD(self.term, cols=20, rows=4)

    def test_what_cannot_be_honoured_is_named(self):
        for call, message in (
                (lambda: CharLCD(self.term, dotsize=10), "5x8"),
                (lambda: self.lcd.command(0x28), "bus width"),
                (lambda: self.lcd.command(0x48), "create_char"),
                (lambda: self.lcd.write(0x1b), "write_string"),
                (lambda: setattr(self.lcd, "contrast", 0.5), "contrast pin")):
            with self.assertRaisesRegex(NotSupported, message):
                call()

    def test_bad_properties_are_value_errors(self):
        for name, value, message in (
                ("cursor_pos", (2, 0), "row must be from 0 to 1"),
                ("cursor_pos", (1, 16), "column must be from 0 to 15"),
                ("cursor_pos", 3, r"\(row, col\)"),
                ("cursor_mode", "block", "'hide', 'line', 'blink'"),
                ("text_align_mode", "center", "'left', 'right'"),
                ("write_shift_mode", "both", "'cursor', 'display'"),
                ("backlight_enabled", 0.5, "to dim it")):
            with self.assertRaisesRegex(ValueError, message):
                setattr(self.lcd, name, value)
        self.assertEqual(self.lcd.cursor_pos, (0, 0))

    def test_a_bad_glyph_is_an_assertion_error_as_in_rplcd(self):
        with self.assertRaisesRegex(AssertionError, "from 0 to 7"):
            self.lcd.create_char(8, HEART)
        with self.assertRaisesRegex(AssertionError, "8 rows, not 7"):
            self.lcd.create_char(0, HEART[1:])

    def test_an_address_beyond_the_memory_is_refused(self):
        with self.assertRaisesRegex(ValueError, "no cell at address 0x28"):
            self.lcd.command(0xa8)

    def test_bytes_are_refused(self):
        with self.assertRaisesRegex(TypeError, "takes a str, not bytes"):
            self.lcd.write_string(b"x")


class WithWiring(unittest.TestCase):
    def setUp(self):
        self.term = term = self.enterContext(FakeTerminal())
        self.enterContext(mock.patch.object(
            Terminal, "__init__", lambda new, _: vars(new).update(vars(term))))

    def test_the_default_size_hides_what_a_16x2_has_no_room_for(self):
        lcd = CharLCD("PCF8574", 0x27)
        lcd.write_string("top\r\n" + "x" * 16 + "Y")
        self.assertEqual(self.term.screen, ["top", "x" * 16])
        lcd.cursor_pos = (2, 0)
        lcd.write_string("third")
        lcd.shift_display(-20)
        self.assertEqual(self.term.screen, ["third", ""])

    def test_instructions_reach_the_hidden_cells_and_the_glyphs(self):
        lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2)
        for instruction in (0, 0x28, 0x90):
            lcd.command(instruction)
        lcd.write_string("abc")
        lcd.command(0x40)
        lcd.write(0x1f)
        lcd.create_char(1, HEART)
        lcd.write_string("d")
        lcd.shift_display(-16)
        self.assertEqual(self.term.screen, ["abcd", ""])
        self.assertEqual([dots[0] for dots in self.term.glyphs.values()],
                         [0x1f, HEART[0]])

    def test_lcddriver_centres_a_text_that_is_too_long(self):
        lcddriver.lcd().lcd_display_string("abcdefghijklmnopqr", 2, -1)
        self.assertEqual(self.term.screen, ["", "bcdefghijklmnopq"])

    def test_every_argument_can_be_given_by_position(self):
        for wiring in (("MCP23008", 0x20, None, 1, 8, 2, 8, "A00", True, 0),
                       (11, 1, None, 2, [3, 4, 5, 6], 7, "active_low", False,
                        8, 2, 8, "A00", True, False)):
            self.term.backlight = True
            (lcd := CharLCD(*wiring)).write_string("123456789")
            self.assertEqual(self.term.screen, ["12345678", "9"])
            self.assertFalse(lcd.backlight_enabled)

    def test_gpio_sets_the_numbering_and_needs_a_pin_for_the_light(self):
        gpio = mock.Mock()
        with mock.patch.dict(sys.modules, {"RPi.GPIO": gpio}):
            lcd = CharLCD(numbering_mode=11, pin_rs=1, pin_e=2,
                          pins_data=[3, 4, 5, 6], backlight_enabled=False)
        gpio.setmode.assert_called_once_with(11)
        self.assertTrue(self.term.backlight)
        with self.assertRaisesRegex(ValueError, "no pin_backlight"):
            lcd.backlight_enabled = False

    def test_every_character_takes_one_cell(self):
        text = "".join(map(chr, range(sys.maxunicode + 1)))
        for charmap in ("A00", "A02", "ST0B"):
            codes = codes_of(text, charmap)
            self.assertEqual((len(codes), max(codes)), (len(text), 0xff))

    def test_the_charmaps_are_the_roms_but_where_rplcd_differs(self):
        for charmap, name in (("A00", "a00"), ("A02", "a02"),
                              ("ST0B", "st7066-0b")):
            for line in glass.lines_of(f"rom-{name}.tsv")[1:]:
                code, _, character, note = (line.split("\t") + [""] * 2)[:4]
                if len(character) == 1 and not re.match(
                        "DISAGREE|DUPLICATE|only char-lcd", note):
                    with self.subTest(charmap=charmap, line=line):
                        self.assertEqual(codes_of(character, charmap),
                                         [int(code, 16)])
