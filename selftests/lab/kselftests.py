# SPDX-License-Identifier: GPL-2.0
"""Builds the kselftests and runs them in a guest with the kernel's runner."""

import copy
from pathlib import Path

from . import modules, programs as guest_programs, userland
from .devicetree import compile_overlay
from .host import ROOT
from .initramfs import Initramfs
from .kernels import ARMHF, Kernel, source
from .qemu import Guest
from .results import Tally, count_runner

SELFTESTS = ROOT / "selftests"
RIGS = SELFTESTS / "rigs"
OVERLAYS = [RIGS / "rigs.dtso", RIGS / "wrong-nodes.dtso"]
# These need two CPUs or the host's clock; all others run in counted time.
REAL_TIME = {"pl061_test", "race_test", "churn_test"}
# This one has a boot of its own, with a CPU 32 times as fast.
FAST_CPU = "fast_cpu_test"
# These run Debian's own programs.
WITH_DEBIAN = {"tty_test", "terminfo_test", "input_test"}
# Only for "make test-all".
TORTURE = ["churn_test", "endurance_test"]
# Rough seconds, to share the work between guests.
COST = {"vectors_test": 30, "file_test": 15, "keypad_test": 50,
        "lcd_test": 35, "lcdtermctl_test": 12, "repair_test": 30,
        "ks0108_test": 30, "leds_test": 15, "faults_test": 15}
HANG_LIMIT_S = 2400


def harness() -> Path:
    return source() / "tools/testing/selftests"


def programs() -> list[str]:
    return sorted(path.stem for path in SELFTESTS.glob("*/*_test.c")
                  if path.stem not in TORTURE)


def shards(names: list[str]) -> list[list[str]]:
    """Group programs into boots."""
    groups: list[list[str]] = [[], []]
    for name in sorted(names, key=lambda name: -COST.get(name, 3)):
        if name not in REAL_TIME and name != FAST_CPU:
            min(groups, key=lambda group: sum(
                COST.get(member, 3) for member in group)).append(name)
    groups.append([name for name in names if name in REAL_TIME])
    groups.append([name for name in names if name == FAST_CPU])
    return [group for group in groups if group]


class Suite:
    """The modules and test programs, built for one kernel."""

    def __init__(self, kernel: Kernel, brief: bool = False) -> None:
        self.kernel = kernel
        self.brief = brief
        self.driver = modules.driver(kernel)
        self.runs = modules.workspace(kernel) / "runs"
        self.modules = [modules.board(kernel), *modules.mainline(kernel),
                        compile_overlay(RIGS / "live.dtso",
                                        modules.workspace(kernel), False)]
        self.binaries = guest_programs.build(
            kernel.architecture, SELFTESTS, f"KSELFTEST={harness()}",
            "USERCFLAGS=-Werror", "USERLDFLAGS=-static -s")
        self.tools = guest_programs.tools(kernel.architecture) | {
            "usr/bin/lcdtermctl-armhf": guest_programs.lcdtermctl(ARMHF)}
        self.debian = (userland.files(kernel.architecture, userland.TTY)
                       | {"etc/terminfo": guest_programs.terminfo()})

    def with_driver(self, driver: Path) -> "Suite":
        other = copy.copy(self)
        other.driver = driver
        other.runs = driver.parent
        return other

    def _files(self, names: list[str], only: str) -> Initramfs:
        job = "export LCDTERM_HOST_PINS=1\n"
        if self.brief:
            job += "export LCDTERM_BRIEF=1\n"
        if only:
            job += f"export KSELFTEST_{names[0].upper()}_ARGS='{only}'\n"
        job += "sh /kselftest/run_kselftest.sh\nsh /leaks.sh\n"
        files = Initramfs(self.kernel.architecture, job)
        files.copy(SELFTESTS / "guest/leaks.sh", "leaks.sh")
        for name in ("run_kselftest.sh", "kselftest"):
            files.copy(harness() / name, f"kselftest/{name}")
        files.add("kselftest/kselftest-list.txt",
                  "".join(f"lcdterm:{name}\n" for name in names).encode())
        for path in (self.driver, *self.modules, SELFTESTS / "settings",
                     SELFTESTS / "data",
                     *(self.binaries / name for name in names)):
            files.copy(path, f"kselftest/lcdterm/{path.name}")
        if modules.is_modular(self.kernel, "CONFIG_INPUT_EVDEV"):
            files.add("kselftest/lcdterm/evdev.ko",
                      modules.of_input(self.kernel, "evdev"))
        for name, path in self.tools.items():
            files.copy(path, name)
        if WITH_DEBIAN.intersection(names):
            for name, path in self.debian.items():
                files.copy(path, name)
        return files

    def run(self, names: list[str], only: str = "") -> Tally:
        """Run programs that share a kind of time, in one boot."""
        fast = [RIGS / "fast-cpu.dtso"] if FAST_CPU in names else []
        guest = Guest(self.kernel, self._files(names, only), OVERLAYS + fast,
                      self.runs / "-".join([names[0], *only.split()[1:]]),
                      counted=names[0] not in REAL_TIME)
        lines: list[str] = []
        problems = guest.run(lines.append, HANG_LIMIT_S)
        tally = count_runner(names, lines)
        # They are the cause of any results that are missing.
        tally.failed = problems + tally.failed
        if tally.failed:
            log = (guest.folder / "console.log").relative_to(ROOT)
            tally.failed[-1] += f"\n    (the whole console is in {log})"
        return tally
