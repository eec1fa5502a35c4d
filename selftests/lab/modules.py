# SPDX-License-Identifier: GPL-2.0
"""Builds kernel modules from the checkout without writing into it."""

import lzma
from pathlib import Path

from .host import BUILD, ROOT, find_one, locked, run
from .kernels import Kernel, source

MAINLINE = ("auxdisplay/charlcd.c", "auxdisplay/hd44780_common.c",
            "auxdisplay/hd44780.c", "input/keyboard/matrix_keypad.c",
            "gpio/gpio-pcf857x.c")


def workspace(kernel: Kernel) -> Path:
    folder = BUILD / kernel.name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _build(kernel: Kernel, name: str, sources: list[Path],
           flags: tuple[str, ...]) -> Path:
    folder = workspace(kernel) / name
    with locked(folder):
        run(ROOT / "scripts/link-sources.sh", folder, *sources)
        kernel.make(f"M={folder}", *flags, "modules")
    return folder / f"{name}.ko"


def driver(kernel: Kernel, *flags: str) -> Path:
    return _build(kernel, "lcdterm", [ROOT / "Kbuild", ROOT / "driver"], flags)


def board(kernel: Kernel, *flags: str) -> Path:
    return _build(kernel, "lcdterm-board",
                  sorted((ROOT / "selftests/board").iterdir()), flags)


def is_modular(kernel: Kernel, option: str) -> bool:
    return f"\n{option}=m\n" in (kernel.headers / ".config").read_text()


def of_input(kernel: Kernel, name: str) -> bytes:
    """A module from the kernel's drivers/input."""
    drivers = (kernel.root if kernel.root == kernel.headers else
               find_one(kernel.root, "**/lib/modules/*/kernel")) / "drivers"
    path = find_one(drivers, f"input/{name}.ko*")
    return (lzma.decompress(path.read_bytes()) if path.suffix == ".xz"
            else path.read_bytes())


def mainline(kernel: Kernel) -> list[Path]:
    """The kernel's own drivers for these parts, if its source is at hand."""
    if not kernel.release().startswith("6.12."):
        return []
    folder = workspace(kernel) / "mainline"
    drivers = source() / "drivers"
    files = [drivers / name for name in MAINLINE]
    objects = " ".join(f"{path.stem}.o" for path in files)
    with locked(folder):
        run(ROOT / "scripts/link-sources.sh", folder, *files,
            *drivers.glob("auxdisplay/*.h"))
        (folder / "Kbuild").write_text(f"obj-m := {objects}\n")
        # The keypad driver is only loaded where the kernel has matrix-keymap.
        kernel.make(f"M={folder}", "KBUILD_MODPOST_WARN=1", "modules")
    return [folder / f"{path.stem}.ko" for path in files]
