#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A door panel. The PIN is 1234.

while :; do
	pin=$(lcdtermctl ask --clear --mask --digits --max 6 --timeout 30 'PIN: ')
	case $? in 0) ;; 3) continue ;; *) exit 1 ;; esac
	if [ "$pin" = 1234 ]; then
		lcdtermctl print --clear --align center 'Welcome'
		echo 'door opened'
	else
		lcdtermctl print --clear --align center 'Wrong PIN'
	fi
	# Swallow keys for a moment, so that an eager second try is not shown.
	timeout 2 lcdtermctl keys >/dev/null
done
