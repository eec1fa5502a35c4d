# SPDX-License-Identifier: GPL-2.0
"""Boots a virtual board for a person to try."""

import argparse
import os
import shutil
import signal
import sys
from pathlib import Path

from . import console, modules, programs
from .host import ROOT, LabError, progress
from .initramfs import Initramfs
from .kernels import Kernel, choose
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


def _guest(kernel: Kernel, board: Path, scripts: Path | None, job: str,
           counted: bool) -> Guest:
    files = guest_files(kernel, LOAD + job)
    if scripts:
        files.copy(scripts, "root/scripts")
    progress("Booting")
    return Guest(kernel, files, [board], modules.workspace(kernel) / "demo",
                 counted, log_level=4 if counted else 0, after_trouble_s=10)


def run_live(kernel: str, board: Path, scripts: Path | None) -> int:
    size = shutil.get_terminal_size()
    columns, lines = LEAST_WINDOW.get(board.stem, (60, 10))
    if size.lines < lines or size.columns < columns:
        raise LabError(f"the demo needs a window of {columns}x{lines} or more")
    job = (f"cd; stty rows {size.lines} cols {size.columns}\n"
           "board watch; poweroff -f\n")

    def prepare() -> list[str]:
        progress("Ctrl-X quits")
        return _guest(choose(kernel), board, scripts, job, False).command()

    return console.attend(prepare)


def run_tour(kernel: Kernel, board: Path, scripts: Path | None) -> int:
    guest = _guest(kernel, board, scripts, "sh /tour.sh\n", True)
    problems = guest.run(lambda line: print(line, flush=True), TOUR_LIMIT_S)
    if problems:
        raise LabError("; ".join(problems))
    return 0


def _at_home(path: Path) -> Path:
    """Unlike Path.expanduser(), this leaves an unknown ~user as it is."""
    return Path(os.path.expanduser(path))


def main(options: argparse.Namespace) -> int:
    # As an exception, a signal stops QEMU and restores the terminal.
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda number, frame: sys.exit(128 + number))
    board = find_board(options.board)
    scripts = options.scripts and _at_home(options.scripts)
    if scripts and not scripts.is_dir():
        raise LabError(f"SCRIPTS={scripts} is not a folder")
    if sys.stdin.isatty():
        return run_live(options.kernel, board, scripts)
    return run_tour(choose(options.kernel), board, scripts)
