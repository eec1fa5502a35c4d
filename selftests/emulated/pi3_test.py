# SPDX-License-Identifier: GPL-2.0
"""The shipped overlays on QEMU's Raspberry Pi 3, under the Pi's own drivers.

Its inputs read low and raise no interrupts, so no key can be pressed: the pad
is scanned all the time, and looks stuck.
"""

from lab.host import ROOT
from lab.machine import Board, Machine

from . import ports
from .case import BoardCase
from .glass import Wiring, glass

# The first UART is Bluetooth's.
PI3 = Board("stock", "bcm2837-rpi-3-b", "ttyS1",
            ("-M", "raspi3b", "-serial", "null", "-serial", "chardev:console"),
            drivers=("i2c-bcm2835",))


class EitherOverlay:
    def test_echo_reaches_the_glass(self):
        self.write(r"printf '\f'")
        self.assertEqual(self.glass(), ["", ""])
        self.write("echo Hello from a Pi")
        self.assertEqual(self.glass(), ["Hello from a Pi", ""])
        self.write("echo '0123456789 {OK}?'")
        self.assertEqual(self.glass(), ["Hello from a Pi", "0123456789 {OK}?"])
        self.write("echo scrolled")
        self.assertEqual(self.glass(), ["0123456789 {OK}?", "scrolled"])

    def test_info(self):
        self.assertIn("columns: 16", self.info)
        self.assertIn("rows: 2", self.info)
        self.assertIn("keypad: 4x4", self.info)
        self.assertIn("keypad read: top half", self.info)

    def test_it_can_be_unloaded_and_greets_when_loaded_again(self):
        self.write(r"printf '\fbefore'")
        self.machine.shell("rmmod lcdterm")
        self.load()
        self.machine.shell("sync /dev/lcdterm")
        self.assertEqual(self.glass(), ["START", ""])


class Backpack(EitherOverlay, BoardCase):
    @classmethod
    def setUpClass(cls):
        # QEMU has no PCF8574, but an EEPROM acknowledges each byte as well.
        cls.boot(Machine(
            PI3, ROOT / "dts/lcdterm-backpack.dtso", "-trace", "i2c_send",
            "-device", "at24c-eeprom,bus=i2c-bus.1,address=0x27,rom-size=256"))
        cls.load()

    def port(self):
        return list(ports.pcf8574(self.machine.trace(), 0x27))

    def glass(self):
        return glass(self.port(),
                     Wiring(rs=0, rw=1, enable=2, db4_to_db7=(4, 5, 6, 7)))

    def test_the_backlight_is_on_p3(self):
        self.write(r"printf '\033[L-'")
        self.assertFalse(self.port()[-1] & 1 << 3)
        self.write(r"printf '\033[L+'")
        self.assertTrue(self.port()[-1] & 1 << 3)


class Gpio(EitherOverlay, BoardCase):
    @classmethod
    def setUpClass(cls):
        cls.boot(Machine(PI3, ROOT / "dts/lcdterm-gpio.dtso",
                         "-trace", "memory_region_ops_write"))
        cls.load()

    def glass(self):
        return glass(ports.bcm2835(self.machine.trace()),
                     Wiring(rs=20, enable=21, db4_to_db7=(6, 13, 19, 26)))
