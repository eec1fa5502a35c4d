# SPDX-License-Identifier: GPL-2.0
"""A number, a time, a date or an address, which liblcdterm's field edits."""

from __future__ import annotations

import ctypes
import datetime
import weakref

from . import abi, escapes, library
from .cells import GLYPHS, fitted
from .device import Device, Wait
from .keypad import Dialog, Keypad
from .keys import code_of
from .place import Place
from .prompt import Prompt

_TYPES = {"time": library.TIME, "date": library.DATE, "ipv4": library.IPV4}
_REFUSAL_SECONDS = 1.5


def item_for(kind: str | None, limits: tuple[float, float] | None,
             step: float | None, text: object) -> library.Item:
    start = library.number_text(text) if isinstance(text, float) else \
        str(text) or None
    if kind is None:
        if limits is None or len(limits) != 2:
            raise ValueError("a number needs range=(least, most)")
        return library.item(
            library.NUMBER, value=start, min=library.number_text(limits[0]),
            max=library.number_text(limits[1]),
            step=None if step is None else library.number_text(step))
    if kind not in _TYPES:
        raise ValueError(
            f'type must be "time", "date" or "ipv4", not {kind!r}')
    if limits is not None or step is not None:
        raise ValueError("range and step are for a number, not for a type")
    if kind == "date":
        start = start or datetime.date.today().isoformat()
    return library.item(_TYPES[kind], value=start)


class TypedValue:
    def __init__(self, device: Device, keypad: Keypad, prompt: Prompt,
                 item: library.Item, entry: abi.Entry) -> None:
        self._device = device
        self._keypad = keypad
        self._timeout = entry.timeout_ms / 1000 or None
        self._library = library.load()
        self._field = library.checked(self._library.lcdterm_field_new(
            item, bytes(keypad.available()),
            library.FIELD_CANCELS if entry.flags & abi.ENTRY_CANCEL else 0))
        weakref.finalize(self, self._library.lcdterm_field_free, self._field)
        room = self._library.lcdterm_field_width(self._field)
        if item.type == library.NUMBER and room > device.info().cols:
            raise ValueError(f"that range needs {room} cells, but a row has "
                             f"{device.info().cols}")
        self._place = Place(device, prompt, item.type != library.NUMBER, room)
        self.claim = abi.Entry(abi.MODE_RAW, flags=abi.ENTRY_KNOB)
        self.was_cancelled = False

    def _draw(self) -> None:
        cursor = ctypes.c_uint()
        text = self._library.lcdterm_field_text(
            self._field, self._place.width, ctypes.byref(cursor))
        self._place.draw(library.text_of(text), cursor.value)

    def _explain_refusal(self) -> Dialog[None]:
        """Covers the row for a moment, or until the next key."""
        self._device.bell()
        refusal = self._library.lcdterm_field_refusal(self._field)
        if not refusal:
            return
        self._draw()
        cols, (cells, cursor) = self._device.info().cols, \
            self._device.snapshot()
        prompt = cells[cursor // cols * cols:][:self._place.col]
        start = escapes.go_to_column(0)
        self._device.write(start + fitted(library.text_of(refusal), cols) +
                           start + escapes.BLOCK_OFF)
        try:
            yield Wait(_REFUSAL_SECONDS, ends_by_itself=True)
        finally:
            self._device.write(start + "".join(map(_text_of_cell, prompt)))

    def take(self) -> Dialog[str | None]:
        outcome, unseen = library.EDITING, self._place.is_behind_prompt()
        while outcome != library.DONE:
            if not unseen:
                self._draw()
            key = yield from self._keypad.next_key_of_dialog(self._timeout)
            if key is None:
                return None
            # A key that turns must not act on a field that was not in sight.
            if not unseen or len(key) == 1:
                outcome = self._library.lcdterm_field_press(
                    self._field, code_of(key), int(self._device.now() * 1000))
            unseen = False
            if outcome == library.CANCELLED:
                return None
            if outcome == library.REFUSED:
                yield from self._explain_refusal()
        value = library.text_of(self._library.lcdterm_field_value(self._field))
        self._place.close(value)
        self._device.write("\n")
        return value

    def abandon(self) -> None:
        self._place.close()


def _text_of_cell(cell: int) -> str:
    slot = cell - abi.CELL_GLYPH
    return chr(cell) if slot < 0 else GLYPHS[slot:slot + 1] or "?"
