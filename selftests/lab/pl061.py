# SPDX-License-Identifier: GPL-2.0
"""Sets the input pins of the guest's PL061 GPIO controller."""

import contextlib
import json
import socket
import tempfile
from typing import Any, TextIO

from .host import LabError


class Pl061(contextlib.ExitStack):
    def __init__(self) -> None:
        super().__init__()
        self.folder = self.enter_context(tempfile.TemporaryDirectory())
        self.streams: dict[str, TextIO] = {}

    def options(self) -> list[str]:
        listen = f"unix:{self.folder}/%s,server=on,wait=off"
        return ["-qmp", listen % "qmp", "-qtest", listen % "qtest",
                "-qtest-log", "/dev/null"]

    def _connect(self, name: str) -> TextIO:
        connection = self.enter_context(socket.socket(socket.AF_UNIX))
        connection.connect(f"{self.folder}/{name}")
        self.streams[name] = self.enter_context(connection.makefile("rw"))
        return self.streams[name]

    def _qmp(self, command: str, **arguments: str) -> Any:
        stream = self.streams["qmp"]
        print(json.dumps({"execute": command, "arguments": arguments}),
              file=stream, flush=True)
        for reply in map(json.loads, stream):
            if "return" in reply:
                return reply["return"]
            if "error" in reply:
                break
        raise LabError(f"QEMU refused {command}")

    def set(self, pins: int) -> None:
        if not self.streams:
            self._connect("qtest")
            self._connect("qmp")
            self._qmp("qmp_capabilities")
        device = next(
            child["name"]
            for child in self._qmp("qom-list", path="/machine/unattached")
            if child["type"] == "child<pl061>")

        # With the guest stopped, a key's two poles and the gate move as one.
        self._qmp("stop")
        qtest = self.streams["qtest"]
        for pin in range(8):
            print(f"set_irq_in /machine/unattached/{device} unnamed-gpio-in",
                  pin, pins >> pin & 1, file=qtest, flush=True)
            if not qtest.readline().startswith("OK"):
                raise LabError("QEMU refused to set a PL061 pin")
        self._qmp("cont")
