# SPDX-License-Identifier: GPL-2.0
"""Takes one line, which is typed, or picked where no key can type it."""

from __future__ import annotations

import math
import string
from contextlib import suppress

from . import abi
from .cells import GLYPHS, cells_of
from .device import TIMED_OUT, Device, Wait
from .errors import TerminalError, seconds_or_none, whole_number
from .keypad import Dialog, Keypad
from .picker import Picker
from .prompt import Prompt

_MULTITAP_MS = 1000


def _mask_code(mask: bool | str) -> int:
    if not isinstance(mask, str):
        return ord("*") if mask else 0
    cells = cells_of(mask)
    if len(cells) != 1 or cells in " " + GLYPHS or not mask.isprintable():
        raise ValueError(
            f"mask must be True or one visible character, not {mask!r}")
    return ord(cells)


def entry_for(mask: bool | str, digits: bool, min_length: int,
              max_length: int | None, timeout: float | None,
              multitap: bool) -> abi.Entry:
    most = abi.MAX_LINE if max_length is None else \
        whole_number("max_length", max_length, 1, abi.MAX_LINE)
    least = whole_number("min_length", min_length, 0, abi.MAX_LINE)
    if least > most:
        raise ValueError(f"min_length {least} is more than max_length {most}")
    seconds = seconds_or_none(timeout)
    return abi.Entry(
        abi.MODE_LINE, mask=_mask_code(mask), min_length=least,
        max_length=most, multitap_ms=_MULTITAP_MS if multitap else 0,
        allowed=abi.allowing(string.digits if digits else ""),
        timeout_ms=0 if seconds is None else math.ceil(seconds * 1000) or 1)


class TypedLine:
    """An answer that the driver edits; the program sees it only when whole."""

    def __init__(self, device: Device, entry: abi.Entry) -> None:
        self._device = device
        self.claim = entry

    def take(self) -> Dialog[str | None]:
        while (line := self._device.read()) is None:
            yield Wait(None, ends_by_itself=bool(self.claim.timeout_ms))
        return None if line == TIMED_OUT else line[:-1].decode("ascii")

    def abandon(self) -> None:
        self._device.discard_input()


def _can_type(kinds: int, entry: abi.Entry) -> bool:
    if kinds & abi.KEYS_LETTERS and entry.allows("A"):
        return True
    # An older module does not say which keys there are.
    return bool(kinds & abi.KEYS_DIGITS) or not kinds


def ask(device: Device, keypad: Keypad, prompt: Prompt,
        entry: abi.Entry) -> Dialog[str | None]:
    field: TypedLine | Picker = TypedLine(device, entry) \
        if _can_type(keypad.kinds(), entry) \
        else Picker(device, keypad, prompt, entry)
    answer = None
    begun = False
    try:
        # The claim comes first, so that no key at the prompt is ever echoed.
        keypad.begin_entry(field.claim)
        begun = True
        prompt.show()
        answer = yield from field.take()
        return answer
    finally:
        # A device that has gone must not hide the error that says so.
        with suppress(TerminalError):
            if begun and answer is None:
                field.abandon()
            if begun:
                keypad.end_entry()
            if answer is None:
                prompt.erase()
