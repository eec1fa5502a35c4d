# SPDX-License-Identifier: GPL-2.0
"""One screen of a Terminal: its open file, and the dialog that runs on it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import cast

from .device import Device, closed_error
from .errors import TerminalError
from .keypad import Dialog, Keypad, Result


class OpenScreen:
    def __init__(self, device: Device) -> None:
        self.device = device
        self.keypad = Keypad(device)
        self._dialog: Dialog[object] | None = None

    def close(self) -> None:
        if self.device.closed:
            return
        try:
            # A signal handler may be here while the dialog is running.
            with suppress(ValueError):
                if self._dialog:
                    self._dialog.close()
            # A child process may keep the file open, and the claim with it.
            with suppress(TerminalError):
                self.keypad.release()
        finally:
            self.device.close()

    def require_no_dialog(self) -> None:
        if self._dialog:
            raise RuntimeError(
                "another call is waiting for keys on this Terminal: let it "
                "return first, cancel its task and await that, or make this "
                "call inside 'with terminal.popup():'")

    @contextmanager
    def _running(self, dialog: Dialog[object]) -> Iterator[None]:
        self.require_no_dialog()
        self._dialog = dialog
        try:
            yield
        finally:
            self._dialog = None
            dialog.close()
        if self.device.closed:
            raise closed_error(self.device.path)

    def run(self, dialog: Dialog[Result]) -> Result:
        with self._running(dialog):
            try:
                while True:
                    self.device.wait(next(dialog))
            except StopIteration as stop:
                return cast(Result, stop.value)

    async def run_async(self, dialog: Dialog[Result]) -> Result:
        with self._running(dialog):
            try:
                while True:
                    await self.device.wait_async(next(dialog))
            except StopIteration as stop:
                return cast(Result, stop.value)
