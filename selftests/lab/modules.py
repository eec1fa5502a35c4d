# SPDX-License-Identifier: GPL-2.0
"""Builds kernel modules from the checkout without writing into it."""

from pathlib import Path

from .host import BUILD, ROOT, run
from .kernels import Kernel, source

MAINLINE = ("auxdisplay/charlcd.c", "auxdisplay/hd44780_common.c",
            "auxdisplay/hd44780.c")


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


def mainline(kernel: Kernel) -> list[Path]:
    """The kernel's own drivers for these parts, if its source is at hand."""
    if not kernel.release().startswith("6.12."):
        return []
    folder = workspace(kernel) / "mainline"
    drivers = source() / "drivers"
    files = [drivers / name for name in MAINLINE]
    run(ROOT / "scripts/link-sources.sh", folder, *files,
        *drivers.glob("auxdisplay/*.h"))
    objects = " ".join(f"{path.stem}.o" for path in files)
    (folder / "Kbuild").write_text(f"obj-m := {objects}\n")
    kernel.make(f"M={folder}", "modules")
    return [folder / f"{path.stem}.ko" for path in files]
