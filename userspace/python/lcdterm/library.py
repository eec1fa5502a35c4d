# SPDX-License-Identifier: GPL-2.0
"""Loads liblcdterm, which has the panel and the typed fields."""

from __future__ import annotations

import ctypes
import errno
import functools
import os
from ctypes import POINTER, c_char_p, c_int, c_int64, c_uint, c_void_p
from typing import Any

from .errors import NotSupported, TerminalError

(MENU, READING, SWITCH, CHOICE, NUMBER, TIME, DATE, IPV4, TEXT, PASSWORD,
 ACTION, ALERT) = range(12)
EDITING, REFUSED, DONE, CANCELLED = range(4)
CHANGED, CHOSEN, ACKNOWLEDGED, PROBLEM = range(1, 5)
FIELD_CANCELS = 1 << 0

_SONAME = "liblcdterm.so.1"


class Item(ctypes.Structure):
    _fields_ = [
        ("type", c_int),
        *((name, c_char_p) for name in (
            "name", "label", "menu", "value", "unit", "min", "max", "step")),
        ("choices", POINTER(c_char_p)),
        ("allowed", c_char_p), ("confirm", c_char_p),
        *((name, c_uint) for name in (
            "decimals", "min_length", "max_length", "mask", "stale_ms")),
        ("reserved", c_uint * 11)]


class Event(ctypes.Structure):
    _fields_ = [("type", c_int), ("name", c_char_p), ("value", c_char_p)]


class Drawing(ctypes.Structure):
    _fields_ = [("rows", c_char_p), ("escapes", c_char_p),
                *((name, c_int) for name in (
                    "cursor", "rings", "is_secret", "timeout_ms"))]


# For each function, its result and then its arguments.
_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "error": (c_char_p,),
    "field_new": (c_void_p, POINTER(Item), c_char_p, c_uint),
    "field_free": (None, c_void_p),
    "field_press": (c_int, c_void_p, c_int, c_int64),
    "field_width": (c_uint, c_void_p),
    "field_text": (c_char_p, c_void_p, c_uint, POINTER(c_uint)),
    "field_refusal": (c_char_p, c_void_p),
    "field_value": (c_char_p, c_void_p),
    "panel_new": (c_void_p,),
    "panel_free": (None, c_void_p),
    "panel_add": (c_int, c_void_p, POINTER(Item)),
    "panel_set_home": (c_int, c_void_p, c_char_p),
    "panel_set_idle": (None, c_void_p, c_uint),
    "panel_go_home": (None, c_void_p),
    "panel_load": (c_int, c_void_p, c_char_p),
    "panel_set": (c_int, c_void_p, c_char_p, c_char_p),
    "panel_get": (c_char_p, c_void_p, c_char_p),
    "panel_set_display": (c_int, c_void_p, c_uint, c_uint, c_char_p),
    "panel_set_time": (None, c_void_p, c_int64, c_int64),
    "panel_press": (None, c_void_p, c_int),
    "panel_draw": (POINTER(Drawing), c_void_p),
    "panel_save": (None, c_void_p),
    "panel_next_event": (c_int, c_void_p, POINTER(Event)),
}


@functools.lru_cache(maxsize=None)
def load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(os.environ.get("LCDTERM_LIBRARY") or _SONAME,
                              use_errno=True)
    except OSError as error:
        raise NotSupported(
            f"panels and typed fields need liblcdterm ({error}): install the "
            "package liblcdterm1, or run 'make tools' in lcdterm's source and "
            f"set LCDTERM_LIBRARY to its build/{_SONAME}") from None
    for name, (result, *arguments) in _FUNCTIONS.items():
        function = getattr(library, f"lcdterm_{name}")
        function.restype, function.argtypes = result, arguments
    return library


def text_of(raw: bytes) -> str:
    return raw.decode("utf-8", "replace")


def bytes_of(text: object) -> bytes:
    """A NUL would end the text early, so it shows as other controls do."""
    return str(text).replace("\0", "?").encode("utf-8", "replace")


def checked(result: Any) -> Any:
    """Returns the result of a call, or raises what that call has reported."""
    if result is not None and not (isinstance(result, int) and result < 0):
        return result
    number, message = ctypes.get_errno(), text_of(load().lcdterm_error())
    if number in (errno.EINVAL, errno.EEXIST):
        raise ValueError(message)
    raise TerminalError(number, message)


def number_text(number: float | str) -> str:
    """Writes a float without its noise, as 0.1 + 0.2 has, and no exponent."""
    if isinstance(number, float):
        return f"{number:.6f}".rstrip("0").rstrip(".")
    return str(number)


def item(kind: int, choices: list[object] | None = None,
         **fields: object) -> Item:
    """A struct lcdterm_item, from the fields that are not None."""
    counts = {name for name, form, *_ in Item._fields_ if form is c_uint}
    made = Item(kind, **{
        name: value if name in counts else bytes_of(value)
        for name, value in fields.items() if value is not None})
    if choices is not None:
        made.choices = (c_char_p * (len(choices) + 1))(*map(bytes_of, choices))
    return made
