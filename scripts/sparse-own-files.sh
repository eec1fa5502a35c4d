#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs sparse for Kbuild, and fails on any finding outside the kernel's own
# headers, which are newer than Debian's sparse.
set -u

findings=$(sparse "$@" 2>&1) || { echo "$findings" >&2; exit 1; }
! echo "$findings" | grep -E '(warning|error):' | grep -v '/linux-headers-' >&2
