# SPDX-License-Identifier: GPL-2.0
"""Reads a keypad's legend, such as "123456789{backspace}0{enter}"."""

from __future__ import annotations

import re
from collections.abc import Iterable

from . import abi
from .keys import CODES

_KEY = re.compile(r"(?:\{([^}]+)\}|([ -z|}~]))(?:\{hold:([^}]+|\})\})?", re.I)
_NAMES = {**{str(key.value).lower(): code for key, code in CODES.items()},
          "none": 0, "brace": ord("{"), "space": ord(" "), "comma": ord(","),
          "quote": ord('"'), "backslash": ord("\\")}


def _code_of(name: str) -> int:
    if name.lower() in _NAMES:
        return _NAMES[name.lower()]
    if re.fullmatch(r"ctrl-[@-_]", name, re.I):
        return ord(name[-1]) & 0x1f
    if len(name) == 1 and " " <= name <= "~":
        return ord(name)
    raise ValueError(f"a legend has no key {{{name}}}")


def codes_of_legend(legend: str) -> list[int]:
    """The keys row by row, and then their second meanings."""
    tapped, held, at = [], [], 0
    while at < len(legend):
        key = _KEY.match(legend, at)
        if not key:
            raise ValueError(f"the legend makes no sense at {legend[at:]!r}")
        tapped.append(_code_of(key[1] or key[2]))
        held.append(_code_of(key[3]) if key[3] else 0)
        at = key.end()
    return [code for code in tapped + held if code]


def kinds_of(codes: Iterable[int]) -> int:
    """The abi.KEYS_* of a terminal with these keys."""
    kinds = 0
    for character in map(chr, codes):
        kinds |= abi.KEYS_ANY | character.isdigit() * abi.KEYS_DIGITS | \
            character.isalpha() * abi.KEYS_LETTERS
    return kinds
