#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The scene of the README's picture. Prints its dots, an empty line, and its keys.
set -e

printf '\fFront door    21.5°C\nGrüße · Привет ♥' >/dev/lcdterm
lcdtermctl bar --row 3 73
printf '\033[4H' >/dev/lcdterm
lcdtermctl ask --mask 'PIN: ' &
board wait PIN:
board type 123
board wait 'PIN: ***'
board dots
echo
board keys
