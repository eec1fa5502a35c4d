#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A figure walks across the first row. Redefining its glyph moves its legs.
set -e

pose() {
	printf '%s\n' .###. .###. ..#.. "$@" | lcdtermctl glyph 0
}

cols=$(lcdtermctl info | sed -n 's/^columns: //p')
for col in $(seq "$cols"); do
	printf '\f\033[%dG\000' "$col" > "${LCDTERM_DEVICE:-/dev/lcdterm}"
	pose '.###.' '#.#.#' '..#..' '.#.#.' '#...#'
	sleep 0.2
	pose '.###.' '.###.' '..#..' '..#..' '..##.'
	sleep 0.2
done
printf '\033c' > "${LCDTERM_DEVICE:-/dev/lcdterm}"
