#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# For the LED matrix: a red bar moves from the bottom row to the top.
set -e

for bar in 8 7 6 5 4 3 2 1; do
	{
		echo P1 8 8
		for row in 1 2 3 4 5 6 7 8; do
			if [ $row = $bar ]; then echo 11111111; else echo 00000000; fi
		done
	} | lcdtermctl image
	sleep 0.2
done
printf '\f' > "${LCDTERM_DEVICE:-/dev/lcdterm}"
