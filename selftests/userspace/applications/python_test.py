# SPDX-License-Identifier: GPL-2.0
"""The Python package, as far as no kernel is needed."""

import ast
import asyncio
import errno
import os
import re
import shutil
import struct
import subprocess
import unicodedata
import unittest
from pathlib import Path
from unittest import mock

from .python.logic import DRIVER, driver_cells

import lcdterm
from lcdterm import abi, keys
from lcdterm.cells import GLYPHS, cells_of
from lcdterm.device import KernelDevice
from lcdterm.testing import FakeTerminal

MANUAL = DRIVER.parent / "Documentation/python.rst"


def offsets(layout, fields):
    """Where struct.Struct puts each of its first values."""
    found, offset = [], 0
    for count, kind in re.findall(r"(\d*)(\w)", layout.format):
        for _ in range(int(count or 1) if kind in "IQ" else 1):
            found += [] if kind == "x" else [offset]
            offset += struct.calcsize(kind if kind in "IQ" else count + kind)
    return zip(fields, found)


class Abi(unittest.TestCase):
    def claims(self):
        for name, value in vars(abi).items():
            if isinstance(value, int) and not name.startswith("_"):
                yield f"LCDTERM_{name} == {value}U"
        for key, code in keys.CODES.items():
            if key != keys.Key.TAB:
                yield f"LCDTERM_KEY_{key.name} == {code}"
        for name, layout, fields in (
                ("entry", abi.ENTRY, abi.Entry._fields),
                ("info", abi.INFO, abi.Info._fields),
                ("screen", abi.SCREEN, ("cols", "rows", "cursor", "cells")),
                ("text", abi.TEXT, ("text", "length")),
                ("new_screen", abi.SCREEN_OPTIONS, abi.NewScreen._fields),
                ("state", abi.STATE, abi.State._fields)):
            yield f"sizeof(struct lcdterm_{name}) == {layout.size}"
            for field, offset in offsets(layout, fields):
                yield (f"__builtin_offsetof(struct lcdterm_{name}, {field}) "
                       f"== {offset}")

    def check(self, compiler):
        if not shutil.which(compiler):
            self.skipTest(f"{compiler} is not installed")
        source = "".join(f'_Static_assert({claim}, "{claim}");\n'
                         for claim in self.claims())
        run = subprocess.run(
            [compiler, "-fsyntax-only", "-include", DRIVER / "uapi/lcdterm.h",
             "-xc", "-"], input=source, text=True, capture_output=True,
            timeout=120)
        self.assertEqual((run.returncode, run.stderr), (0, ""))

    def test_amd64(self):
        self.check("x86_64-linux-gnu-gcc")

    def test_arm64(self):
        self.check("aarch64-linux-gnu-gcc")

    def test_arm(self):
        self.check("arm-linux-gnueabihf-gcc")


class Cells(unittest.TestCase):
    def test_the_driver_shows_the_cells_of_any_character_one_for_one(self):
        every = {cell for code in (*range(0x20000), *range(0xe0000, 0xe0200))
                 for cell in cells_of(chr(code))}
        # Ideographs and Hangul are many, and all alike to the driver.
        wrong = [f"{ord(cell):x}" for cell in sorted(every)
                 if not unicodedata.name(cell, "").startswith(
                     ("CJK UNIFIED", "HANGUL SYLLABLE", "TANGUT"))
                 and driver_cells(f"a{cell}b") != f"a{cell}b"]
        self.assertEqual(wrong, [])

    def test_text_is_spelled_as_the_driver_spells_it(self):
        for text in (*map(chr, range(0xa0, 0x250)), "“a” – …", "CO₂ ℃ ㎞",
                     "ﬁ Ⅷ ⅓ ①", "𝐀 ℝ", "Ａ２「」", "ラジオ ぱん", "² ½ µ № ™",
                     "e\u0301\u200b\ufeff", "Йод ά", "👨‍👩‍👧!", "👍🏽", "🇩🇪🇫🇷",
                     "1\ufe0f\u20e3", "❤\ufe0f"):
            self.assertEqual(cells_of(text), driver_cells(text), repr(text))

    def test_no_control_character_gets_through(self):
        controls = "".join(map(chr, (*range(0x20), *range(0x7f, 0xa0))))
        self.assertEqual(cells_of(controls + "\udc9b"), "?" * 66)


class LongText(unittest.TestCase):
    def test_a_long_run_of_marks_is_sorted_in_short_pieces(self):
        text = "e" + "\u0301\u0316" * 1000 + "!"
        with mock.patch("unicodedata.normalize",
                        wraps=unicodedata.normalize) as normalize:
            self.assertEqual(cells_of(text), "é!")
        runs = re.findall("[\u0301\u0316]+", normalize.call_args.args[1])
        self.assertEqual(max(map(len, runs)), 30)

    def test_a_partial_write_does_not_copy_the_rest(self):
        device = KernelDevice(os.devnull)
        self.addCleanup(device.close)
        with mock.patch("os.write", return_value=4096) as write:
            device.write("x" * 10 * 4096)
        pieces = [memoryview(call.args[1]) for call in write.call_args_list]
        self.assertEqual(len(pieces), 10)
        self.assertEqual(len({id(piece.obj) for piece in pieces}), 1)


class Errors(unittest.TestCase):
    def setUp(self):
        self.term = self.enterContext(FakeTerminal())

    def test_a_missing_device_is_named_with_the_cure(self):
        with mock.patch.dict(os.environ, LCDTERM_DEVICE="/nowhere/lcd"), \
                self.assertRaisesRegex(lcdterm.TerminalError,
                                       "/nowhere/lcd .*lcdterm.ko") as caught:
            lcdterm.Terminal()
        self.assertEqual(caught.exception.errno, errno.ENOENT)

    def test_another_file_is_refused_and_closed(self):
        before = os.listdir("/proc/self/fd")
        with self.assertRaisesRegex(OSError, "is not an lcdterm terminal"):
            lcdterm.Terminal(Path("/dev/null"))
        self.assertEqual(os.listdir("/proc/self/fd"), before)

    def test_bad_arguments_are_named_and_change_nothing(self):
        term = self.term
        term.print("kept")
        for call, message in (
                (lambda: term.print("x", row=2), "row must be from 0 to 1"),
                (lambda: term.print("x", row=0.5), "row must be a whole"),
                (lambda: term.print("x", 0, -1), "col must be from 0 to 15"),
                (lambda: term.print("x", col=1), "col needs a row"),
                (lambda: term.print("x", 0, 9, 8), "width must be .* to 7"),
                (lambda: term.print("x", align="middle"), "align must be"),
                (lambda: term.print(b"x"), "decode it"),
                (lambda: term.ask("?", row=9), "row must be from 0 to"),
                (lambda: term.bar(101), "percent must be from 0 to 100"),
                (lambda: term.bar(float("nan")), "percent must be"),
                (lambda: term.bar("5"), "percent must be a number"),
                (lambda: term.glyph(8, [0]), "slot must be from 0 to 7"),
                (lambda: term.glyph(0, [32]), "row 0 .* from 0 to 31"),
                (lambda: term.glyph(0, "# .x#"), "row 1 .* '#' or '.'"),
                (lambda: term.glyph(0, [0] * 9), "number of rows"),
                (lambda: term.ask(mask="**"), "one visible character"),
                (lambda: term.ask(mask=GLYPHS[0]), "one visible character"),
                (lambda: term.ask(mask=""), "one visible character"),
                (lambda: term.ask(min_length=5, max_length=4), "more than"),
                (lambda: term.ask(max_length=0), "max_length must be"),
                (lambda: term.ask(timeout=-1), "timeout, in seconds,"),
                (lambda: term.menu([]), "at least one item"),
                (lambda: term.menu("Open"), "not one text"),
                (lambda: term.menu(["A"], start=1), "start must be"),
                (lambda: setattr(term, "backlight", 0.5), "True or False")):
            with self.assertRaisesRegex((TypeError, ValueError), message):
                call()
        self.assertEqual(term.screen, ["kept", ""])

    def test_a_closed_terminal_says_so(self):
        self.term.close()
        for call in (self.term.clear, self.term.ask, self.term.read_key,
                     self.term.fileno):
            with self.assertRaisesRegex(ValueError, "has been closed"):
                call()

    def test_a_terminal_without_keys_says_so(self):
        self.term._fake._info = abi.Info(16, 2)
        for call in (self.term.ask, self.term.read_key):
            with self.assertRaisesRegex(lcdterm.NotSupported, "has no keys"):
                call()


class Screens(unittest.TestCase):
    def test_a_wrong_level_or_limit_is_named(self):
        with self.assertRaisesRegex(ValueError, "level must be .* not 'top'"):
            lcdterm.Terminal(level="top")
        with self.assertRaisesRegex(ValueError, "stale, in seconds, must be"):
            FakeTerminal(stale=0)

    def test_a_screen_goes_stale_beneath_a_popup_until_it_is_written(self):
        term = self.enterContext(FakeTerminal(level="normal", stale=5))
        term.print("22.5", row=0)
        term.pause(60)
        self.assertIsNone(term.read_key(60))
        self.assertEqual(term.screen, ["22.5", ""])
        with term.popup():
            term.backlight = False
            self.assertIsNone(term.read_key(6))
        self.assertEqual((term.screen, term.backlight), (["", ""], False))
        term.print("C", row=1)
        self.assertEqual(term.screen, ["22.5", "C"])


class Asyncio(unittest.IsolatedAsyncioTestCase):
    async def asyncSetUp(self):
        self.term = self.enterContext(FakeTerminal())
        self.term.type("12")
        self.asking = asyncio.create_task(self.term.ask_async("PIN: ", True))
        await asyncio.sleep(0)
        self.assertEqual(self.term.screen, ["PIN: **", ""])

    async def test_a_cancelled_pin_is_erased_and_its_rest_discarded(self):
        with self.assertRaises(asyncio.TimeoutError):
            await asyncio.wait_for(self.asking, 0.01)
        self.assertEqual(self.term.screen, ["", ""])
        self.term.enter("34")
        self.term.press("5")
        self.assertEqual(await self.term.read_key_async(), "5")

    async def test_a_second_reader_is_refused_and_disturbs_nothing(self):
        with self.assertRaisesRegex(RuntimeError, "another call is waiting"):
            await self.term.menu_async(["A"])
        self.term.enter("3")
        self.assertEqual(await self.asking, "123")

    async def test_a_popup_belongs_to_its_task(self):
        async def clock():
            await asyncio.sleep(0)
            self.term.print("tick", row=1)

        ticking = asyncio.create_task(clock())
        with self.term.popup():
            self.term.print("Fire")
            await ticking
            self.assertEqual(self.term.screen, ["Fire", ""])
            self.term.enter("34")
            self.term.press("9")
            self.assertEqual(await self.term.read_key_async(), "9")
        self.assertEqual(self.term.screen, ["PIN:", "tick"])
        self.term.enter("7")
        self.assertEqual(await self.asking, "7")

    async def test_a_popup_at_normal_waits_for_the_pin(self):
        with self.term.popup("normal"):
            self.term.print("Backup done")
            self.assertEqual(self.term.screen, ["PIN: **", ""])
            self.term.enter("3")
            self.assertEqual(await self.asking, "123")
            self.assertEqual(self.term.screen, ["Backup done", ""])

    async def test_close_ends_a_waiting_task(self):
        self.term.close()
        with self.assertRaisesRegex(ValueError, "has been closed"):
            await self.asking
        self.assertEqual(self.term.screen, ["", ""])


class Sources(unittest.TestCase):
    def test_the_grammar_is_that_of_python_3_9(self):
        for path in Path(lcdterm.__file__).parent.rglob("*.py"):
            text = path.read_text(encoding="utf-8")
            ast.parse(text, feature_version=(3, 9))
            if "| None" in text:
                self.assertIn("from __future__ import annotations", text)

    def test_the_manuals_example_passes_the_manuals_test(self):
        blocks = re.findall(r"^    # (?:test_)?door\.py\n(?:    .*\n|\n)+",
                            MANUAL.read_text(encoding="utf-8"), re.MULTILINE)
        self.assertEqual(len(blocks), 2)
        names = {"__name__": "door"}
        exec("if True:\n" + "".join(blocks).replace(
            "from door import door", ""), names)
        names["test_the_right_pin_opens"]()
