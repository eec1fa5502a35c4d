# SPDX-License-Identifier: GPL-2.0
"""The Raspberry Pi overlays, applied to real Pi 3 and Pi 4 device trees."""

import itertools
import shutil
import unittest

from lab.bindings import ADD_ONS
from lab.host import BUILD, ROOT, LabError, find_one, run
from lab.kernels import KERNELS

FOLDER = BUILD / "raspberry-pi"
PIS = ("bcm2837-rpi-3-b", "bcm2837-rpi-3-b-plus", "bcm2711-rpi-4-b")
OVERLAYS = sorted(path.stem for path in (ROOT / "dts").glob("*.dtso")
                  if path.stem not in ADD_ONS)
# These have no parameters.
EXAMPLES = ("lcdterm-ks0108", "lcdterm-led-matrix")
# In Debian's trees and in the Raspberry Pi kernel's alike.
COMMON_LABELS = {"gpio", "i2c1"}
# The HAT EEPROM, I2C and the UART.
RESERVED_PINS = {0, 1, 2, 3, 14, 15}
PULL_UP = 2


def cells(tree, node, name):
    return [int(cell) for cell in
            run("fdtget", "-tu", "-d", "", tree, node, name).split()]


def nodes(tree, node="/"):
    yield node
    for child in run("fdtget", "-l", tree, node).split():
        yield from nodes(tree, f"{node.rstrip('/')}/{child}")


def by_phandle(tree):
    return {cells(tree, node, "phandle")[0]: node
            for node in nodes(tree) if cells(tree, node, "phandle")}


def targets(tree, parameter):
    """The (phandle, text) pairs of an entry in __overrides__."""
    raw = bytes(int(byte, 16) for byte in run(
        "fdtget", "-tbx", tree, "/__overrides__", parameter).split())
    while raw:
        phandle = int.from_bytes(raw[:4], "big")
        text, _, raw = raw[4:].partition(b"\0")
        yield phandle, text.decode()


def set_parameter(tree, phandles, parameter, value):
    """Do what the firmware does with "parameter=value"."""
    for phandle, text in targets(tree, parameter):
        if not phandle:
            run("fdtget", "-p", tree, f"/fragment@{int(text)}/__dormant__")
            continue
        # Flags and strings are given a number too, to be found by.
        name, _, offset = text.rstrip("?").partition(":")
        offset = offset or "0"
        values = cells(tree, phandles[phandle], name) or [0]
        assert int(offset) % 4 == 0
        values[int(offset) // 4] = value
        run("fdtput", "-tu", tree, phandles[phandle], name, *values)


def wiring(tree, phandles):
    """What each parameter should be showing, read from the nodes."""
    found = {}
    for node in phandles.values():
        for name, prefix, first in (("data", "pin_d", 4),
                                    ("row", "pin_row", 1),
                                    ("col", "pin_col", 1)):
            pins = cells(tree, node, f"{name}-gpios")[1::3]
            found |= {f"{prefix}{i}": pin for i, pin in enumerate(pins, first)}
        for parameter, name, index in (
                ("pin_en", "enable-gpios", 1), ("pin_rs", "rs-gpios", 1),
                ("pin_bl", "backlight-gpios", 1), ("addr", "reg", 0),
                ("pin_gate", "interrupts-extended", 1),
                ("pin_en", "lcdterm,enable-pin", 0),
                ("pin_rs", "lcdterm,rs-pin", 0),
                ("pin_rw", "lcdterm,rw-pin", 0),
                ("pin_bl", "lcdterm,backlight-pin", 0),
                *((f"pin_d{i}", f"lcdterm,db{i}-pin", 0) for i in range(4, 8)),
                ("split_row", "lcdterm,split-row", 0),
                ("controller", "lcdterm,controller", 0),
                ("rom", "lcdterm,rom", 0),
                ("execution_us", "lcdterm,execution-time-us", 0),
                ("home_us", "lcdterm,home-time-us", 0),
                ("backlight_timeout", "lcdterm,backlight-timeout-ms", 0),
                ("backlight_low", "lcdterm,backlight-active-low", 0),
                ("no_backlight", "lcdterm,no-backlight", 0),
                ("scan_delay", "col-scan-delay-us", 0),
                ("legend", "lcdterm,legend", 0),
                ("input_device", "lcdterm,input-device", 0),
                ("debounce", "debounce-delay-ms", 0),
                ("display_width", "display-width-chars", 0),
                ("display_height", "display-height-chars", 0)):
            if values := cells(tree, node, name):
                found[parameter] = values[index]
    return found


def keypad_pins(found):
    return sorted(pin for name, pin in found.items()
                  if name.startswith(("pin_row", "pin_col", "pin_gate")))


def pulled_up(tree, phandles):
    return sorted(pin for node in phandles.values()
                  if cells(tree, node, "brcm,pull") == [PULL_UP]
                  for pin in cells(tree, node, "brcm,pins"))


class Overlays(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        FOLDER.mkdir(parents=True, exist_ok=True)
        run("make", "-s", "overlays", cwd=ROOT)
        cls.all = [BUILD / f"overlays/{name}.dtbo" for name in OVERLAYS]
        cls.built = [path for path in cls.all if path.stem not in EXAMPLES]
        assert cls.built

    def test_examples_apply_and_use_no_pin_twice(self):
        merged = FOLDER / "merged.dtb"
        for overlay in set(self.all) - set(self.built):
            for pi in PIS:
                base = find_one(KERNELS["stock"]().root, f"**/{pi}.dtb")
                run("fdtoverlay", "-i", base, "-o", merged, overlay)
            pins = [pin for node in ("/lcdterm", "/lcdterm-display")
                    for name in run("fdtget", "-p", merged, node).split()
                    if name.endswith("-gpios")
                    for pin in cells(merged, node, name)[1::3]]
            self.assertGreater(len(pins), 20)
            self.assertEqual(len(pins), len(set(pins)), overlay)

    def test_apply_to_real_trees(self):
        merged = FOLDER / "merged.dtb"
        for overlay in self.built:
            for pi in PIS:
                base = find_one(KERNELS["stock"]().root, f"**/{pi}.dtb")
                run("fdtoverlay", "-i", base, "-o", merged, overlay)
                gpio = run("fdtget", merged, "/__symbols__", "gpio").strip()
                self.assertEqual(cells(merged, "/lcdterm", "row-gpios")[0],
                                 cells(merged, gpio, "phandle")[0])
                self.assertEqual(
                    cells(merged, "/lcdterm", "pinctrl-0"),
                    cells(merged, f"{gpio}/lcdterm-keypad", "phandle"))

    def test_use_only_labels_that_both_kernels_have(self):
        for overlay in self.all:
            labels = run("fdtget", "-p", overlay, "/__fixups__").split()
            self.assertLessEqual(set(labels), COMMON_LABELS)

    def test_default_pins_collide_with_nothing(self):
        for overlay in self.built:
            found = wiring(overlay, by_phandle(overlay))
            pins = (keypad_pins(found) if "addr" in found else
                    [pin for name, pin in found.items() if "pin_" in name])
            self.assertEqual(len(pins), len(set(pins)), overlay)
            self.assertFalse(set(pins) & RESERVED_PINS, overlay)

    def test_each_parameter_moves_its_own_cell_and_the_pull_up(self):
        for overlay in self.built:
            tree = shutil.copy(overlay, FOLDER / "changed.dtbo")
            phandles = by_phandle(tree)
            parameters = run("fdtget", "-p", tree, "/__overrides__").split()
            wanted = {name: 100 + i for i, name in enumerate(parameters)}
            for name, value in wanted.items():
                set_parameter(tree, phandles, name, value)
            self.assertEqual(wiring(tree, phandles), wanted)
            self.assertEqual(pulled_up(tree, phandles), keypad_pins(wanted))


def switches(tree):
    """What each parameter of an add-on should be showing."""
    found = {}
    for node in by_phandle(tree).values():
        pins = cells(tree, node, "gpios")[1::3]
        if node.endswith("/knob"):
            found["pin_a"], found["pin_b"] = pins
            found["steps_per_period"], = cells(
                tree, node, "rotary-encoder,steps-per-period")
        elif "/push/" in node:
            found["pin_push"], = pins
        elif "/buttons/" in node:
            name = node.rpartition("-")[2]
            found[f"pin_{name}"], = pins
            found[f"code_{name}"], = cells(tree, node, "linux,code")
    return found


def pins_of(found):
    return sorted(pin for name, pin in found.items() if "pin_" in name)


class AddOns(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        FOLDER.mkdir(parents=True, exist_ok=True)
        run("make", "-s", "overlays", cwd=ROOT)
        cls.built = [BUILD / f"overlays/{name}.dtbo" for name in ADD_ONS]
        cls.bases = {pi: find_one(KERNELS["stock"]().root, f"**/{pi}.dtb")
                     for pi in PIS}

    def merge(self, pi, *overlays):
        """As the firmware does, hide each overlay's labels from the next."""
        merged = shutil.copy(self.bases[pi], FOLDER / "added.dtb")
        for overlay in overlays:
            private = shutil.copy(overlay, FOLDER / "private.dtbo")
            run("fdtput", "-r", private, "/__symbols__")
            run("fdtoverlay", "-i", merged, "-o", merged, private)
        return merged

    def test_alone_or_together_in_either_order_they_reach_the_terminal(self):
        devices = {"lcdterm-buttons": ["buttons"],
                   "lcdterm-encoder": ["knob", "push"]}
        for pi, display, added in itertools.product(
                PIS, ("backpack", "gpio"),
                [*itertools.permutations(self.built, 1),
                 *itertools.permutations(self.built, 2)]):
            merged = self.merge(
                pi, BUILD / f"overlays/lcdterm-{display}.dtbo", *added)
            parent, = cells(merged, "/lcdterm-inputs", "phandle")
            self.assertEqual(cells(merged, "/lcdterm", "lcdterm,inputs"),
                             [parent])
            self.assertCountEqual(
                run("fdtget", "-l", merged, "/lcdterm-inputs").split(),
                sum((devices[path.stem] for path in added), []))

    def test_they_need_a_terminal(self):
        for overlay in self.built:
            with self.assertRaisesRegex(LabError, "NOTFOUND"):
                self.merge(PIS[0], overlay)

    def test_they_use_no_label_but_gpio(self):
        for overlay in self.built:
            self.assertEqual(
                run("fdtget", "-p", overlay, "/__fixups__").split(), ["gpio"])

    def test_default_pins_are_pulled_up_and_collide_with_nothing(self):
        taken = set(RESERVED_PINS)
        for display in ("backpack", "gpio"):
            overlay = BUILD / f"overlays/lcdterm-{display}.dtbo"
            found = wiring(overlay, by_phandle(overlay))
            # There is no backlight line until pin_bl names one.
            del found["pin_bl"]
            taken |= set(keypad_pins(found) if "addr" in found
                         else pins_of(found))
        pins = []
        for overlay in self.built:
            own = pins_of(switches(overlay))
            self.assertEqual(pulled_up(overlay, by_phandle(overlay)), own)
            pins += own
        self.assertEqual(len(set(pins) - taken), 8)

    def test_each_parameter_moves_its_own_cell_and_the_pull_up(self):
        for overlay in self.built:
            tree = shutil.copy(overlay, FOLDER / "changed.dtbo")
            phandles = by_phandle(tree)
            parameters = run("fdtget", "-p", tree, "/__overrides__").split()
            wanted = {name: 200 + i for i, name in enumerate(parameters)}
            for name, value in wanted.items():
                set_parameter(tree, phandles, name, value)
            self.assertEqual(switches(tree), wanted)
            self.assertEqual(pulled_up(tree, phandles), pins_of(wanted))
