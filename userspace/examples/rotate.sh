#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Fifty characters, three of them our own glyphs, in rows longer than the glass.
# Left (or 4) rotates them, Right (or 6) resets them, and Enter ends.
set -e
exec 3> "${LCDTERM_DEVICE:-/dev/lcdterm}"

printf '%s\n' ..... .#.#. '#####' '#####' .###. ..#.. | lcdtermctl glyph 1
printf '%s\n' ..#.. .###. .###. .###. '#####' ..... ..#.. | lcdtermctl glyph 2
printf '%s\n' ..... .#.#. ..... '#...#' .###. | lcdtermctl glyph 3

reset() {
	printf '\f\033[?7l\001 Fifty characters run by \002\nand come round again! \003\033[?7h' >&3
}

trap 'printf "\033c" >&3' EXIT
reset
lcdtermctl keys | while read -r key && [ "$key" != Enter ]; do
	case $key in
	Left | 4) printf '\033[LL' >&3 ;;
	Right | 6) reset ;;
	esac
done
