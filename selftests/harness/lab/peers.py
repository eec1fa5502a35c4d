# SPDX-License-Identifier: GPL-2.0
"""Measures lcdterm, mainline, LCDproc and luma.lcd on the same backpack."""

from . import lcdproc, modules, programs, python
from .figures import collect
from .host import ROOT
from .initramfs import Initramfs
from .kernels import Kernel
from .qemu import Guest

PEERS = ROOT / "selftests/bench/peers"
LIMIT_S = 600
# LCDproc's wait after a Clear is too short for the slowest oscillator.
TYPICAL_KHZ = 270

SET_UP = """set -e
mkdir -p /etc
echo nobody:x:65534:65534::/:/bin/false >/etc/passwd
ip link set lo up
cd /peers
[ ! -e i2c-dev.ko ] || insmod i2c-dev.ko
"""


def _files(kernel: Kernel, oscillator_khz: int) -> Initramfs:
    architecture = kernel.architecture
    files = Initramfs(architecture, f"{SET_UP}./peers {oscillator_khz}\n")
    for name, path in (lcdproc.files(architecture) | python.files(
            architecture, "python3-luma.lcd") | programs.tools(architecture) |
            lcdproc.translator(architecture)).items():
        files.copy(path, name)
    for path in (modules.driver(kernel), modules.board(kernel),
                 *modules.mainline(kernel), *modules.i2c_dev(kernel),
                 programs.build(architecture, PEERS) / "peers",
                 PEERS / "LCDd.conf", PEERS / "luma-client.py"):
        files.copy(path, f"peers/{path.name}")
    return files


def measure(kernel: Kernel,
            oscillator_khz: int = TYPICAL_KHZ) -> dict[str, float]:
    """Return "who.what" for lcdterm, mainline, lcdproc and luma.

    frame, cell, tick, marquee, log: us until the last character is latched.
    cpu: us of CPU time for a frame.
    faults: datasheet rules broken; start_faults: those before any drawing.
    memory, anonymous: KiB resident in the process of lcdproc or luma, and the
        part of that which no file backs.
    wait: us from a request to lcdproc's first transfer, where its times begin.
    menu_key, menu_wakes, menu_data: see compare_menus().
    """
    guest = Guest(kernel, _files(kernel, oscillator_khz),
                  [PEERS / "peers.dtso"], modules.workspace(kernel) / "peers",
                  counted=True, shortcuts=False)

    return collect(guest, "peers", LIMIT_S)
