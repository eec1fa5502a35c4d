# SPDX-License-Identifier: GPL-2.0
"""Runs the benchmark and sets its figures against mainline and the floor."""

from . import modules, programs
from .host import ROOT, LabError, progress
from .initramfs import Initramfs
from .kernels import Kernel
from .qemu import Guest

BENCH = ROOT / "selftests/bench"
LIMIT_S = 1500

# The least that the datasheet allows, in us, until the last cell is latched:
# the address and 31 characters with their tADD, and the second row's address.
FLOOR_190_KHZ = 2 * 52.6 + 31 * (52.6 + 7.9)
FLOOR_270_KHZ = 2 * 37 + 31 * (37 + 5.6)
# The address byte, then 34 LCD bytes of four pin states, 90 us each.
FLOOR_BACKPACK = (1 + 34 * 4) * 90

# Each half takes a page, a column and 64 bytes, eight times. With both halves
# at work at once, the last byte is latched after this many waits.
KS0108_WAITS = 8 * 66 - 1

# Wiring, our figures, the wait in force.
GRAPHIC = (
    ("Default waits, 60 us", "ks0108", 60),
    ("Waits set to 12 us", "ks0108_fast", 12),
    ("Default waits, read-back, 250 kHz", "ks0108_read", 60),
)

# Work, our figure, mainline's, the ratio aimed at, the floor.
RACES = (
    ("Frame, write-only GPIO, 190 kHz", "gpio.frame", "gpio", 2.8,
     FLOOR_190_KHZ),
    ("Frame, read-back, 270 kHz", "read_back.frame", "gpio", 3.8,
     FLOOR_270_KHZ),
    ("Frame, backpack at 100 kHz", "backpack.frame", "backpack", 3.8,
     FLOOR_BACKPACK),
    ("One cell changed, GPIO", "gpio.cell", "gpio", 60, 0),
    ("One cell changed, backpack", "backpack.cell", "backpack", 45, 0),
    ("First contact to glass, GPIO", "gpio.key", "gpio", 100, 0),
    ("First contact to glass, backpack", "backpack.key", "backpack", 20, 0),
    ("CPU time for a frame, GPIO", "gpio.cpu", "gpio", 10, 0),
)


def measure(kernel: Kernel) -> dict[str, float]:
    progress("Building the benchmark")
    files = Initramfs(kernel.architecture, "cd /bench && ./bench\n")
    for path in (modules.driver(kernel), modules.board(kernel),
                 *modules.mainline(kernel),
                 programs.build(kernel.architecture, BENCH) / "bench"):
        files.copy(path, f"bench/{path.name}")
    for name in ("evdev", "matrix-keymap"):
        files.add(f"bench/{name}.ko", modules.of_input(kernel, name))
    guest = Guest(kernel, files,
                  [ROOT / "selftests/rigs/rigs.dtso", BENCH / "bench.dtso"],
                  modules.workspace(kernel) / "bench", counted=True)

    progress("Measuring")
    lines: list[str] = []
    if problems := guest.run(lines.append, LIMIT_S):
        raise LabError("\n".join(lines[-5:] + problems))
    return {words[1]: float(words[2]) for words in map(str.split, lines)
            if words[0] == "figure"}


def _verdict(met: bool) -> str:
    return "" if met else "  MISSED"


def _print_races(figures: dict[str, float]) -> None:
    print(f"{'Work on a 16x2, in us':34}"
          " lcdterm mainline   ratio  target   floor")
    for work, name, bus, target, floor in RACES:
        ours = figures[name]
        theirs = figures[f"mainline_{bus}.{name.split('.')[1]}"]
        print(f"{work:34}{ours:8.0f}{theirs:9.0f}{theirs / ours:8.2f}"
              f"{target:8}{f'{floor:8.0f}' if floor else ''}"
              + _verdict(theirs / ours >= target))


def _print_limits(figures: dict[str, float]) -> None:
    limits = (
        ("The write() call, us", figures["gpio.frame_call"], 20),
        ("Longest with interrupts off, us",
         max(value for name, value in figures.items()
             if name.startswith("irqs_off.")), 50),
        ("Worst key under a flood, GPIO, us", figures["gpio.flooded_key"],
         figures["gpio.frame"]),
        ("The same from a SCHED_IDLE writer, us",
         figures["idle_writer.flooded_key"], figures["gpio.frame"]),
        ("Worst key under a flood, backpack, us",
         figures["backpack.flooded_key"], figures["backpack.frame"]),
        ("LED matrix, scrolling text, % of a CPU", figures["leds.text"], 2),
        ("LED matrix, worst picture, % of a CPU", figures["leds.worst"], 2),
        ("Module in memory, KiB", figures["size.module"] / 1024, 64),
        ("Memory per terminal, KiB", figures["size.terminal"] / 1024, 64),
    )
    print(f"\n{'':42} lcdterm     aim")
    for what, value, aim in limits:
        print(f"{what:42}{value:8.1f}{aim:8.0f}" + _verdict(value <= aim))


def _print_graphic(figures: dict[str, float]) -> None:
    print(f"\n{'KS0108, in us':34}   frame   floor   ratio     row  scroll")
    for wiring, name, wait_us in GRAPHIC:
        frame, row, scroll = (figures[f"{name}.{what}"]
                              for what in ("frame", "row", "scroll"))
        floor = KS0108_WAITS * wait_us
        print(f"{wiring:34}{frame:8.0f}{floor:8.0f}{frame / floor:8.2f}"
              f"{row:8.0f}{scroll:8.0f}"
              + _verdict(frame <= 1.25 * floor and scroll <= 1.25 * row))


def run_bench(kernel: Kernel) -> int:
    figures = measure(kernel)
    _print_races(figures)
    _print_graphic(figures)
    _print_limits(figures)
    print("\nTimer interrupts in an idle minute: "
          f"{figures['idle.repairing']:.0f} with self-repair, "
          f"{figures['idle.not_repairing']:.0f} without, "
          f"{figures['idle.alone']:.0f} with no terminal")
    for size in (1, 10):
        print(f"Writing {size} MB: "
              f"{figures[f'bulk.time_{size}'] / 1000:.1f} ms, "
              f"{figures[f'bulk.memory_{size}'] / 1024:.1f} KiB at the peak")
    return 0
