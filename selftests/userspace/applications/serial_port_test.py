# SPDX-License-Identifier: GPL-2.0
"""Whatever a client of lcdterm-serial does to the port, the next finds it new.

The guest runs python/port_clients.py, in which nobody has root's privileges,
since root may open a port that is marked exclusive.
"""

import json
import unittest
from pathlib import Path

from lab import lcdproc
from lab.kernels import ARM64

from .case import run_in_guest

CLIENTS = Path(__file__).with_name("python") / "port_clients.py"


class Level(unittest.TestCase):
    def test_at_background_it_shows_only_while_the_display_is_unused(self):
        run = run_in_guest(r"""
            lcdterm-serial --background --level background -l /tmp/port \
                2>/dev/null
            exec 3>/tmp/port
            printf idle >&3
            board wait idle
            echo Hello >/dev/lcdterm
            printf '!' >&3
            board wait Hello
            sleep 1
            board show
            lcdtermctl clear
            board wait 'idle!'
            lcdterm-serial --level top 2>&1
            """, "encoder", lcdproc.translator(ARM64))
        self.assertEqual((run.status, run.stderr), (2, ""))
        self.assertRegex(run.stdout, "[│|]Hello *[│|]")
        self.assertIn("--level takes background, normal or alert", run.stdout)


class NextClient(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        files = lcdproc.translator(ARM64) | {"/tmp/clients.py": CLIENTS}
        run = run_in_guest("python3 -B /tmp/clients.py", "encoder", files,
                           python=True)
        if run.status or run.stderr:
            raise AssertionError(f"status {run.status}:\n{run.stderr}")
        cls.seen = json.loads(run.stdout)

    def assert_as_new_after(self, name):
        state, answer, glass = self.seen[name]
        self.assertEqual(state, self.seen["nothing"][0])
        self.assertEqual(answer, "34")
        self.assertRegex(glass, f"[│|]{name} *[│|]")

    def test_after_a_client_that_did_nothing(self):
        self.assert_as_new_after("nothing")

    def test_after_exclusive_mode(self):
        self.assert_as_new_after("exclusive")

    def test_after_stopped_output(self):
        self.assert_as_new_after("stopped")

    def test_after_other_settings(self):
        self.assert_as_new_after("settings")

    def test_after_a_window_size(self):
        self.assert_as_new_after("window")
