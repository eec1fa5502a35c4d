# SPDX-License-Identifier: GPL-2.0
"""The Raspberry Pi overlays, applied to real Pi 3 and Pi 4 device trees."""

import functools
import itertools
import re
import unittest

from lab import fdt, firmware
from lab.bindings import ADD_ONS
from lab.host import BUILD, ROOT, LabError, find_one, run
from lab.kernels import KERNELS

PIS = ("bcm2837-rpi-3-b", "bcm2837-rpi-3-b-plus", "bcm2711-rpi-4-b")
# In Debian's trees and in the Raspberry Pi kernel's alike.
COMMON_LABELS = {"gpio", "i2c1", "pwm"}
# The HAT EEPROM, I2C and the UART.
RESERVED_PINS = {0, 1, 2, 3, 14, 15}
PULL_UP = 2

ON_I2C = ["lcdterm-i2c", "lcdterm-mcp23008", "lcdterm-plate",
          "lcdterm-aip31068", "lcdterm-st7032"]
WITH_PAD = ["lcdterm-backpack", "lcdterm-gpio", "lcdterm-ks0108"]
WITHOUT_PAD = [*ON_I2C, *(f"{name},no_keypad" for name in WITH_PAD),
               "lcdterm-led-matrix"]
PADS = {"lcdterm-keypad": (4, 4), "lcdterm-keypad,three_columns": (4, 3),
        "lcdterm-keypad-i2c,addr=0x21": (4, 4),
        "lcdterm-keypad-i2c,addr=0x21,three_columns": (4, 3)}
INPUTS = {"lcdterm-buttons": ["buttons"], "lcdterm-encoder": ["knob", "push"]}

# Where the value of a parameter must end up.
NUMBERS = {
    "reg": "addr", "display-width-chars": "display_width",
    "display-height-chars": "display_height", "lcdterm,enable-pin": "pin_en",
    "lcdterm,rs-pin": "pin_rs", "lcdterm,rw-pin": "pin_rw",
    "lcdterm,backlight-pin": "pin_bl",
    **{f"lcdterm,db{i}-pin": f"pin_d{i}" for i in range(4, 8)},
    "lcdterm,execution-time-us": "execution_us",
    "lcdterm,home-time-us": "home_us", "lcdterm,contrast": "contrast",
    "lcdterm,follower-gain": "follower_gain",
    "lcdterm,backlight-timeout-ms": "backlight_timeout",
    "lcdterm,backlight-idle-percent": "idle_percent",
    "col-scan-delay-us": "scan_delay", "debounce-delay-ms": "debounce",
    "lcdterm,min-press-us": "min_press",
    "rotary-encoder,steps-per-period": "steps_per_period"}
TEXTS = {"lcdterm,controller": "controller", "lcdterm,rom": "rom",
         "lcdterm,legend": "legend", "lcdterm,greeting": "greeting",
         "lcdterm,mode": "mode", "label": "label",
         "lcdterm,shutdown-message": "shutdown_message"}
FLAGS = {"lcdterm,split-row": "split_row", "active-low": "backlight_low",
         "lcdterm,backlight-active-low": "backlight_low",
         "lcdterm,no-backlight": "no_backlight",
         "lcdterm,input-device": "input_device",
         "lcdterm,ignore-wake-key": "ignore_wake_key"}
LINES = {"enable-gpios": ["en"], "rs-gpios": ["rs"], "reset-gpios": ["reset"],
         "backlight-gpios": ["bl"],
         **{f"{name}-gpios": [f"{name}{i}" for i in range(1, 9)]
            for name in ("row", "col", "cs", "red", "green")}}
# These do more than carry a value, and have tests of their own.
SWITCHES = {"bus", "bus_path", "id", "no_keypad", "three_columns", "rgb",
            "five_volts"}


@functools.cache
def base(pi):
    return find_one(KERNELS["stock"]().root, f"**/{pi}.dtb")


def parameters(name):
    overlay = fdt.parse(firmware.overlays()[name])
    return set(overlay.at("__overrides__").properties)


class Pi:
    """A tree after some lines of config.txt."""

    def __init__(self, *lines, pi=PIS[-1]):
        self.tree = fdt.parse(base(pi).read_bytes())
        # Raspberry Pi OS's trees have these aliases, and Debian's do not.
        self.tree.at("aliases").properties |= {
            label: path
            for label, path in self.tree.at("__symbols__").properties.items()
            if re.fullmatch(r"i2c\d", label)}
        self.apply(*lines)

    def apply(self, *lines):
        before = set(self.tree.walk())
        firmware.apply(self.tree, *lines)
        self.added = [node for node in self.tree.walk() if node not in before]
        self.nodes = self.tree.by_phandle()
        # The first to be added comes first.
        self.terminals = [node for node in self.tree.children[::-1]
                          if node.text("compatible") == "lcdterm,terminal"]

    def labelled(self, label):
        return self.tree.at(self.tree.at("__symbols__").text(label))

    def follow(self, node, name):
        return [self.nodes[phandle] for phandle in node.cells(name)]

    def display(self, terminal=0):
        return self.follow(self.terminals[terminal], "display")[0]

    def inputs(self, terminal=0):
        return sorted(device.name for parent in self.follow(
            self.terminals[terminal], "lcdterm,inputs")
            for device in parent.children)

    def pad(self, terminal=0):
        return tuple(len(self.terminals[terminal].cells(f"{side}-gpios")) // 3
                     for side in ("row", "col"))

    def header_pins(self, node):
        """The pins of the Pi itself that a node uses."""
        gpio = self.labelled("gpio")
        return [cells[i + 1] for name in node.properties
                if name.endswith(("gpios", "interrupts-extended"))
                for cells in [node.cells(name)]
                for i in range(0, len(cells), 3)
                if self.nodes[cells[i]] is gpio]

    def pins(self):
        return [pin for node in self.added for pin in self.header_pins(node)]

    def key_pins(self):
        return sorted(pin for node in {*self.added, *self.terminals}
                      if not node.name.startswith("lcdterm-display")
                      for pin in self.header_pins(node))

    def pulled_up(self):
        """Only a state that a device names has any effect."""
        return sorted(pin for node in {*self.added, *self.terminals}
                      for state in self.follow(node, "pinctrl-0")
                      if state.cells("brcm,pull") == [PULL_UP]
                      for pin in state.cells("brcm,pins"))


def shown(node):
    """The values of the parameters, as one node shows them."""
    has = node.properties
    found = {word: node.cells(name)[0]
             for name, word in NUMBERS.items() if name in has}
    found |= {word: node.text(name)
              for name, word in TEXTS.items() if name in has}
    found |= {word: "on" for name, word in FLAGS.items() if name in has}
    data = [f"d{i}" for i in range(8 - len(node.cells("data-gpios")) // 3, 8)]
    key = node.name.removeprefix("key-")
    for name, words in (LINES | {
            "data-gpios": data, "interrupts-extended": ["gate"],
            "gpios": ["a", "b"] if key == "knob" else [key]}).items():
        found |= {f"pin_{word}": pin
                  for word, pin in zip(words, node.cells(name)[1::3])}
    if "linux,code" in has:
        found[f"code_{key}"], = node.cells("linux,code")
    if node.name.startswith("led-controller@"):
        return {"rgb_addr": found["addr"]}
    return {} if node.name.startswith("led@") else found


class EachOverlay(unittest.TestCase):
    def test_none_is_forgotten_here(self):
        self.assertCountEqual(
            firmware.overlays(),
            [*(line.partition(",")[0] for line in WITHOUT_PAD),
             "lcdterm-original", *ADD_ONS])

    def test_uses_only_labels_that_both_kernels_have(self):
        for blob in firmware.overlays().values():
            self.assertLessEqual(
                set(fdt.parse(blob).at("__fixups__").properties),
                COMMON_LABELS)

    def test_default_pins_are_pulled_up_and_collide_with_nothing(self):
        for model, lines in itertools.product(PIS, (
                *([name] for name in [*WITH_PAD, "lcdterm-original"]),
                ["lcdterm-backpack", *INPUTS], ["lcdterm-gpio", *INPUTS],
                ["lcdterm-i2c", "lcdterm-keypad", *INPUTS],
                ["lcdterm-i2c", "lcdterm-keypad,three_columns"],
                ["lcdterm-i2c", "lcdterm-keypad-i2c,pin_int=6"])):
            pi = Pi(*lines, pi=model)
            self.assertTrue(pi.key_pins(), lines)
            self.assertEqual(pi.pulled_up(), pi.key_pins(), lines)
            self.assertCountEqual(pi.pins(), set(pi.pins()) - RESERVED_PINS)

    def test_the_matrix_uses_no_pin_twice(self):
        self.assertEqual(len(set(Pi("lcdterm-led-matrix").pins())), 24)

    def test_an_i2c_display_takes_no_pin(self):
        for line in [*ON_I2C, "lcdterm-backpack,no_keypad"]:
            pi = Pi(line)
            self.assertEqual(pi.pins() + pi.pulled_up(), [], line)
            self.assertIn(pi.display(), pi.labelled("i2c1").children)

    def test_each_parameter_moves_its_own_cell_and_the_pull_up(self):
        aliases = {"pin_push": "pin_enter", "pin_int": "pin_gate"}
        for name in firmware.overlays():
            words = parameters(name) - SWITCHES
            if name == "lcdterm-pwm-backlight":
                words.remove("pin_bl")
            wanted = {word: "on" if word in FLAGS.values() else
                      f"text{i}" if word in TEXTS.values() else 100 + i
                      for i, word in enumerate(sorted(words))}
            pi = Pi(*["lcdterm-i2c"] * (name in ADD_ONS))
            pi.apply(",".join([name, *["rgb"] * ("rgb" in parameters(name)),
                               *map("{0[0]}={0[1]}".format, wanted.items())]))
            found = [item for node in {*pi.added, *pi.terminals}
                     for item in shown(node).items()]
            for word, value in wanted.items():
                self.assertIn((aliases.get(word, word), value), found, name)
            self.assertEqual(pi.pulled_up(), pi.key_pins(), name)

    def test_each_terminal_takes_a_greeting_a_label_and_a_mode(self):
        for name in firmware.overlays().keys() - set(ADD_ONS):
            self.assertLessEqual({"greeting", "label", "mode"},
                                 parameters(name))

    def test_the_manual_has_each_overlay_and_parameter(self):
        text = (ROOT / "Documentation/raspberry-pi.rst").read_text()
        for name in firmware.overlays():
            for word in (name, *parameters(name)):
                # Numbered pins are given as a range.
                self.assertIn(f"``{word.rstrip('0123456789')}", text)


class Switches(unittest.TestCase):
    def test_another_bus(self):
        path = Pi().tree.at("__symbols__").text("i2c4")
        for name in [*ON_I2C, "lcdterm-backpack", "lcdterm-keypad-i2c"]:
            for word in ("bus=4", f"bus_path={path}"):
                pi = Pi(*["lcdterm-gpio"] * (name in ADD_ONS),
                        f"{name},{word}")
                self.assertTrue(pi.labelled("i2c4").children)
                self.assertEqual(pi.labelled("i2c4").text("status"), "okay")
                self.assertFalse(pi.labelled("i2c1").children)

    def test_no_keypad_leaves_nothing_of_it(self):
        for name in WITH_PAD:
            self.assertEqual(Pi(name).pad(), (4, 4))
            terminal, = Pi(f"{name},no_keypad").terminals
            self.assertCountEqual(terminal.properties,
                                  ["compatible", "display", "phandle"])

    def test_three_columns_can_be_moved(self):
        for name in ("lcdterm-keypad", "lcdterm-keypad-i2c"):
            pi = Pi("lcdterm-i2c",
                    f"{name},pin_col1=9,three_columns,pin_col2=8,pin_col3=7")
            self.assertEqual(pi.terminals[0].cells("col-gpios")[1::3],
                             [9, 8, 7])
            self.assertEqual(pi.pulled_up(), pi.key_pins())

    def test_five_volts(self):
        for word, cells in (("", []), (",five_volts", [5000000])):
            self.assertEqual(Pi(f"lcdterm-st7032{word}").display().cells(
                "lcdterm,supply-microvolt"), cells)

    def test_rgb(self):
        for word, status, channels in (("", "disabled", []),
                                       (",rgb", "okay", [2, 1, 0])):
            pi = Pi(f"lcdterm-aip31068{word}")
            chip = pi.labelled("i2c1").at("led-controller@62")
            self.assertEqual(chip.text("status"), status)
            self.assertEqual([led.cells("reg")[0] for led in
                              pi.follow(pi.terminals[0], "leds")], channels)

    def test_the_pwm_pin_picks_its_channel_and_function(self):
        alt0, alt5 = 4, 2
        for pin, channel, function in ((12, 0, alt0), (13, 1, alt0),
                                       (18, 0, alt5), (19, 1, alt5)):
            pi = Pi("lcdterm-i2c", f"lcdterm-pwm-backlight,pin_bl={pin}")
            led, = pi.follow(pi.terminals[0], "leds")
            state, = pi.follow(pi.labelled("pwm"), "pinctrl-0")
            self.assertEqual([led.cells("pwms")[1], *state.cells("brcm,pins"),
                              *state.cells("brcm,function")],
                             [channel, pin, function])
        with self.assertRaisesRegex(LabError, "no '17'"):
            Pi("lcdterm-i2c", "lcdterm-pwm-backlight,pin_bl=17")


class Together(unittest.TestCase):
    def test_each_display_takes_each_pad(self):
        for display, (pad, size) in itertools.product(WITHOUT_PAD,
                                                      PADS.items()):
            pi = Pi(display)
            self.assertEqual(pi.pad(), (0, 0), display)
            pi.apply(pad)
            self.assertEqual(len(pi.terminals), 1)
            self.assertEqual(pi.pad(), size, (display, pad))

    def test_each_display_takes_buttons_and_a_knob_in_either_order(self):
        for display, added in itertools.product(
                WITHOUT_PAD, [*itertools.permutations(INPUTS, 1),
                              *itertools.permutations(INPUTS, 2)]):
            own = ["plate"] * (display == "lcdterm-plate")
            self.assertEqual(Pi(display, *added).inputs(),
                             sorted(sum(map(INPUTS.get, added), own)))

    def test_an_add_on_needs_a_terminal(self):
        for name in ADD_ONS:
            with self.assertRaisesRegex(LabError, "no '/lcdterm'"):
                Pi(name)

    def test_two_displays_give_two_terminals(self):
        for first, second in itertools.product(WITHOUT_PAD, ON_I2C):
            pi = Pi(f"{first},label=a", f"{second},addr=0x26,label=b")
            self.assertEqual([node.text("label") for node in pi.terminals],
                             ["a", "b"])
            self.assertIsNot(pi.display(0), pi.display(1))
            self.assertEqual(pi.display(1).cells("reg"), [0x26])

    def test_one_address_on_two_buses(self):
        pi = Pi("lcdterm-plate", "lcdterm-plate,bus=3,id=2")
        for index, bus in enumerate(("i2c1", "i2c3")):
            display, terminal = pi.display(index), pi.terminals[index]
            self.assertIn(display, pi.labelled(bus).children)
            parent, = pi.follow(terminal, "lcdterm,inputs")
            parts = [*parent.at("plate").children,
                     *pi.follow(terminal, "leds")]
            self.assertEqual(
                [pi.nodes[part.cells("gpios")[0]] for part in parts],
                [display] * 8)

    def test_keys_go_to_the_display_above_them(self):
        pi = Pi("lcdterm-i2c", "lcdterm-keypad", "lcdterm-buttons",
                "lcdterm-i2c,addr=0x26", "lcdterm-encoder,id=2",
                "lcdterm-keypad,id=2,three_columns,pin_row1=6")
        self.assertEqual([pi.pad(0), pi.pad(1)], [(4, 4), (4, 3)])
        self.assertEqual([pi.inputs(0), pi.inputs(1)], [*INPUTS.values()])
        self.assertEqual(pi.pulled_up(), pi.key_pins())


class WithLibfdt(unittest.TestCase):
    """As U-Boot applies them: without parameters."""

    def merge(self, pi, *names):
        merged = BUILD / "raspberry-pi.dtb"
        self.assertLessEqual(set(names), set(firmware.overlays()))
        run("fdtoverlay", "-i", base(pi), "-o", merged,
            *(BUILD / f"overlays/{name}.dtbo" for name in names))
        return fdt.parse(merged.read_bytes())

    def test_each_applies_to_real_trees(self):
        for pi, name in itertools.product(PIS, firmware.overlays()):
            tree = self.merge(pi, *["lcdterm-i2c"] * (name in ADD_ONS), name)
            display, = tree.at("lcdterm").cells("display")
            self.assertIn("display", tree.by_phandle()[display].name)

    def test_keys_go_to_the_display_above_them(self):
        tree = self.merge(PIS[0], "lcdterm-i2c", "lcdterm-st7032",
                          "lcdterm-keypad")
        self.assertIn("row-gpios", tree.at("lcdterm@3e").properties)
        self.assertNotIn("row-gpios", tree.at("lcdterm@27").properties)
