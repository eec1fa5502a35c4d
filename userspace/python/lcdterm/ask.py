# SPDX-License-Identifier: GPL-2.0
"""Takes one answer: a line that is typed or picked, or a typed value."""

from __future__ import annotations

import math
import re
import string
from contextlib import suppress
from dataclasses import dataclass
from typing import Protocol

from . import abi
from .cells import GLYPHS, cells_of
from .device import TIMED_OUT, Device, Wait
from .errors import (TerminalError, real_number, seconds_or_none,
                     whole_number)
from .keypad import Dialog, Keypad
from .keys import CODES, Key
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


def _allowed_by(digits: bool, allow: str | None) -> str:
    """As in lcdtermctl, a dash between two digits or letters is a range."""
    def spelled_out(span: re.Match[str]) -> str:
        first, last = span[0][0], span[0][-1]
        if first > last:
            raise ValueError(f"the range {span[0]} in allow runs backwards")
        return "".join(map(chr, range(ord(first), ord(last) + 1)))

    if allow is not None and not re.fullmatch("[ -~]+", allow):
        raise ValueError("allow needs one or more printable ASCII characters")
    characters = re.sub("[0-9]-[0-9]|[a-z]-[a-z]|[A-Z]-[A-Z]", spelled_out,
                        allow or "")
    # Most keypads type only capitals.
    return string.digits * digits + characters + characters.upper()


def _multitap_ms(multitap: bool | float, all_characters: bool) -> int:
    if isinstance(multitap, bool) or multitap in (0, 1, None):
        return _MULTITAP_MS if multitap or all_characters else 0
    return round(1000 * real_number("multitap, in seconds,", multitap, 0.001,
                                    abi.MAX_TIMEOUT_MS // 1000))


@dataclass
class Question:
    """The arguments of Terminal.ask() that say how it is answered."""

    mask: bool | str
    digits: bool
    min_length: int
    max_length: int | None
    timeout: float | None
    multitap: bool | float = False
    allow: str | None = None
    ascii: bool = False
    auto_enter: bool = False
    pick: bool = False
    text: object = ""
    range: tuple[float, float] | None = None
    step: float | None = None
    type: str | None = None
    cancel: bool | None = None

    def is_typed_value(self) -> bool:
        return (self.range, self.step, self.type) != (None, None, None)

    def _check(self, entry: abi.Entry) -> None:
        if self.is_typed_value():
            if any((self.mask, self.digits, self.min_length, self.max_length,
                    entry.multitap_ms, self.allow, self.auto_enter,
                    self.pick)):
                raise ValueError("with range or type, ask() takes no options "
                                 "for a line, such as mask or max_length")
            return
        if self.auto_enter and (self.max_length is None or entry.multitap_ms):
            raise ValueError("auto_enter needs max_length, and no multi-tap")
        if self.pick and entry.multitap_ms:
            raise ValueError("pick does not go with multi-tap")
        text = str(self.text)
        if len(text) > entry.max_length or not all(map(entry.allows, text)):
            raise ValueError("text must be one that could have been typed: "
                             "check max_length, digits and allow")

    def entry(self) -> abi.Entry:
        most = abi.MAX_LINE if self.max_length is None else \
            whole_number("max_length", self.max_length, 1, abi.MAX_LINE)
        least = whole_number("min_length", self.min_length, 0, abi.MAX_LINE)
        if least > most:
            raise ValueError(
                f"min_length {least} is more than max_length {most}")
        seconds = seconds_or_none(self.timeout)
        # A program that gives no time-out may count on getting an answer.
        cancel = seconds is not None or self.is_typed_value() \
            if self.cancel is None else self.cancel
        entry = abi.Entry(
            abi.MODE_LINE, mask=_mask_code(self.mask), min_length=least,
            max_length=most,
            multitap_ms=_multitap_ms(self.multitap, self.ascii),
            allowed=abi.allowing(_allowed_by(bool(self.digits), self.allow)),
            timeout_ms=0 if seconds is None else
            math.ceil(seconds * 1000) or 1,
            flags=bool(self.auto_enter) * abi.ENTRY_FINISH_AT_MAX |
            bool(self.ascii) * abi.ENTRY_ALL_CHARACTERS |
            bool(cancel) * abi.ENTRY_CANCEL)
        self._check(entry)
        return entry


class Field(Protocol):
    """What takes the answer, once the prompt is on show."""

    claim: abi.Entry
    # The person has left it on purpose, so no more of a secret will follow.
    was_cancelled: bool

    def take(self) -> Dialog[str | None]: ...
    def abandon(self) -> None: ...


class TypedLine:
    """An answer that the driver edits; the program sees it only when whole."""

    def __init__(self, device: Device, entry: abi.Entry, text: str) -> None:
        self._device = device
        self._text = text
        self.claim = entry
        self.was_cancelled = False

    def take(self) -> Dialog[str | None]:
        if self._text:
            self._device.start_entry(self._text)
        while (line := self._device.read()) is None:
            yield Wait(None, ends_by_itself=bool(self.claim.timeout_ms))
        if line == TIMED_OUT or line[0] == CODES[Key.ESCAPE]:
            return None
        return line[:-1].decode("ascii")

    def abandon(self) -> None:
        self._device.discard_input()


def _can_type(kinds: int, entry: abi.Entry) -> bool:
    """The driver does not tell of punctuation, so any pad may have it."""
    def keys_for(character: str) -> int:
        if character.isdigit():
            return abi.KEYS_DIGITS
        if character.isalpha() and not entry.multitap_ms:
            return abi.KEYS_LETTERS
        return abi.KEYS_DIGITS | abi.KEYS_LETTERS

    # An older module does not say which keys there are.
    return not kinds or any(kinds & keys_for(character) for character in
                            filter(entry.allows, string.printable))


def _field_for(device: Device, keypad: Keypad, prompt: Prompt,
               question: Question, entry: abi.Entry) -> Field:
    kinds = keypad.kinds()
    if question.is_typed_value():
        # Importing ctypes takes time on a small board, so only its users pay.
        from .typed import TypedValue, item_for

        return TypedValue(device, keypad, prompt, item_for(
            question.type, question.range, question.step, question.text),
            entry)
    if question.pick or not _can_type(kinds, entry):
        return Picker(device, keypad, prompt, entry, str(question.text))
    return TypedLine(device, entry, str(question.text))


def ask(device: Device, keypad: Keypad, prompt: Prompt, question: Question,
        entry: abi.Entry) -> Dialog[str | None]:
    field = _field_for(device, keypad, prompt, question, entry)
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
                keypad.end_entry(answer is not None or field.was_cancelled)
            if answer is None:
                prompt.erase()
