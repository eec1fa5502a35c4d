# SPDX-License-Identifier: GPL-2.0
"""Decides what "make test" runs, runs it side by side, and reports."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from . import fuzz, hosttests, kselftests, selfcheck
from .debian import Unavailable
from .host import JOBS, LabError, progress
from .kernels import KERNELS, Kernel
from .results import Tally

Job = tuple[str, Callable[[], Tally]]
PYTHON_TESTS = ["tooling", "install", "emulated"]
LEFT_OUT = "left out by BRIEF=1"
# What these test depends on the word size at most, not on the kernel.
PLAIN_LOGIC = ["editor_test", "escapes_test", "lcdtermctl_test",
               "mainline_test", "terminfo_test", "text_test", "unicode_test"]


def kselftest_jobs(kernel: Kernel, names: list[str], only: str = "",
                   brief: bool = False) -> list[Job]:
    progress(f"Building the modules and the kselftests ({kernel.name})")
    suite = kselftests.Suite(kernel, brief)
    return [(f"{kernel.name}: " + " ".join(
                 name.removesuffix("_test") for name in shard),
             partial(suite.run, shard, only))
            for shard in kselftests.shards(names)]


def _python_job(folder: str) -> Job:
    return folder, partial(selfcheck.run_unit_tests, folder)


def select_jobs(kernel: Kernel, selection: str) -> list[Job]:
    """A selection is "", "program" or "program.test"."""
    if not selection:
        return [*kselftest_jobs(kernel, kselftests.programs()),
                ("host", partial(hosttests.run_programs,
                                 hosttests.programs())),
                _python_job("tooling")]

    name, _, test = selection.partition(".")
    only = f"-t {test}" if test else ""
    if f"{name}_test" in kselftests.programs() + kselftests.TORTURE:
        return kselftest_jobs(kernel, [f"{name}_test"], only)
    if name in hosttests.programs():
        return [(name, partial(hosttests.run_programs, [name], only))]
    if name in PYTHON_TESTS:
        return [_python_job(name)]
    known = [program.removesuffix("_test") for program in
             kselftests.programs() + kselftests.TORTURE
             + hosttests.programs() + PYTHON_TESTS]
    raise LabError(f"no test program {name}; there are: {' '.join(known)}")


def _skipped_job(name: str, parts: list[str], reason: str) -> Job:
    lines = [f"{part} # SKIP {reason}".splitlines()[0] for part in parts]
    return name, lambda: Tally(skipped=lines)


def _jobs_on(name: str, brief: bool) -> list[Job]:
    if brief and name == "newest":
        return [_skipped_job(name, ["the suite"], LEFT_OUT)]
    try:
        kernel = KERNELS[name]()
    except Unavailable as error:
        if name != "newest":
            raise
        return [_skipped_job(name, ["the suite"], str(error))]
    names = kselftests.programs() + (["churn_test"] if name == "debug" else [])
    if not brief:
        return kselftest_jobs(kernel, names)
    left_out = [kselftests.FAST_CPU]
    if name in ("rt", "6.1"):
        left_out += PLAIN_LOGIC
    names = [program for program in names if program not in left_out]
    return [*kselftest_jobs(kernel, names, brief=True),
            _skipped_job(name, left_out, LEFT_OUT)]


def all_jobs(brief: bool) -> list[Job]:
    """The long ones come first, so that the cores finish together."""
    stock = KERNELS["stock"]()
    torture = kselftests.Suite(stock, brief).run
    on = partial(_jobs_on, brief=brief)
    return [*on("debug"),
            *((f"stock: endurance {keypad}",
               partial(torture, ["endurance_test"],
                       f"-v {keypad}"
                       + (f" -v {keypad}_tenth" if brief else "")))
              for keypad in ("scanned", "dpst")),
            ("stock: churn", partial(torture, ["churn_test"])),
            *on("rt"), _python_job("install"), *on("armhf"), *on("6.1"),
            *on("newest"), _python_job("emulated"), *select_jobs(stock, ""),
            ("fuzz", fuzz.run_short)]


def _attempt(job: Job) -> Tally:
    title, work = job
    began = time.monotonic()
    try:
        tally = work()
    except LabError as error:
        tally = Tally(failed=[str(error)])
    progress(f"{title} [{tally}; {time.monotonic() - began:.0f} s]")
    return tally


def run_jobs(jobs: list[Job]) -> int:
    progress("Running the tests")
    total = Tally()
    with ThreadPoolExecutor(JOBS) as pool:
        for (title, _), tally in zip(jobs, pool.map(_attempt, jobs)):
            total.add(tally, title.partition(":")[0] + ": ")
    for name in total.skipped:
        if LEFT_OUT not in name:
            print(f"skipped: {name}")
    if left_out := sum(LEFT_OUT in name for name in total.skipped):
        print(f"skipped: {left_out} long ones, {LEFT_OUT}")
    for name in total.failed:
        print(f"FAILED: {name}")
    print(total)
    return 1 if total.failed else 0
