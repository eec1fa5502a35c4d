# SPDX-License-Identifier: GPL-2.0
"""Boots a virtual board for a person to try."""

import shutil
import sys
from pathlib import Path

from . import modules, programs
from .host import ROOT, LabError, progress
from .initramfs import Initramfs
from .kernels import Kernel
from .qemu import Guest

BOARDS = ROOT / "dts/virtual"
DEMO = ROOT / "selftests/demo"
LOAD = "set -e; insmod /lcdterm-board.ko; insmod /lcdterm.ko\n"
TOUR_LIMIT_S = 300
LEAST_WINDOW = {"ks0108": (68, 22), "led-matrix": (60, 14)}


def find_board(name: str) -> Path:
    boards = {path.stem: path for path in sorted(BOARDS.glob("*.dtso"))}
    if name in boards:
        return boards[name]
    listing = "".join(
        f"\n  {stem:12} {path.read_text().splitlines()[1].strip('/* ')}"
        for stem, path in boards.items())
    raise LabError(f"there is no BOARD={name}; choose one of:{listing}")


def guest_files(kernel: Kernel, job: str) -> Initramfs:
    progress("Building lcdterm.ko and the virtual board")
    board = programs.build(kernel.architecture, DEMO) / "board"
    files = Initramfs(kernel.architecture, job)
    for module in (modules.driver(kernel), modules.board(kernel)):
        files.copy(module, module.name)
    files.copy(board, "usr/bin/board")
    files.copy(ROOT / "selftests/data", "data")
    for name, path in programs.tools(kernel.architecture).items():
        files.copy(path, name)
    files.copy(DEMO / "tour.sh", "tour.sh")
    return files


def run_demo(kernel: Kernel, board: Path, scripts: Path | None) -> int:
    interactive = sys.stdin.isatty()
    size = shutil.get_terminal_size()
    columns, lines = LEAST_WINDOW.get(board.stem, (60, 10))
    if interactive and (size.lines < lines or size.columns < columns):
        raise LabError(f"the demo needs a window of {columns}x{lines} or more")
    files = guest_files(kernel, LOAD + (
        f"cd; stty rows {size.lines} cols {size.columns}\n"
        "board watch; poweroff -f\n" if interactive else "sh /tour.sh\n"))
    if scripts:
        files.copy(scripts, "root/scripts")
    guest = Guest(kernel, files, [board], modules.workspace(kernel) / "demo",
                  counted=not interactive,
                  log_level=0 if interactive else 4)

    progress("Booting")
    if interactive:
        return guest.run_interactively()
    problems = guest.run(lambda line: print(line, flush=True), TOUR_LIMIT_S)
    if problems:
        raise LabError("; ".join(problems))
    return 0
