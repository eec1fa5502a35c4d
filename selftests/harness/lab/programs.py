# SPDX-License-Identifier: GPL-2.0
"""Builds static programs for the guest."""

import os
from collections.abc import Sequence
from pathlib import Path

from .debian import Archive
from .host import BUILD, JOBS, ROOT, cached, find_one, locked, progress, run
from .kernels import Architecture


def build(architecture: Architecture, sources: Path, *variables: str,
          targets: Sequence[str] = ()) -> Path:
    """Run a folder's Makefile; return the folder of its products."""
    output = BUILD / f"programs-{architecture.debian}" / sources.name
    output.mkdir(parents=True, exist_ok=True)
    with locked(output):
        run("make", "-s", f"-j{JOBS}", "-C", sources, f"OUTPUT={output}",
            f"CROSS_COMPILE={architecture.cross}",
            f"CC={architecture.cross}gcc", *variables,
            *(output / target for target in targets))
    return output


def _with_libraries(architecture: Architecture, linking: str) -> list[str]:
    """The variables for a build with that architecture's libcrypt and libyaml,
    which its cross compiler does not bring."""
    def fill(root: Path) -> None:
        progress(f"Downloading libcrypt and libyaml ({architecture.debian})")
        Archive(architecture.debian).unpack(
            root, "libcrypt-dev", "libcrypt1", "libyaml-dev")
        # The link that the package has leads to the host's library.
        link = find_one(root, "usr/lib/*/libcrypt.a").with_suffix(".so")
        link.unlink()
        link.symlink_to(os.path.relpath(
            find_one(root, "**/libcrypt.so.1"), link.parent))

    root = cached(f"{architecture.debian}-libcrypt-libyaml", fill)
    return ["CFLAGS=-O2 -Wall -Werror", f"CPPFLAGS=-I{root}/usr/include",
            f"LDFLAGS={linking} -s "
            f"-L{find_one(root, 'usr/lib/*/libyaml.a').parent}"]


def lcdtermctl(architecture: Architecture) -> Path:
    return build(architecture, ROOT / "userspace/lcdtermctl",
                 *_with_libraries(architecture, "-static")) / "lcdtermctl"


def library(architecture: Architecture) -> Path:
    return build(architecture, ROOT / "userspace/lib",
                 *_with_libraries(architecture, "")) / "liblcdterm.so.1"


def terminfo() -> Path:
    with locked(BUILD / "terminfo"):
        run("make", "-s", "build/terminfo/l/lcdterm", cwd=ROOT)
    return BUILD / "terminfo"


def tools(architecture: Architecture) -> dict[str, Path]:
    """What every guest has, by its path there."""
    return {"usr/bin/lcdtermctl": lcdtermctl(architecture),
            "root/examples": ROOT / "userspace/examples"}
