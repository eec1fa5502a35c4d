# SPDX-License-Identifier: GPL-2.0
"""Debian's Python for a guest, with the checkout's lcdterm package."""

import re
from pathlib import Path

from . import programs, userland
from .debian import Archive
from .host import BUILD, ROOT, cached, find_one, locked, progress, run
from .kernels import Architecture

PACKAGE = ROOT / "userspace/python/lcdterm"
SITE = "usr/lib/python3/dist-packages"


def _compile(folder: Path, in_guest: str) -> None:
    """Compiling under emulation takes seconds, and the guest's files have no
    times to check. The host's Python is of the same Debian release."""
    run("/usr/bin/python3", "-m", "compileall", "-q", "-f", "-d", in_guest,
        "--invalidation-mode", "unchecked-hash", folder)


def root_of(architecture: Architecture, *extras: str) -> Path:
    def fill(root: Path) -> None:
        progress(f"Downloading Python ({architecture.debian})")
        archive = Archive(architecture.debian)
        archive.unpack(root, *(
            name for name in archive.with_dependencies("python3", *extras)
            if re.match("z?lib(?!perl)|python3", name)))
        for folder in root.glob("usr/lib/python3*"):
            _compile(folder, f"/usr/lib/{folder.name}")

    return cached("-".join([architecture.debian, "python3", *extras]), fill)


def _package() -> Path:
    copy = BUILD / "python/lcdterm"
    with locked(copy):
        copy.mkdir(exist_ok=True)
        run("cp", "-rT", PACKAGE, copy)
        for path in copy.rglob("*.py"):
            if not (PACKAGE / path.relative_to(copy)).exists():
                path.unlink()
        _compile(copy, f"/{SITE}/lcdterm")
    return copy


def files(architecture: Architecture, *extras: str) -> dict[str, Path]:
    """What the guest needs, by its path there. `extras` are Debian's
    packages of further modules."""
    root = root_of(architecture, *extras)
    interpreter = find_one(root, "usr/bin/python3")
    folders = list(root.glob("usr/lib/python3*"))
    binaries = {str(path.relative_to(root)): path
                for path in (interpreter, *root.glob("usr/lib/py*/**/*.so"))}
    return {**{f"usr/lib/{folder.name}": folder for folder in folders},
            **userland.with_libraries(root, binaries),
            f"{SITE}/lcdterm": _package(),
            "lib/liblcdterm.so.1": programs.library(architecture)}
