# SPDX-License-Identifier: GPL-2.0
"""A keypad and an LCD as a terminal: Python's way to /dev/lcdterm.

    with lcdterm.Terminal() as term:
        pin = term.ask("PIN: ", mask=True, digits=True, timeout=30)

lcdterm.panel has whole front panels, and lcdterm.testing a fake terminal.
"""

from .errors import NotSupported, TerminalError
from .keys import Key
from .terminal import Terminal

__all__ = ["Key", "NotSupported", "Terminal", "TerminalError"]
