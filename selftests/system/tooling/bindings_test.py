# SPDX-License-Identifier: GPL-2.0
"""The bindings refuse what the driver refuses."""

import re
import unittest

from lab import bindings
from lab.host import ROOT

# Wrong in a way that no schema can see.
BEYOND_SCHEMA = {"busy_data", "not_a_display", "absent", "pin_twice",
                 "no_map", "map_row", "map_code", "map_twice", "odd_gate",
                 "quick_repair", "lost_input", "no_mcp", "no_aip",
                 "two_ports", "mcp_twice", "busy_cols"}


class WrongNodes(unittest.TestCase):
    def test_each_is_found(self):
        overlay = ROOT / "selftests/harness/rigs/wrong-nodes.dtso"
        bindings.FOLDER.mkdir(parents=True, exist_ok=True)
        text = overlay.read_text()
        plain = bindings.FOLDER / "unblamed.dtso"
        plain.write_text(text.replace("blames = line;", "")
                         .replace("<&wrong_display>; };", "<&gpio 1 1>; };"))
        found = bindings.findings(bindings.tree_with(plain))
        names = set(re.findall(r'^[A-Z_0-9]+\((\w+), (?:\w+, )?"', text, re.M))
        self.assertEqual(names - set(re.findall(r"wrong-(\w+)", found)),
                         BEYOND_SCHEMA)
