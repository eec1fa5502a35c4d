# SPDX-License-Identifier: GPL-2.0
"""Sets the benchmark's figures against floors and targets, as the manual
prints them. Times are in microseconds."""

from collections.abc import Iterator, Sequence

from .figures import Figures

Row = Sequence[str]

# A floor is the least that the datasheets allow until the last cell is
# latched. A 16x2 frame is two addresses and 32 characters; a character also
# needs tADD.
EXECUTION, T_ADD = 52.6, 7.9
FLOOR_190_KHZ = 2 * EXECUTION + 31 * (EXECUTION + T_ADD)
FLOOR_270_KHZ = 2 * 37 + 31 * (37 + 5.6)
# The chip's address, then four pin states for each byte, at 90 us a state.
FLOOR_BACKPACK = (1 + 34 * 4) * 90
# Each half takes a page, a column and 64 bytes, eight times. With both halves
# at work at once, the last byte is latched after this many waits.
KS0108_WAITS = 8 * 66 - 1

# The driver's default for lcdterm,min-press-us.
MIN_PRESS = 2000

# Work, our figure, mainline's bus, the ratio aimed at, the floor. The ratios
# for frames allow 3% over the best that has been measured.
RACES = (
    ("Frame, write-only GPIO, 190 kHz", "gpio.frame", "gpio", 2.72,
     FLOOR_190_KHZ),
    ("Frame, read-back, 270 kHz", "read_back.frame", "gpio", 3.3,
     FLOOR_270_KHZ),
    ("Frame, backpack", "backpack.frame", "backpack", 3.61, FLOOR_BACKPACK),
    ("Frame with one new cell, GPIO", "gpio.cell", "gpio", 60, 0),
    ("Frame with one new cell, backpack", "backpack.cell", "backpack", 45, 0),
    ("Key to glass, GPIO", "gpio.key", "gpio", 4, MIN_PRESS),
    ("Key to glass, backpack", "backpack.key", "backpack", 4, MIN_PRESS),
    ("CPU time for a frame, GPIO", "gpio.cpu", "gpio", 10, 0),
)
# Chip, its rigs, and the floors at 100 and 400 kHz. An MCP230xx needs a
# register number too, and at 400 kHz two more states for each wait. The other
# two take an address, an instruction and a row in 20 bytes, or 45 us a byte.
# That is too fast for an AiP31068, so each byte is a transfer of 29 clocks.
MODULES = (
    ("MCP23008", "mcp8", (2 + 34 * 4) * 90, (2 + 33 * 6 + 4) * 22.5),
    ("MCP23017", "mcp17", (2 + 34 * 4) * 90, (2 + 33 * 6 + 4) * 22.5),
    ("AiP31068", "aip", 2 * 20 * 90, 34 * 29 * 2.5),
    ("ST7032", "st", 2 * 20 * 90, 3 * 22.5 + 33 * 45),
)
# Wiring, our figures, the wait in force.
GRAPHIC = (
    ("Default waits, 60 µs", "ks0108", 60),
    ("Waits set to 12 µs", "ks0108_fast", 12),
    ("Default waits, read-back, 250 kHz", "ks0108_read", 60),
)
PADS = {"dpst": "DPST", "gpio": "scanned", "thread": "thread"}
# The limits are for the time beyond the minimum press.
FLOODS = (("gpio", "GPIO", 5000), ("idle_writer", "GPIO, SCHED_IDLE", 5000),
          ("real_time_writer", "GPIO, SCHED_FIFO", 5000),
          ("backpack", "16x2 backpack", 8000),
          ("backpack_20x4", "20x4 backpack", 8000))
NOISES = {"spike": "Spike of 20 µs", "glitch": "Glitch of 1.5 ms",
          "relay": "40 of 10 µs, 20 kHz", "fast_burst": "75 of 2 µs, 100 kHz",
          "slow_burst": "75 of 10 µs, 5 kHz", "hum": "Hum, 4 ms in 20"}
LISTENERS = {"scanned_0": "Scanned, 0", "scanned_2": "Scanned, 2",
             "mainline": "Mainline", "dpst_0": "DPST, 0", "dpst_2": "DPST, 2",
             "dpst_12": "DPST, 12"}
PEERS = {"lcdterm": "lcdterm", "mainline": "Mainline", "lcdproc": "LCDproc",
         "luma": "luma.lcd"}
WORK = {"frame": "Frame", "cell": "Cell", "tick": "Tick",
        "marquee": "Marquee", "log": "Log"}


def _table(heading: Row, rows: Iterator[Row]) -> str:
    """In reStructuredText."""
    lines = [heading, *rows]
    widths = [max(map(len, column)) for column in zip(*lines)]
    rule = ["=" * width for width in widths]
    return "".join(
        "  ".join([line[0].ljust(widths[0]),
                   *map(str.rjust, line[1:], widths[1:])]).rstrip() + "\n"
        for line in (rule, heading, rule, *lines[1:], rule))


def _met(met: bool) -> str:
    return "yes" if met else "NO"


def _races(figures: Figures) -> Iterator[Row]:
    for work, name, bus, target, floor in RACES:
        ours = figures[name]
        theirs = figures[f"mainline_{bus}.{name.split('.')[1]}"]
        ratio = theirs / ours
        yield (work, f"{ours:.0f}", f"{theirs:.0f}",
               f"{floor:.0f}" if floor else "", f"{ratio:.3g}", f"{target}",
               _met(ratio >= target))


def _limits(*limits: tuple[str, float, float]) -> Iterator[Row]:
    for what, value, limit in limits:
        yield (what, f"{value:.3g}" if value < 100 else f"{value:.0f}",
               f"{limit:.0f}", _met(value <= limit))


def _greatest(figures: Figures, part_of_name: str) -> float:
    return max(value for name, value in figures.items()
               if part_of_name in name)


def _keys(figures: Figures) -> Iterator[Row]:
    return _limits(
        *((f"Key with no minimum press, {pad}, µs",
           figures[f"{name}.first_contact"], 150)
          for name, pad in PADS.items()),
        *((f"Key beyond the minimum press, {pad}, µs",
           figures[f"{name}.key"] - MIN_PRESS, 400)
          for name, pad in PADS.items()),
        *((f"Worst key in a flood, {title}, µs",
           figures[f"{name}.flooded_key"], limit)
          for name, title, limit in FLOODS),
        ("Longest transfer, backpack, µs",
         figures["backpack_20x4.held"], 3000),
        ("Longest transfer, any module, µs", _greatest(figures, ".held"),
         3000),
        ("Taps lost of 1,000 on a shared bus", figures["shared_bus.lost"], 0))


def _noise(figures: Figures) -> Iterator[Row]:
    for kind, title in NOISES.items():
        yield (title, *(f"{figures[f'noise.{who}.{kind}']:.0f}"
                        for who in LISTENERS))


def _costs(figures: Figures) -> Iterator[Row]:
    terminal = figures["size.terminal"] / 1024
    return _limits(
        ("The write() call for a frame, µs", figures["gpio.frame_call"], 20),
        *((f"Worst write of 4 KiB, {title}, µs", figures[f"worst_write.{rig}"],
           5000) for rig, title in (("lcd40x4", "40x4"), ("ks", "KS0108"),
                                    ("leds", "LED matrix"))),
        ("Worst hold of the lock by the tty, µs",
         _greatest(figures, "worst_tty_write."), 5000),
        ("Longest with interrupts off, µs", _greatest(figures, "irqs_off."),
         50),
        ("LED matrix, scrolling text, % of a CPU", figures["leds.text"], 2),
        ("LED matrix, worst picture, % of a CPU", figures["leds.worst"], 2),
        ("One terminal, KiB", terminal, 64),
        ("Eight terminals, KiB", figures["size.eight_terminals"] / 1024,
         8 * terminal),
        ("The driver's own part of those eight, KiB",
         figures["own.eight_terminals"] / 1024,
         8 * figures["own.terminal"] / 1024))


def _others(figures: Figures) -> Iterator[Row]:
    repair_us = (figures["idle_cpu.repairing"]
                 - figures["idle_cpu.not_repairing"])
    for what, value in (
            ("The whole module, KiB", figures["size.module"] / 1024),
            ("The module for the original wiring, KiB",
             figures["size.original_module"] / 1024),
            ("Timer interrupts with no terminal, a minute",
             figures["idle.alone"]),
            ("Timer interrupts with repair off, a minute",
             figures["idle.not_repairing"]),
            ("Timer interrupts added by repair, a minute",
             figures["idle.repairing"] - figures["idle.not_repairing"]),
            ("CPU time added by repair, ms a minute", repair_us / 1000),
            ("Writing 1 MB, ms", figures["bulk.time_1"] / 1000),
            ("Writing 10 MB, ms", figures["bulk.time_10"] / 1000),
            ("Peak memory of either write, KiB",
             _greatest(figures, "bulk.memory_") / 1024)):
        yield what, f"{value:.3g}"


def _modules(figures: Figures) -> Iterator[Row]:
    for chip, rig, *floors in MODULES:
        for khz, floor in zip((100, 400), floors):
            frame = figures[f"{rig}_{khz}.frame"]
            yield (f"{chip}, {khz} kHz", f"{frame:.0f}", f"{floor:.0f}",
                   f"{frame / floor:.2f}", _met(frame <= 1.15 * floor))


def _graphic(figures: Figures) -> Iterator[Row]:
    for wiring, name, wait_us in GRAPHIC:
        frame, row, scroll = (figures[f"{name}.{what}"]
                              for what in ("frame", "row", "scroll"))
        floor = KS0108_WAITS * wait_us
        yield (wiring, f"{frame:.0f}", f"{floor:.0f}", f"{frame / floor:.2f}",
               f"{row:.0f}", f"{scroll:.0f}",
               _met(frame <= 1.25 * floor and scroll <= 1.25 * row))


def _peers(figures: Figures) -> Iterator[Row]:
    titles = {what: f"{title}, µs" for what, title in WORK.items()} | {
        "cpu": "CPU time for a frame, µs", "wait": "Wait before drawing, µs",
        "memory": "Process, KiB", "anonymous": "Its own data, KiB",
        "faults": "Datasheet rules broken"}
    for what, title in titles.items():
        values = (figures.get(f"peers.{who}.{what}") for who in PEERS)
        yield (title, *("" if value is None else f"{value:.0f}"
                        for value in values))


def _menus(figures: Figures) -> Iterator[Row]:
    for what, title, limit in (
            ("key", "Key to first transfer, less 2 ms, µs", 1000),
            ("wakes", "Wake-ups in an idle minute", 0),
            ("data", "Its own data, KiB", 499)):
        ours, theirs = (figures[f"peers.{who}.menu_{what}"]
                        for who in ("lcdterm", "lcdproc"))
        yield (title, f"{ours:.0f}", f"{theirs:.0f}", str(limit),
               _met(ours <= limit))


def everything(figures: Figures) -> str:
    limit = ("Measured", "Limit", "Met")
    return "\n".join([
        _table(("Work on a 16x2, µs", "lcdterm", "Mainline", "Floor", "Ratio",
                "Target", "Met"), _races(figures)),
        _table(("Keys and the bus", *limit), _keys(figures)),
        _table(("Keys from 120 noises", *LISTENERS.values()),
               _noise(figures)),
        _table(("Module, µs", "Frame", "Floor", "Ratio", "Met"),
               _modules(figures)),
        _table(("KS0108, µs", "Frame", "Floor", "Ratio", "Text row", "Scroll",
                "Met"), _graphic(figures)),
        _table(("Cost", *limit), _costs(figures)),
        _table(("Cost without a limit", "Measured"), _others(figures)),
        _table(("Work", *PEERS.values()), _peers(figures)),
        _table(("Menu", "Panel", "LCDproc", "Limit", "Met"), _menus(figures))])
