# SPDX-License-Identifier: GPL-2.0
"""Builds kernel modules from the checkout without writing into it."""

from pathlib import Path

from .host import BUILD, ROOT, run
from .kernels import Kernel


def workspace(kernel: Kernel) -> Path:
    folder = BUILD / kernel.name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _build(kernel: Kernel, name: str, sources: list[Path],
           flags: tuple[str, ...]) -> Path:
    folder = workspace(kernel) / name
    run(ROOT / "scripts/link-sources.sh", folder, *sources)
    kernel.make(f"M={folder}", *flags, "modules")
    return folder / f"{name}.ko"


def driver(kernel: Kernel, *flags: str) -> Path:
    return _build(kernel, "lcdterm", [ROOT / "Kbuild", ROOT / "driver"], flags)


def board(kernel: Kernel, *flags: str) -> Path:
    return _build(kernel, "lcdterm-board",
                  sorted((ROOT / "selftests/board").iterdir()), flags)


def programs_folder(kernel: Kernel) -> Path:
    """Where guest programs are built; kernels of one architecture share it."""
    folder = BUILD / f"programs-{kernel.architecture.debian}"
    folder.mkdir(parents=True, exist_ok=True)
    return folder
