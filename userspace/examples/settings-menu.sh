#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A settings menu. The cursor keys, or 2 and 8, move; Backspace leaves.

target=21 name=HALL
while item=$(lcdtermctl menu --index "Target $target°C" "Name $name"); do
	case $item in
	1) target=$(lcdtermctl ask --digits --max 2 'New target: ') ;;
	2) name=$(lcdtermctl ask --multitap --max 8 'Name: ') ;;
	esac
done
echo "target=$target name=$name"
