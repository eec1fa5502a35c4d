# SPDX-License-Identifier: GPL-2.0
"""Reads the files in transcripts/, and makes the terminals that they name."""

import os
import shlex
from pathlib import Path
from typing import NamedTuple

from lab.host import BUILD, ROOT, locked, run

from . import python  # noqa: F401 (it puts the package on the path)

from lcdterm.testing import FakeTerminal

KEYS = {"pad": {"legend": "123A456B789C{backspace}0{enter}D"},
        "small-pad": {"legend": "123456789{backspace}0{enter}"},
        "buttons": {"legend": "{up}{down}{left}{right}{enter}"},
        "knob": {"knob": True}}


class Transcript(NamedTuple):
    line: int
    keys: str
    words: list
    # Pairs of a list of keys and the rows that they lead to.
    steps: list
    answer: str


def read(name):
    lines = Path(__file__).with_name("transcripts").joinpath(name).read_text()
    for number, line in enumerate(lines.splitlines(), 1):
        if line.startswith("$"):
            start, (keys, *words), steps = number, shlex.split(line[1:]), []
        elif line.startswith("="):
            yield Transcript(start, keys, words, steps, line[1:].strip())
        elif line and not line.startswith("#"):
            pressed, _, rows = line.partition(": ")
            steps.append((pressed.split(), rows))


def built_tools():
    """The folder of the host's lcdtermctl. Python is to load its library."""
    with locked(BUILD / "tools"):
        run("make", "-s", "tools", cwd=ROOT)
    os.environ["LCDTERM_LIBRARY"] = str(BUILD / "liblcdterm.so.1")
    return BUILD


def fake_terminal(keys, cols=16, rows=2):
    return FakeTerminal(cols, rows, any_character=True, **KEYS[keys])


def press(term, key):
    if key == "Hold":
        term.hold_enter()
    else:
        term.press(key)
