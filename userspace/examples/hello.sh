#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Hello at the top left, and then a clear.
set -e
exec > "${LCDTERM_DEVICE:-/dev/lcdterm}"

printf '\fHello'
sleep 2
printf '\f'
