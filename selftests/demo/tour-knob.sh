#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The tour of "make demo BOARD=encoder", whose only keys are Up, Down and Enter.
set -e

step() {
	echo "$1"
	eval "$2"
	board show
}

menu() {
	lcdtermctl menu --title Drink Tea Coffee Cocoa >/tmp/chosen &
	board wait '>Tea'
}

step 'After insmod, the display greets:' true
step 'lcdtermctl menu --title Drink Tea Coffee Cocoa' menu
step 'Someone turns the knob two steps down:' 'board press Down Down'
step 'Then one step back:' 'board press Up'
echo 'And pushes it.'
board press Enter
wait
echo "The program read: $(cat /tmp/chosen)"
echo 'Run "make demo BOARD=encoder" in a terminal to turn the knob yourself.'
