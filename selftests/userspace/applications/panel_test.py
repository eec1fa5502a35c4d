# SPDX-License-Identifier: GPL-2.0
"""Panels on the host: from Python on the fake terminal, and from a file."""

import asyncio
import os
import pty
import re
import select
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from lab.host import ROOT

from . import transcript

from lcdterm.panel import Panel

EXAMPLES = ROOT / "userspace/examples"


def brewery(events, **options):
    panel = Panel(home="{mash}\nSet {target}", **options,
                  on_change=lambda *change: events.append("%s %s" % change))
    panel.reading("mash", "Mash", unit="°C", value=21.5, stale=300)
    panel.alert("hot", lambda: events.append("hot"))
    control = panel.menu("control", "Control")
    control.number("target", "Target", -20, 100, step=0.5, value=66, unit="°C")
    control.switch("heater", "Heater")
    control.choice("pump", "Pump", ["Off", "Slow", "Fast"])
    control.action("drain", "Drain", lambda: events.append("drain"),
                   confirm="Drain the tun?")
    panel.time("start", "Start at", value="06:00")
    service = panel.menu("service", "Service", pin="1200")
    service.ipv4("address", "Address", value="192.168.1.20")
    service.password("wifi", "Wi-Fi key", min_length=2)
    return panel


class Case(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.lcdtermctl = transcript.built_tools() / "lcdtermctl"

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.events = []

    def play(self, panel, term, keys):
        for key in keys:
            seconds = float(key) if re.fullmatch(r"\d+\.\d+", key) else 0
            if "=" in key:
                name, value = key.split("=")
                panel[name] = value
            elif not seconds:
                transcript.press(term, key)
            panel.run(term, seconds=seconds)
        panel.run(term, seconds=0)
        return "|".join(term.screen)


class Transcripts(Case):
    def test_each(self):
        for each in transcript.read("panel.txt"):
            with self.subTest(line=each.line), transcript.fake_terminal(
                    each.keys, *map(int, each.words[0].split("x"))) as term:
                panel = brewery(events := [])
                for keys, rows in each.steps:
                    self.assertEqual(self.play(panel, term, keys), rows, keys)
                self.assertEqual(", ".join(events), each.answer)


class FromPython(Case):
    def setUp(self):
        super().setUp()
        self.term = self.enterContext(transcript.fake_terminal("pad"))

    def test_settings_and_the_wait_for_a_pin_outlast_the_program(self):
        path = self.folder / "tun.conf"
        self.play(brewery([], settings=path), self.term,
                  "Enter 8 Enter Enter 7 0 Enter Backspace 8 8 Enter "
                  "1 1 1 1 Enter 1.1 Enter 1 1 1 1 Enter".split())
        panel = brewery([], settings=path)
        self.assertEqual(panel["target"], 70.0)
        self.assertEqual(
            self.play(panel, self.term, "Enter 2 2 Enter".split()),
            "Locked|Wait 2 s")
        panel["service"] = "98765"
        self.assertRegex(path.read_text(), r"\nservice.pin = \$")
        self.assertNotIn("98765", path.read_text())

    def test_a_value_that_this_panel_does_not_allow_is_reported_and_kept(self):
        path = self.folder / "tun.conf"
        path.write_text("format = 1\npump = Turbo\nlamp = on\nend\n")
        panel = brewery([], settings=path)
        with self.assertLogs("lcdterm.panel") as logs:
            panel.run(self.term, seconds=0)
        self.assertIn("pump is not used", logs.output[0])
        panel["heater"] = True
        self.assertEqual((panel["pump"], panel["heater"]), ("Off", True))
        self.assertIn("pump = Turbo\nlamp = on\nheater = on\n",
                      path.read_text())

    def test_a_value_of_an_earlier_item_does_not_become_a_pin(self):
        path = self.folder / "tun.conf"
        path.write_text("format = 1\ncontrol = 1500\nend\n")
        self.assertRegex(self.play(brewery([], settings=path), self.term,
                                   "Enter 8 Enter".split()), "^>Target")
        self.assertIn("control = 1500\n", path.read_text())

    def test_escapes_in_labels_and_values_are_not_interpreted(self):
        panel = Panel()
        panel.reading("a", "\033[2J\n", value="\f\0\x9b{a}")
        self.assertEqual(self.play(panel, self.term, []), ">?[2J      ??{a}|")

    def test_a_fast_turn_goes_further_and_a_slow_one_is_exact(self):
        term = self.enterContext(transcript.fake_terminal("knob"))
        for pause, least, most in ((0.005, 400, 1000), (0.2, 40, 40)):
            panel = Panel()
            panel.number("n", "N", 0, 1000)
            self.play(panel, term,
                      ["Enter", *["Up", str(pause)] * 40, "Enter"])
            self.assertTrue(least <= panel["n"] <= most, panel["n"])

    def test_the_clock_ticks_and_timers_run(self):
        panel = Panel(home="{{{%S}")
        panel.every(1)(lambda: self.events.append(self.term.screen[0]))
        panel.run(self.term, seconds=3.5)
        self.assertEqual(len(set(self.events)), 4, self.events)
        self.assertRegex(self.events[-1], r"^\{\d\d$")

    def test_mistakes_are_named(self):
        panel = brewery([])
        for call, message in (
                (lambda: panel.switch("heater", "H"), "another item has that"),
                (lambda: panel.switch("a b", "H"), "a name must have"),
                (lambda: panel.menu("m", "M", pin="12"), "4 to 16 digits"),
                (lambda: panel.menu("m", "M", pin=""), "4 to 16 digits"),
                (lambda: panel.menu("m", "M", "$y$j9T$..."), "4 to 16 digits"),
                (lambda: panel.__setitem__("service", ""), "4 to 16 digits"),
                (lambda: panel.choice("c", "C", []), "at least one"),
                (lambda: panel.__setitem__("target", 101), "-20.0 to 100.0"),
                (lambda: Panel("{nothing}").run(self.term), "no item 'noth")):
            self.assertRaisesRegex(ValueError, message, call)
        self.assertRaisesRegex(KeyError, "no item 'x'", panel.__getitem__, "x")
        self.assertRaisesRegex(OSError, "make it first", Panel,
                               settings=self.folder / "no/such")

    def test_an_async_callback_is_a_task_whose_failure_ends_the_run(self):
        async def fail(on):
            await asyncio.sleep(0)
            raise ZeroDivisionError(on)

        panel = Panel()
        panel.switch("lamp", "Lamp", on_change=fail)
        self.term.press("Enter")
        with self.assertRaisesRegex(ZeroDivisionError, "True"):
            asyncio.run(panel.run_async(self.term))

    def test_a_stop_locks_the_menu_that_it_came_from(self):
        panel = Panel()
        panel.menu("m", "M", pin="1200").action("quit", "Quit", panel.stop)
        self.term.press("Enter", *"1200", "Enter", "Enter")
        panel.run(self.term)
        self.assertRegex(self.play(panel, self.term, ["Enter"]), "^PIN")

    def test_a_slow_async_timer_runs_once_at_a_time_and_can_stop_the_run(self):
        async def tick():
            self.events.append("tick")
            await asyncio.sleep(0.05)
            panel.stop()

        for period in (0.001, 3600):
            panel, self.events = Panel(), []
            panel.every(period)(tick)
            asyncio.run(panel.run_async(self.term))
            self.assertEqual(self.events, ["tick"])

    def test_a_timer_that_is_always_due_lets_the_run_end(self):
        def slow():
            self.events.append("tick")
            self.assertLess(len(self.events), 7)
            with self.term.popup():
                self.term.read_key(timeout=0.01)

        panel = Panel()
        panel.every(0.001)(slow)
        panel.run(self.term, seconds=0.05)

    def test_false_withdraws_an_alert(self):
        panel = brewery([])
        panel["hot"] = False
        self.assertEqual((panel["hot"], "hot" in panel, "x" in panel),
                         ("", True, False))

    def test_without_the_library_it_says_how_to_get_it(self):
        done = subprocess.run(
            [sys.executable, "-Bc", "import lcdterm.panel as p; p.Panel()"],
            env={"PYTHONPATH": ROOT / "userspace/python",
                 "LCDTERM_LIBRARY": "/nowhere.so"},
            capture_output=True, text=True)
        self.assertIn("install the package liblcdterm1", done.stderr)


class FromAFile(Case):
    def preview(self, content, values=b""):
        path = self.folder / "p.yaml"
        path.write_bytes(content)
        done = subprocess.run(
            [self.lcdtermctl, "panel", "--preview", "16x2", "p.yaml"],
            input=values, capture_output=True, cwd=self.folder, timeout=60,
            start_new_session=True)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    def test_it_reads_the_same_however_it_was_saved(self):
        text = 'home: ["{t} no"]\nitems:\n  - reading: t\n    unit: °C\n'
        for encoding in ("utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le",
                         "utf-16-be"):
            for end in ("\n", "\r\n", "\r"):
                saved = text.replace("\n", end).encode(encoding)
                self.assertIn("|5°C no          |",
                              self.preview(saved, b"t 5\r\n")[1], saved)

    def test_a_mistake_is_named_with_its_line(self):
        for text, line, message in (
                ("items:\n- number: a\n  min: 1\n  mx: 2", 4, "has no 'mx'"),
                ("items:\n- switch: a\n- number: b\n  min: 1", 3, "both min"),
                ("items:\n- switch: a\n  switch: b", 3, "is a - missing"),
                ("items:\n- label: A", 2, "begins with its type"),
                ("items:\n- menu: a\n  pin: 1234", 3, "must be a hash"),
                ("items:\n- time: a\n  value: 7", 2, "like 06:45"),
                ("items:\n\t- time: a", 2, "not tabs"),
                ("home:\n- a\n- '{b}'", 3, "no item 'b'"),
                ("home:\n- {b}", 2, "put quotes"),
                ("idle: soon", 1, "seconds"),
                ("idle: 1\n\nhome: [\0]", 3, "not YAML"),
                ("items: &a\n- {menu: m, items: *a}", 2, "has that name"),
                ("idle: 1\n---\nidle: 2", 3, "second document")):
            status, _, error = self.preview(text.encode())
            self.assertEqual(status, 1, text)
            self.assertRegex(error, f"p.yaml, line {line}: .*{message}")

    def test_a_wrong_line_of_input_is_named_and_the_rest_is_used(self):
        _, picture, errors = self.preview(
            b"items: [{switch: a}]", b"b on\na up\n" + b"x" * 5000 + b"\na on")
        self.assertIn("|>a            on|", picture)
        self.assertRegex(errors, "line 1: .*no item 'b'\n.*line 2: a: .*on or "
                                 "off.*\n.*line 3: it is too long")

    def test_the_preview_takes_keys_from_a_terminal(self):
        pid, terminal = pty.fork()
        if not pid:
            os.execl(self.lcdtermctl, "lcdtermctl", "panel", "--preview",
                     "20x4", EXAMPLES / "brewery.yaml")
        seen = b""
        for wanted, keys in ((b"Set 66.0", b"\r\033[B\r\r72.5\r"),
                             (b"target 72.5", b"\3")):
            while wanted not in seen:
                self.assertTrue(select.select([terminal], [], [], 60)[0], seen)
                seen += os.read(terminal, 4096)
            os.write(terminal, keys)
        self.assertEqual(os.waitpid(pid, 0)[1], 0)
        os.close(terminal)
