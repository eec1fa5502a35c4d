# SPDX-License-Identifier: GPL-2.0
"""Runs libFuzzer on the driver's plain logic."""

from concurrent.futures import ThreadPoolExecutor

from . import hosttests
from .host import JOBS, LabError, progress, run
from .results import Tally

SHORT_RUNS = 40000


def _names() -> list[str]:
    hosttests.build("fuzzers")
    return sorted(path.stem for path in hosttests.SOURCES.glob("*_fuzz.c"))


def _fuzz(name: str, *options: str) -> str:
    return run(hosttests.OUTPUT / name, "-max_len=2048", "-timeout=20",
               f"-dict={hosttests.SOURCES}/sequences.dict",
               f"-artifact_prefix={hosttests.OUTPUT}/{name}-", *options)


def run_short() -> Tally:
    tally = Tally()
    for name in _names():
        try:
            _fuzz(name, "-seed=1", f"-runs={SHORT_RUNS}")
            tally.passed += 1
        except LabError as error:
            tally.failed.append(str(error))
    return tally


def run_long(seconds: int) -> int:
    def one(name: str) -> None:
        corpus = hosttests.OUTPUT / f"{name}-corpus"
        corpus.mkdir(exist_ok=True)
        output = _fuzz(name, f"-max_total_time={seconds}", str(corpus))
        progress(f"{name}: {output.splitlines()[-1]}")

    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(one, _names()))
    return 0
