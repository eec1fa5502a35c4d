#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# For the LED matrix: a green A stands, and then rotates once from right to left.
set -e

letter='..###... .#...#.. .#...#.. .#####.. .#...#.. .#...#.. .#...#.. ........'

show() {
	{
		echo P3 8 8 1
		echo "$letter" | sed 's/[.]/0 0 0 /g; s/#/0 1 0 /g'
	} | lcdtermctl image
}

show
sleep 2
for _ in 1 2 3 4 5 6 7 8; do
	letter=$(echo "$letter" | sed -E 's/([.#])([.#]{7})/\2\1/g')
	show
	sleep 0.2
done
