# SPDX-License-Identifier: GPL-2.0
"""The Debian packages, from building them to the first line typed."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from lab import demo, userland
from lab.host import BUILD, ROOT, find_one, run
from lab.kernels import ARMHF, KERNELS
from lab.qemu import Guest

# Nothing here names lcdterm.ko: udev is to find it from the device tree.
FIRST_BOOT = """set -e
insmod /lcdterm-board.ko
rm /lcdterm.ko
mkdir /run
ln -s udevadm /debian/systemd-udevd
/debian/systemd-udevd --daemon
/debian/udevadm trigger --action=add --subsystem-match=platform
/debian/udevadm settle
stat -c '%n %G %a' /dev/lcdterm /dev/ttyLCD0
sh /tour.sh
"""


class Packages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        run("make", "-s", "deb", cwd=ROOT)
        cls.packages = [find_one(BUILD, f"{name}_*.deb") for name in (
            "lcdterm-dkms", "lcdterm-tools", "python3-lcdterm", "liblcdterm1",
            "liblcdterm-dev")]

    def test_lintian_finds_no_error(self):
        self.assertNotRegex(run("lintian", "--allow-root", *self.packages),
                            "(?m)^E: ")

    def test_dkms_has_the_version_of_the_package(self):
        version = run("dpkg-deb", "-f", self.packages[0], "Version").strip()
        self.assertEqual(version, run(
            "bash", "-c", f'. "{ROOT}/dkms.conf"; printf %s $PACKAGE_VERSION'))
        self.assertIn(f'PACKAGE_VERSION="{version}"', run(
            "sh", "-c", f'dpkg-deb --fsys-tarfile "{self.packages[0]}" | '
            "tar -xO --wildcards '*/dkms.conf'"))

    def install(self, kernel, folder, variables=""):
        if subprocess.run(["unshare", "-m", "true"]).returncode:
            self.skipTest("needs root, for a mount namespace")
        run("cp", *self.packages, folder)
        done = subprocess.run(
            ["unshare", "-m",
             ROOT / "selftests/system/install/install-in-overlay.sh",
             folder, kernel.headers, kernel.release()],
            env={"PATH": "/usr/sbin:/usr/bin:/sbin:/bin",
                 "MAKEFLAGS": f"ARCH={kernel.architecture.kernel} "
                 f"CROSS_COMPILE={kernel.architecture.cross} "
                 f"CONFIG_DEBUG_INFO_BTF_MODULES= {variables}"},
            text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if done.returncode == 77:
            self.skipTest("needs overlayfs")
        return done

    def test_dkms_names_a_compiler_that_does_not_fit(self):
        with tempfile.TemporaryDirectory() as folder:
            done = self.install(KERNELS["stock"](), folder,
                                f"CC={ARMHF.cross}gcc")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn(f"are for arm64, for which {ARMHF.cross}gcc does not",
                      done.stdout)

    def test_what_dkms_builds_loads_by_itself_and_works(self):
        kernel = KERNELS["stock"]()
        files = demo.guest_files(kernel, FIRST_BOOT)
        for name, path in userland.files(kernel.architecture,
                                         userland.UDEV).items():
            files.copy(path, name)
        files.copy(find_one(userland.root_of(kernel.architecture,
                                             userland.UDEV),
                            "**/80-drivers.rules"),
                   "etc/udev/rules.d/80-drivers.rules")
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            done = self.install(kernel, folder)
            self.assertEqual(done.returncode, 0, done.stdout)
            # The overlay has no headers for the host's own kernel.
            self.assertRegex(done.stdout, "not been built for the running "
                             "kernel:\nerror: there are no kernel headers")
            self.assertNotIn("error: the ", done.stdout)
            self.assertIn("not been built for kernel 5.10.0", done.stdout)
            files.copy(folder / kernel.release(),
                       f"lib/modules/{kernel.release()}")
            files.copy(folder / "group", "etc/group")
            files.copy(folder / "60-lcdterm.rules",
                       "etc/udev/rules.d/60-lcdterm.rules")

        lines = []
        guest = Guest(kernel, files, [demo.find_board("backpack")],
                      BUILD / "first-boot", counted=True)
        self.assertEqual(guest.run(lines.append, 600), [], lines)
        self.assertIn("/dev/lcdterm lcdterm 660", lines)
        self.assertIn("/dev/ttyLCD0 lcdterm 660", lines)
        self.assertRegex(" ".join(lines), "│Code: 42 .*The program read: 42")
