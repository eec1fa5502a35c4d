# SPDX-License-Identifier: GPL-2.0
"""Errors that say what to do, and the checks of arguments that raise some."""

from __future__ import annotations

import errno
import operator

from . import abi

_WRONG_FILE = ("is not an lcdterm terminal: give the path of one, such as "
               "/dev/lcdterm (not /dev/ttyLCD0)")
_ADVICE = {
    errno.ENOENT: "does not exist: load lcdterm.ko and apply its overlay, "
                  "or run 'sudo lcdtermctl setup'",
    errno.EACCES: "may not be opened by this user: run 'sudo adduser $USER "
                  "lcdterm', and log in again",
    errno.ENOTTY: _WRONG_FILE,
    errno.EISDIR: _WRONG_FILE,
    errno.ENODEV: "has been unbound: open a new Terminal once it is back",
    errno.EBUSY: "is busy with another program's masked entry or password: "
                 "try again when that has ended",
    errno.EPIPE: "no longer has this program's screen: its lcdtermctl run "
                 "has ended",
    errno.EDQUOT: "has as many screens of this user as it allows: close a "
                  "Terminal or leave a popup first",
    errno.EIO: "cannot reach its display: check the wiring, and see dmesg",
}
_LEVELS = {"background": abi.LEVEL_BACKGROUND, "normal": abi.LEVEL_NORMAL,
           "alert": abi.LEVEL_ALERT}


class TerminalError(OSError):
    """The device has failed or refused. errno is the kernel's."""


class NotSupported(Exception):
    """This terminal, or this stand-in for one, cannot do what was asked."""


def explained(error: OSError, path: str) -> TerminalError:
    advice = _ADVICE.get(error.errno or 0, f"failed: {error.strerror}")
    return TerminalError(error.errno, f"{path} {advice}")


def whole_number(name: str, value: int, least: int, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(
            f"{name} must be a whole number, not {value!r}") from None
    if not least <= number <= most:
        raise ValueError(
            f"{name} must be from {least} to {most}, not {number}")
    return number


def real_number(name: str, value: float, least: float, most: float,
                slack: float = 0) -> float:
    """A value at most `slack` outside the range counts as its nearest end."""
    try:
        in_range = least - slack <= value <= most + slack
    except TypeError:
        raise TypeError(f"{name} must be a number, not {value!r}") from None
    if not in_range:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
    return min(max(float(value), least), most)


def screen_options(level: str, stale: float | None) -> abi.NewScreen:
    if not isinstance(level, str) or level not in _LEVELS:
        raise ValueError('level must be "background", "normal" or "alert", '
                         f"not {level!r}")
    seconds = 0 if stale is None else real_number(
        "stale, in seconds,", stale, 0.001, abi.MAX_TIMEOUT_MS // 1000)
    return abi.NewScreen(_LEVELS[level], round(seconds * 1000))


def seconds_or_none(timeout: float | None) -> float | None:
    if timeout is None:
        return None
    return real_number("timeout, in seconds,", timeout, 0,
                       abi.MAX_TIMEOUT_MS // 1000)
