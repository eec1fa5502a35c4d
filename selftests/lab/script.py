# SPDX-License-Identifier: GPL-2.0
"""Reads a person's shell script, and follows it as demo/relay.c reports."""

import codecs
import re
import sys
from pathlib import Path

from .host import LabError, progress
from .qemu import Guest

REPORT = re.compile(r"script: (?:status (?P<status>\d+)|"
                    r"output (?P<stream>[12]) (?P<hex>(?:[0-9a-f]{2})+));")


def read(path: Path) -> bytes:
    """The script, without what a Windows editor adds."""
    try:
        text = path.read_bytes()
    except OSError as error:
        raise LabError(f"RUN={path}: {error.strerror}") from error
    if b"\0" in text:
        raise LabError(f"RUN={path} is not a shell script in UTF-8; bring a "
                       "program with SCRIPTS=, and start it from a script")
    return text.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n")


def follow(guest: Guest, limit_s: int) -> int:
    """Print the script's output and return its status, if all else is well."""
    status = None

    def on_line(line: str) -> None:
        nonlocal status
        if found := REPORT.search(line):
            if found["status"]:
                status = int(found["status"])
            else:
                stream = sys.stdout if found["stream"] == "1" else sys.stderr
                stream.buffer.write(bytes.fromhex(found["hex"]))
                stream.buffer.flush()
        if console := REPORT.sub("", line):
            print(console, file=sys.stderr, flush=True)

    problems = guest.run(on_line, limit_s)
    if status is not None:
        progress(f"The script exited with status {status}")
    if problems or status is None:
        raise LabError("; ".join(problems) or "the script reported no status")
    return status
