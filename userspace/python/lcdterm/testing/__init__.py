# SPDX-License-Identifier: GPL-2.0
"""A stand-in terminal, to test an application without the driver.

    term = FakeTerminal()
    term.enter("42")
    assert term.ask("Code: ") == "42"
    assert term.screen == ["Code: 42", ""]
"""

from .device import OutOfKeys
from .terminal import FakeTerminal

__all__ = ["FakeTerminal", "OutOfKeys"]
