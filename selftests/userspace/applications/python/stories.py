# SPDX-License-Identifier: GPL-2.0
"""Stories that must come out the same on the driver and on the stand-in."""

from lcdterm import Key
from lcdterm.rplcd import CharLCD, cleared, cursor

HEART = (0, 10, 31, 31, 14, 4, 0, 0)
UP, DOWN, ENTER = Key.UP, Key.DOWN, Key.ENTER


class Interrupted(Exception):
    pass


def interrupt():
    raise Interrupted


def must_raise(kind, call, *arguments, **options):
    try:
        call(*arguments, **options)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


class Backpack:
    """20x4, with a 4x4 pad."""

    def text_goes_to_its_place(bench, term):
        term.print("one")
        term.print("21.5", row=0, align="right")
        term.print("mid\ndle", 2, 4, 7, "center")
        term.print("far too long", row=3, col=17)
        term.print("two")
        bench.expect(" " * 16 + "21.5", "two", "      mid",
                     "      dle        far")

    def escapes_in_text_are_not_obeyed(bench, term):
        term.print("kept")
        term.print("a\033[2Jb\f\b\0\x9b\x0eq")
        bench.expect("kept", "a?[2Jb?????q")

    def text_is_measured_in_cells(bench, term):
        term.print("Cafe\u0301… CO₂", row=0, align="right")
        bench.expect(" " * 9 + "Café... CO2")

    def a_bar_and_a_glyph_show(bench, term):
        heart = term.glyph(2, "..... .#.#. ##### ##### .###. ..#..")
        bench.glyphs[heart] = HEART
        term.print(f"I {heart} it", row=0)
        term.bar(12)
        term.bar(100, row=1, col=2, width=3)
        bench.expect(f"I {heart} it", "  ███", "", "██▍")

    def a_bar_allows_for_rounding(bench, term):
        term.print("old", row=1)
        term.bar(100.4, row=0)
        term.bar(-0.4, row=1)
        bench.expect("█" * 20)

    def a_question_takes_its_rows_and_no_others(bench, term):
        for row in range(4):
            term.print(f"old text of row {row}", row=row)
        first, *_, last = (f"old text of row {row}" for row in range(4))
        bench.person("4", [first, "Which", "bay? 4", last], ENTER)
        assert term.ask("Which\nbay? ", row=1) == "4"
        bench.person("5", [first, "x" * 19, "5", last], ENTER)
        assert term.ask("x" * 19, row=1) == "5"
        for digit in "67":
            bench.person(digit, [first, "x" * 19, "5", f"Code: {digit}"],
                         ENTER)
            assert term.ask("Code: ", row=3) == digit
        assert term.ask("Code: ", row=1, timeout=0.5) is None
        bench.expect(first, "", "5", "Code: 7")

    def a_pin_is_masked_and_limited(bench, term):
        bench.person(["PIN:"], *"1A2", ENTER, ["PIN: **"], *"345",
                     ["PIN: ****"], ENTER)
        assert term.ask("PIN: ", mask=True, digits=True, min_length=3,
                        max_length=4) == "1234"
        bench.expect("PIN:")

    def a_finished_line_keeps_no_room_for_the_cursor(bench, term):
        bench.person(*"2761", ENTER)
        assert term.ask("Alarm at HH:MM: ", max_length=4) == "2761"
        bench.expect("Alarm at HH:MM: 2761")

    def a_time_out_erases_the_question(bench, term):
        term.print("Door 7")
        bench.person("4", ["Door 7", "Which", "bay? 4"])
        assert term.ask("Which\nbay? ", timeout=2) is None
        bench.expect("Door 7")

    def the_rest_of_a_pin_does_not_reach_the_next_question(bench, term):
        bench.person(*"12", ["PIN: **"], interrupt)
        must_raise(Interrupted, term.ask, "PIN: ", mask=True)
        bench.expect()
        bench.person(*"34", ["Bay:"], ENTER, "7", ["Bay: 7"], ENTER)
        assert term.ask("Bay: ") == "7"

    def the_rest_of_a_pin_is_no_key_after_a_time_out(bench, term):
        bench.person("1", ["PIN: *"])
        assert term.ask("PIN: ", mask=True, timeout=2) is None
        bench.person("2")
        assert term.read_key(2) is None
        bench.sleep(3.5)
        bench.person("5")
        assert term.read_key(2) == "5"

    def an_untouched_pin_costs_no_key(bench, term):
        assert term.ask("PIN: ", mask=True, timeout=0.5) is None
        bench.person("5")
        assert term.read_key(2) == "5"

    def a_popup_leaves_a_half_typed_entry_whole(bench, term):
        def alarm():
            bench.glyphs[heart := term.glyph(2, HEART)] = HEART
            with term.popup():
                bench.attend()
                term.print("Too hot" + heart)
                bench.take_in_new_screen()
                bench.expect("Too hot" + heart)
                bench.person(ENTER)
                assert term.read_key() == ENTER
            bench.take_in_new_screen()
            bench.person(["Target: 21"], "5", ENTER)

        bench.person(*"21", ["Target: 21"], alarm)
        assert term.ask("Target: ") == "215"

    def a_popup_cuts_a_pin_off(bench, term):
        def alarm():
            with term.popup():
                bench.attend()
                term.print("Fire")
                bench.take_in_new_screen()
                bench.person(*"34", ENTER, bench.take_in_new_screen, "9")
                assert term.read_key() == "9"
            bench.take_in_new_screen()
            bench.person(["PIN:"], "7", ENTER)

        bench.person(*"12", ["PIN: **"], alarm)
        assert term.ask("PIN: ", mask=True) == "7"

    def a_covered_menu_does_not_time_out(bench, term):
        def alarm():
            with term.popup():
                bench.attend()
                bench.sleep(3)
                term.print("Still here")
            bench.take_in_new_screen()
            bench.person([">A"], ENTER)

        bench.person([">A"], alarm)
        assert term.menu(["A"], timeout=2.5) == 0

    def a_menu_works_with_digits(bench, term):
        bench.person(["Door", ">Open", " Lock", " Ring"], "2",
                     ["Door", ">Exit"], "8", "8",
                     ["Door", " Open", ">Lock", " Ring"], ENTER)
        assert term.menu(["Open", "Lock", "Ring", "Exit"], "Door") == 1
        bench.expect()
        bench.person([" A", ">B"], Key.BACKSPACE)
        assert term.menu(["A", "B"], start=1) is None

    def rplcd_breaks_lines(bench, term):
        lcd = CharLCD(term, cols=20, rows=4)
        lcd.write_string("ab\ncd\r" + "x")
        lcd.cursor_pos = (2, 0)
        lcd.write_string("12345678901234567890\r\nnext")
        bench.expect("ab", "x cd", "12345678901234567890", "next")
        assert lcd.cursor_pos == (3, 4)
        lcd.write_string("." * 16 + "Z")
        lcd.lf()
        lcd.write_string("L")
        lcd.cr()
        lcd.write_string("R")
        lcd.crlf()
        lcd.write(ord("W"))
        bench.expect("Zb", "RLcd", "W2345678901234567890", "next" + "." * 16)

    def rplcd_runs_on_as_the_chip_does(bench, term):
        lcd = CharLCD(term, auto_linebreaks=False)
        lcd.write_string("a" * 20 + "bc")
        bench.expect("a" * 20, "", "bc")
        lcd.shift_display(-1)
        bench.expect("a" * 19 + "b", "", "c" + " " * 18 + "a")

    def rplcd_shows_its_glyphs(bench, term):
        lcd = CharLCD(term)
        lcd.create_char(1, HEART)
        heart = "\U0010ff01"
        bench.glyphs[heart] = HEART
        with cursor(lcd, 1, 2):
            lcd.write_string("\x01é\033c")
            lcd.write(9)
        bench.expect("", f"  {heart}é?c{heart}")
        with cleared(lcd):
            lcd.write_string("new")
        bench.expect("new")
        lcd.close(clear=True)
        bench.expect()


class Wide:
    """40x4, with a 7x6 pad."""

    def a_line_is_edited(bench, term):
        bench.person("X", Key.CLEAR, ["Name:"], *"AC", Key.LEFT, "B",
                     ["Name: ABC"], ENTER)
        assert term.ask("Name: ") == "ABC"

    def a_clock_does_not_disturb_an_entry(bench, term):
        bench.person("1", lambda: term.print("12:00", row=3), "2",
                     ["> 12", "", "", "12:00"], ENTER)
        assert term.ask("> ") == "12"

    def keys_have_names(bench, term):
        bench.person("A", Key.LEFT, ENTER)
        assert list(term.keys(timeout=1)) == ["A", "Left", Key.ENTER]
        bench.expect()


class Encoder:
    """16x2, with Up, Down and Enter."""

    def a_menu_works_with_three_keys(bench, term):
        bench.person([">Open", " Lock"], DOWN, DOWN, [">Exit"], UP,
                     [" Open", ">Lock"], ENTER)
        assert term.menu(["Open", "Lock", "Exit"]) == 1

    def a_long_item_scrolls(bench, term):
        bench.person(["Set", ">Temperature lim"], ["Set", ">emperature limi"],
                     ["Set", ">perature limits"], ["Set", ">Temperature lim"],
                     ENTER)
        assert term.menu(["Temperature limits", "B"], "Set") == 0
        assert term.menu(["Temperature limits"], timeout=2) is None
        bench.expect()

    def a_pin_is_picked(bench, term):
        bench.person(["PIN: 0"], UP, ["PIN: 1"], ENTER, ["PIN: *0"], ENTER,
                     DOWN, ["PIN: **OK"], DOWN, ["PIN: **←"], UP, ENTER)
        assert term.ask("PIN: ", mask=True, digits=True) == "10"
        bench.expect("PIN:")

    def a_picked_pin_is_erased_by_an_exception(bench, term):
        bench.person(ENTER, UP, ["*1"], interrupt)
        must_raise(Interrupted, term.ask, mask=True)
        bench.expect()

    def the_rest_of_a_picked_pin_chooses_nothing(bench, term):
        bench.person(UP, ENTER, ["*0"], interrupt)
        must_raise(Interrupted, term.ask, mask=True)
        bench.person(UP, ENTER, DOWN, [" A", ">B"], ENTER)
        assert term.menu(["A", "B"]) == 1

    def rplcd_writes_leftwards(bench, term):
        lcd = CharLCD(term)
        lcd.text_align_mode = "right"
        lcd.cursor_pos = (0, 1)
        lcd.write_string("abc\rd")
        bench.expect("ba", " " * 15 + "d")
        assert (lcd.text_align_mode, lcd.cursor_pos) == ("right", (1, 14))

    def rplcd_shifts_the_display(bench, term):
        lcd = CharLCD(term, auto_linebreaks=False)
        lcd.write_string("0123456789abcdefGH")
        lcd.shift_display(-2)
        bench.expect("23456789abcdefGH")
        lcd.shift_display(5)
        bench.expect("   0123456789abc")
        lcd.home()
        bench.expect("0123456789abcdef")
        lcd.clear()
        lcd.cursor_pos = (1, 16)
        lcd.write_shift_mode = "display"
        lcd.write_string("in")
        bench.expect("", " " * 14 + "in")

    def rplcd_hides_text_and_shows_the_cursor(bench, term):
        lcd = CharLCD(term)
        lcd.write_string("hi")
        lcd.display_enabled = False
        bench.expect()
        lcd.display_enabled = True
        assert bench.look() == (["hi", ""], None)
        lcd.cursor_mode = "line"
        assert bench.look() == (["hi", ""], (0, 2))

    def rplcd_takes_instructions(bench, term):
        lcd = CharLCD(term)
        lcd.write_string("gone")
        for instruction in (0x01, 0xc3, 0x14, 0x0e):
            lcd.command(instruction)
        lcd.write_string("x")
        lcd.command(0x1c)
        assert bench.look() == (["", "     x"], (1, 6))
        lcd.command(0x02)
        lcd.command(0x07)
        lcd.write_string("ab")
        bench.expect("", "  x")


def stories_of(group):
    return {name: story for name, story in vars(group).items()
            if not name.startswith("_")}


def tell(story, bench):
    story(bench, bench.term)
    bench.person()
