# SPDX-License-Identifier: GPL-2.0
"""One file of transcripts holds lcdtermctl's dialogs and Python's together."""

import argparse
import asyncio
import re
import shlex
import unittest

from . import transcript
from .case import run_in_guest

import lcdterm

TRANSCRIPTS = list(transcript.read("dialogs.txt"))


def call_for(term, words):
    """The Python for a command of lcdtermctl."""
    parser = argparse.ArgumentParser(argument_default=argparse.SUPPRESS)
    for flag in ("mask", "digits", "auto-enter", "pick", "numbered", "cancel"):
        parser.add_argument(f"--{flag}", action="store_true")
    for option in ("title", "allow", "text", "type", "from", "to", "step"):
        parser.add_argument(f"--{option}")
    for option in ("min", "max"):
        parser.add_argument(f"--{option}", type=int, dest=f"{option}_length")
    parser.add_argument("--start", type=lambda number: int(number) - 1)
    parsed, texts = parser.parse_known_args(words[1:])
    options = vars(parsed)
    if "from" in options:
        options["range"] = options.pop("from"), options.pop("to")

    async def menu():
        index = await term.menu_async(texts, **options)
        return None if index is None else texts[index]

    return menu() if words[0] == "menu" else term.ask_async(*texts, **options)


class InPython(unittest.IsolatedAsyncioTestCase):
    @classmethod
    def setUpClass(cls):
        transcript.built_tools()

    async def play(self, each):
        term = self.enterContext(transcript.fake_terminal(each.keys))
        dialog = asyncio.create_task(call_for(term, each.words))
        for keys, rows in each.steps:
            for key in keys:
                transcript.press(term, key)
            await asyncio.sleep(0.02)
            self.assertEqual("|".join(term.screen), rows, keys)
        self.assertEqual(await asyncio.wait_for(dialog, 5) or "cancelled",
                         each.answer)

    async def test_each_transcript(self):
        for each in TRANSCRIPTS:
            with self.subTest(line=each.line):
                await self.play(each)

    async def test_a_test_cannot_type_what_the_pad_cannot(self):
        term = self.enterContext(transcript.fake_terminal("small-pad"))
        self.assertEqual(term.available_keys,
                         (*"123456789", "Backspace", "0", "Enter"))
        self.assertRaisesRegex(ValueError, "has no key '.'", term.type, "1.5")

    async def test_options_that_contradict_are_named(self):
        term = self.enterContext(transcript.fake_terminal("pad"))
        for options, message in (
                ({"type": "time", "mask": True}, "no options for a line"),
                ({"type": "clock"}, "type must be"),
                ({"type": "time", "text": "25:00"}, "like 06:45, not '25:00'"),
                ({"range": (2, 1)}, "min 2 is more than max 1"),
                ({"step": 2}, "needs range"),
                ({"auto_enter": True}, "needs max_length"),
                ({"allow": "z-a"}, "runs backwards"),
                ({"digits": True, "text": "x"}, "could have been typed")):
            self.assertRaisesRegex(ValueError, message, term.ask, **options)
        self.assertRaisesRegex(lcdterm.NotSupported, "multi-tap", term.ask,
                               ascii=True)


class OnTheGlass(unittest.TestCase):
    def script_for(self, each):
        lines = ["lcdtermctl clear", f"lcdtermctl {shlex.join(each.words)} "
                 ">/tmp/answer 2>/dev/null &", "sleep 0.5"]
        for keys, _ in each.steps:
            lines += ["board hold Enter 1" if key == "Hold" else
                      f"board press {key}" for key in keys]
            lines += ["sleep 0.2", "board show"]
        return [*lines, 'wait $! && echo "= $(cat /tmp/answer)" || '
                '{ [ $? = 4 ] && echo = cancelled; }']

    def play(self, keys, board):
        chosen = [each for each in TRANSCRIPTS if each.keys == keys]
        run = run_in_guest("\n".join(
            line for each in chosen for line in self.script_for(each)), board)
        seen = re.findall(r"(?s)(.*?)^= ([^\n]*)", run.stdout, re.M)
        self.assertEqual((len(seen), run.stderr), (len(chosen), ""))
        for each, (pictures, answer) in zip(chosen, seen):
            rows = [row.rstrip() for row in
                    re.findall(r"^[│|](.{16})[│|]", pictures, re.M)]
            with self.subTest(line=each.line):
                self.assertEqual(
                    [*map("|".join, zip(rows[::2], rows[1::2])), answer],
                    [*(rows for _, rows in each.steps), each.answer])

    def test_on_a_pad(self):
        self.play("pad", "gpio")

    def test_on_a_knob(self):
        self.play("knob", "encoder")
