# SPDX-License-Identifier: GPL-2.0
"""Stories that need the kernel: real waiting, signals and other programs."""

import errno
import os
import select
import signal
import time

import lcdterm
from lcdterm import lcddriver
from lcdterm.rpi_lcd import LCD
from lcdterm.rplcd import CharLCD

from .bench import finish, start
from .glass import is_ascii_in_rom
from .stories import ENTER, HEART, Interrupted, interrupt, must_raise

# The ring at code 0xdf of the usual ROM, which people take for a degree sign.
AT_DF = "\uff9f"
JOINER = r"""
import lcdterm
one, other = lcdterm.Terminal(), lcdterm.Terminal()
one.print("joined")
other.print("too")
other.close()
assert one.read_key() == "1"
"""


def meanwhile(script):
    return start("sh", "-ec", script)


def is_lit(bench):
    """The light follows a little later than the text."""
    time.sleep(0.2)
    return bench.glass().backlight


def write_file(path, text):
    with open(path, "w") as file:
        file.write(text)


class Backpack:
    def select_wakes_for_a_key(bench, term):
        assert select.select([term], [], [], 0.2)[0] == []
        person = meanwhile("sleep 0.3; board press 7")
        assert select.select([term], [], [], 10)[0] == [term]
        assert (term.read_key(0), term.read_key(0)) == ("7", None)
        finish(person)

    def a_signal_does_not_leak_a_pin(bench, term):
        signal.signal(signal.SIGUSR1, lambda *_: interrupt())
        person = meanwhile("board wait PIN:; board type 12; board wait '**'; "
                           f"kill -USR1 {os.getpid()}")
        must_raise(Interrupted, term.ask, "PIN: ", mask=True)
        term.close()
        finish(person)
        bench.press("3", "4")
        bench.expect()
        bench.press(ENTER, "5")
        bench.expect("5")
        bench.press(ENTER)

    def closing_after_a_cut_off_pin_does_not_leak_it(bench, term):
        term.print("Door")
        bench.person("1", interrupt)
        must_raise(Interrupted, term.ask, "PIN: ", mask=True)
        assert term.read_key(0) is None
        term.close()
        bench.press("3")
        bench.expect("Door")
        bench.press(ENTER)

    def asyncio_asks_ticks_and_cancels(bench, term):
        import asyncio

        async def until(*rows):
            for _ in range(200):
                if bench.look()[0][:len(rows)] == list(rows):
                    return
                await asyncio.sleep(0.1)
            bench.expect(*rows)

        async def main():
            asking = asyncio.create_task(term.ask_async("PIN: ", mask=True))
            await until("PIN:")
            person = start("board", "type", "12")
            term.print("tick", row=1)
            await until("PIN: **", "tick")
            finish(person)
            asking.cancel()
            await asyncio.wait([asking])
            assert asking.cancelled()
            bench.expect("", "tick")

            person = meanwhile("board wait '>A' 30; "
                               "board press 8 Enter 8 Enter; "
                               "board wait Bay: 30; board enter 4; "
                               "board wait Keys 30; board type 56")
            assert await term.menu_async(["A", "B", "C"]) == 1
            assert await term.ask_async("Bay: ") == "4"
            term.print("Keys")
            assert [key async for key in term.keys_async(3)] == ["5", "6"]
            finish(person)

        asyncio.run(main())

    def a_pin_that_times_out_under_a_busy_task_does_not_leak(bench, term):
        import asyncio

        async def main():
            asking = asyncio.create_task(term.ask_async(mask=True, timeout=2))
            await asyncio.sleep(0)
            bench.press("1", "2")
            term.clear()
            time.sleep(2.2)
            assert await asking is None

        asyncio.run(main())
        bench.person(*"34", ["Bay:"], ENTER, "7", ENTER)
        assert term.ask("Bay: ") == "7"

    def a_pin_that_timed_out_holds_nobody_up_for_long(bench, term):
        bench.person("1")
        assert term.ask(mask=True, timeout=1) is None
        assert term.read_key(0) is None
        time.sleep(3.1)
        bench.press("5")
        assert term.read_key(0) == "5"
        with lcdterm.Terminal() as other:
            assert other.read_key(0) is None

    def closing_after_a_cut_off_pin_leaves_a_full_screen_alone(bench, term):
        bench.person("1", interrupt)
        must_raise(Interrupted, term.ask, mask=True)
        term.print("\n".join(["x" * 20] * 4), row=0)
        assert term.read_key(0) is None
        term.close()
        bench.expect(*["x" * 20] * 4)

    def a_beep_disturbs_no_entry_and_no_password(bench, term):
        with lcdterm.Terminal() as other:
            bench.person("1", other.beep, "2", term.beep, ENTER)
            assert term.ask() == "12"
            bench.person("3", other.beep, ENTER)
            assert term.ask(mask=True) == "3"

    def a_stale_screen_goes_unless_a_dialog_waits(bench, term):
        term.print("shared")
        with lcdterm.Terminal(stale=1) as own:
            own.print("22.5")
            assert own.read_key(2.5) is None
            bench.expect_soon("22.5")
            time.sleep(1.2)
            bench.expect_soon("shared")
            own.print("23.0")
            bench.expect_soon("22.5", "23.0")
        bench.expect_soon("shared")

    def a_program_under_run_joins_its_screen(bench, term):
        term.print("shared")
        child = start("lcdtermctl", "run", "--", "python3", "-c", JOINER)
        finish(start("board", "wait", "joined", "120"))
        bench.take_in_new_screen()
        bench.expect_soon("joined", "too")
        bench.press("1")
        finish(child)
        bench.expect_soon("shared")

    def the_backlight_reads_as_another_program_has_set_it(bench, term):
        finish(start("lcdtermctl", "backlight", "off"))
        assert term.backlight is False
        finish(start("lcdtermctl", "backlight", "on"))
        assert term.backlight is True

    def multitap_gives_letters(bench, term):
        bench.person("2", "3", ["> AD"], ENTER)
        assert term.ask("> ", multitap=True) == "AD"

    def the_backlight_switches(bench, term):
        lcd = CharLCD(term)
        for on in (False, True):
            lcd.backlight_enabled = on
            time.sleep(0.2)
            assert bool(bench.glass().backlight) == term.backlight == on

    def a_beep_pulses_the_bell_and_keeps_the_keys(bench, term):
        led, = (f"/sys/class/leds/{name}"
                for name in os.listdir("/sys/class/leds")
                if name.endswith("::backlight"))
        write_file(f"{led}/brightness", "0")
        write_file(f"{led}/trigger", "lcdterm-bell")
        try:
            assert term.read_key(0.3) is None
            assert not bench.glass().backlight
            term.beep()
            assert any(time.sleep(0.01) or bench.glass().backlight
                       for _ in range(10))
            bench.person("5")
            assert term.read_key(2) == "5"
        finally:
            write_file(f"{led}/trigger", "none")
            write_file(f"{led}/brightness", "1")

    def another_programs_pin_is_named(bench, term):
        def intrude():
            with lcdterm.Terminal() as other:
                error = must_raise(lcdterm.TerminalError, other.ask, "Me: ")
            assert error.errno == errno.EBUSY and "masked entry" in str(error)

        bench.person("1", intrude, ["PIN: *"], ENTER)
        assert term.ask("PIN: ", mask=True) == "1"

    def released_keys_go_to_other_programs(bench, term):
        assert term.read_key(0) is None
        bench.press("1")
        bench.expect()
        term.release_keys()
        bench.press("2")
        bench.expect("2")

    def rplcd_writes_rom_codes_and_blinks(bench, term):
        with CharLCD() as lcd:
            lcd.write(0xf4)
            lcd.write_string("é")
            lcd.cursor_mode = "blink"
        bench.expect("Ωé")
        assert bench.glass().block and not bench.glass().underline

    def with_its_wiring_rplcd_gives_its_own_screens(bench, term):
        bench.glyphs["♥"] = HEART
        CharLCD("PCF8574", 0x27).create_char(2, HEART)
        lcd = CharLCD("PCF8574", 0x27, port=1)
        lcd.write_string("Out 7" + chr(223) + "C\r\n" + "a…\tb".ljust(20))
        lcd.write_string("\r\n\2")
        lcd.write(0x1b)
        lcd.write_string("c")
        bench.expect(f"Out 7{AT_DF}C", "a  b", "♥←c")
        lcd._set_backlight_enabled(False)
        assert not is_lit(bench)
        for _ in range(2):
            lcd.close(clear=True)
        CharLCD("PCF8574", 0x27, charmap="A00").write_string("°ä→é.")
        bench.expect(f"{AT_DF}ä→ .")

    def every_rom_code_of_lcddriver_reaches_the_glass(bench, term):
        lcd = lcddriver.lcd()
        for first in range(0x20, 0x100, 16):
            codes = range(first, first + 16)
            lcd.lcd_display_string("".join(map(chr, codes)), 4, 2)
            assert bench.glass().rows[3] == "  " + "".join(
                chr(code) if is_ascii_in_rom(code) else f"<{code:02x}>"
                for code in codes)

    def lcddriver_loads_glyphs_and_runs_on_as_the_chip_does(bench, term):
        bench.glyphs["♥"] = HEART
        lcd = lcddriver.lcd(0x3f)
        lcd.lcd_load_custom_chars([[0] * 8, HEART])
        lcd.lcd_write(0xc1)
        lcd.lcd_write_char(1)
        lcd.lcd_display_string("a" * 20 + "bc", 1)
        lcd.lcd_display_string_pos("7" + chr(223), 4, 3)
        bench.expect("a" * 20, " ♥", "bc", f"   7{AT_DF}")
        lcd.backlight(0)
        assert not is_lit(bench)
        lcd.lcd_clear()
        assert is_lit(bench)
        own = lcddriver.CustomCharacters(lcd := lcddriver.Lcd())
        own.char_8_data = [f"{row:05b}" for row in HEART]
        own.load_custom_characters_data()
        lcd.lcd_display_extended_string("{0x07}{0xDF}{0xZ", 2)
        bench.expect("", "♥" + AT_DF + "{0xZ")

    def rpi_lcd_aligns_and_wraps_words(bench, term):
        lcd = LCD(width=16, rows=3)
        lcd.text("old text in row one", 1)
        lcd.text("mid", 1, "center")
        lcd.text("one two three four five six seven eight", 2, "right")
        bench.expect("      mid", "   one two three", "   four five six")
        lcd.backlight(False)
        lcd.clear()
        bench.expect()
        assert not is_lit(bench)
        lcd.backlight()

    def rplcd_can_be_closed_twice(bench, term):
        lcd = CharLCD()
        lcd.write_string("x")
        lcd.close(clear=True)
        lcd.close(clear=True)
        bench.expect()

    def plain_open_works_as_the_manual_says(bench, term):
        error = must_raise(OSError, open, "/dev/lcdterm", "r+")
        assert "not seekable" in str(error)
        with open("/dev/lcdterm", "w", encoding="utf-8") as out:
            print("Code: ", end="", file=out)
            bench.expect()
            out.flush()
            bench.expect("Code:")
        with open("/dev/lcdterm", "r+b", buffering=0) as both:
            both.write(b"\fA")
            bench.expect("A")


class Wide:
    def a_backlight_without_a_switch_is_named(bench, term):
        error = must_raise(lcdterm.NotSupported, CharLCD,
                           backlight_enabled=False)
        assert "cannot switch its backlight" in str(error)

    def the_tty_is_the_wrong_file(bench, term):
        error = must_raise(lcdterm.TerminalError, lcdterm.Terminal,
                           "/dev/ttyLCD0")
        assert "is not an lcdterm terminal" in str(error)
