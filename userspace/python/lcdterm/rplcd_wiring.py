# SPDX-License-Identifier: GPL-2.0
"""Reads the arguments of RPLCD's own constructors, for I2C and for GPIO.

The driver knows the wiring already, so most of them are only checked.
"""

from __future__ import annotations

import sys
from typing import Any

EXPANDERS = ("PCF8574", "MCP23008", "MCP23017")
_DISPLAY = ("cols", "rows", "dotsize", "charmap", "auto_linebreaks")
# The parameters, in their order.
_I2C = ("i2c_expander", "address", "expander_params", "port", *_DISPLAY,
        "backlight_enabled")
_GPIO = ("numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data",
         "pin_backlight", "backlight_mode", "backlight_enabled", *_DISPLAY,
         "compat_mode")


def wiring_of(arguments: tuple[object, ...], keywords: dict[str, object]
              ) -> dict[str, Any]:
    """All arguments by name. Only those for GPIO have "pin_backlight"."""
    on_i2c = arguments[0] in EXPANDERS if arguments else \
        not keywords.keys().isdisjoint(_I2C[:4])
    names = _I2C if on_i2c else _GPIO
    if len(arguments) > len(names):
        raise TypeError(f"CharLCD() takes at most {len(names)} arguments")
    for name in keywords:
        if name not in names[len(arguments):]:
            raise TypeError(f"CharLCD() for {'I2C' if on_i2c else 'GPIO'} has "
                            f"no further argument {name!r}")
    given = {**dict(zip(names, arguments)), **keywords}
    if on_i2c:
        return given
    # The program's own calls of RPi.GPIO may count on RPLCD to have done this.
    gpio = sys.modules.get("RPi.GPIO")
    if gpio and given.get("numbering_mode") is not None:
        gpio.setmode(given["numbering_mode"])
    return {"pin_backlight": None, **given}
