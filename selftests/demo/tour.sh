#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What "make demo" plays in the guest when nobody is at the keyboard.
set -e

step() {
	echo "$1"
	eval "$2"
	board show
}

step 'After insmod, the display greets:' true
step 'echo hello > /dev/lcdterm' 'echo hello > /dev/lcdterm'
step 'printf "Code: " > /dev/lcdterm' 'printf "Code: " > /dev/lcdterm'
step 'Someone presses 4 and 7 on the keypad:' 'board type 47'
step 'Then Backspace, 2 and Enter:' "board enter '$(printf '\b')2'"
read -r line < /dev/lcdterm
echo "The program read: $line"
echo 'Run "make demo" in a terminal to press the keys yourself.'
