# SPDX-License-Identifier: GPL-2.0
"""Builds and runs the unit tests of the driver's plain logic."""

import subprocess

from .host import BUILD, JOBS, ROOT, run
from .kselftests import harness
from .results import Tally, count_program

SOURCES = ROOT / "selftests/host"
OUTPUT = BUILD / "host"


def programs() -> list[str]:
    return sorted(path.stem for path in SOURCES.glob("*_unit.c"))


def build(*targets: str) -> None:
    OUTPUT.mkdir(parents=True, exist_ok=True)
    run("make", "-s", f"-j{JOBS}", "-C", SOURCES, f"KSELFTEST={harness()}",
        f"OUTPUT={OUTPUT}", *targets)


def run_programs(names: list[str], only: str = "") -> Tally:
    build()
    tally = Tally()
    for name in names:
        done = subprocess.run(
            [str(OUTPUT / name), *only.split()],
            cwd=SOURCES.parent, text=True, errors="replace",
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        tally.add(count_program(name, done.stdout.splitlines(),
                                done.returncode == 0))
    return tally
