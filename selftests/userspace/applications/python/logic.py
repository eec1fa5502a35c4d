# SPDX-License-Identifier: GPL-2.0
"""A stand-in whose screen and editor are the driver's C, built for the host.

It serves for the sizes that no virtual board has, and for long walks.
"""

import ctypes
import functools
import re
import subprocess
import tempfile
from pathlib import Path

from lcdterm import abi, escapes
from lcdterm.cells import GLYPHS
from lcdterm.keys import CODES
from lcdterm.testing import FakeTerminal
from lcdterm.testing.screen import Cell, Screen

HERE = Path(__file__).resolve().parent
DRIVER = HERE.parents[3] / "driver"
HOST = HERE.parents[2] / "host"


@functools.cache
def library():
    sources = [*DRIVER.glob("term/*.c"), HERE / "logic.c",
               *(DRIVER / f"text/{name}.c"
                 for name in ("utf8", "utf16", "unicode", "cluster"))]
    emptied = re.search(r"EMPTIED :=.*\n([^)]*)\)",
                        (HOST / "Makefile").read_text())[1]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "linux").mkdir()
        for name in re.findall(r"\w+", emptied):
            Path(folder, f"linux/{name}.h").write_text(
                "#include <asm/types.h>\n")
        subprocess.run(
            ["cc", "-shared", "-fPIC", "-D_GNU_SOURCE=", f"-I{DRIVER}",
             f"-I{folder}", "-iquote", HOST.with_name("harness"),
             "-include", HOST / "kernel-on-host.h", *sources,
             "-o", f"{folder}/logic.so"], check=True, timeout=300)
        logic = ctypes.CDLL(f"{folder}/logic.so")
    logic.logic_entry_is_open.restype = ctypes.c_bool
    return logic


class DriverScreen:
    def __init__(self, cols, rows):
        library().logic_start(cols, rows)
        self._shown = (ctypes.c_uint32 * (cols * rows))()
        # Glyphs are compared on the glass; here they only need to be known.
        self._modes = Screen(cols, rows)
        self.switches, self.glyphs = self._modes.switches, self._modes.glyphs

    def write(self, text):
        data = escapes.encoded(text)
        library().logic_write(data, len(data))
        for mode in re.findall(r"\033\[L(?:G\w+;|[Bb])", text):
            self._modes.write(mode)

    @property
    def cursor(self):
        return library().logic_look(self._shown)

    @property
    def cells(self):
        library().logic_look(self._shown)
        return [Cell(GLYPHS[code - abi.CELL_GLYPH] if code >= abi.CELL_GLYPH
                     else chr(code)) for code in self._shown]


class DriverEditor:
    options = abi.Entry()

    @property
    def is_open(self):
        return library().logic_entry_is_open()

    def press(self, key):
        line = ctypes.create_string_buffer(abi.MAX_LINE + 1)
        library().logic_set_options(abi.ENTRY.pack(*self.options))
        length = library().logic_press(CODES.get(key) or ord(key), line)
        return line.raw[:length - 1].decode() if length else None

    def abandon(self):
        library().logic_abandon()


def driver_terminal(cols, rows, **options):
    term = FakeTerminal(cols, rows, **options)
    term._fake.screen = DriverScreen(cols, rows)
    term._fake.editor = DriverEditor()
    return term


def driver_cells(text):
    """What the driver makes of a short text."""
    screen = DriverScreen(16, 1)
    screen.write(text)
    return "".join(cell.character for cell in screen.cells[:screen.cursor])
