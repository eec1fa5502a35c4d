# SPDX-License-Identifier: GPL-2.0
"""Runs a folder of Python tests: of the runner, installing or real boards."""

import unittest

from .host import ROOT
from .results import Tally


def run_unit_tests(folder: str) -> Tally:
    result = unittest.TestResult()
    unittest.TestLoader().discover(
        str(ROOT / "selftests" / folder), "*_test.py",
        str(ROOT / "selftests")).run(result)
    # A test whose tearDown() fails too is still one test.
    traces: dict[str, str] = {}
    for test, trace in result.failures + result.errors:
        traces[str(test)] = traces.get(str(test), "") + trace
    failed = [f"{name}\n{trace}" for name, trace in traces.items()]
    skipped = [f"{test} # SKIP {why}" for test, why in result.skipped]
    if not result.testsRun:
        failed.append(f"no test was found in {folder}")
    return Tally(max(result.testsRun - len(failed) - len(skipped), 0),
                 failed, skipped)
