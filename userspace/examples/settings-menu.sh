#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A settings menu. The cursor keys, or 2 and 8, move; Backspace leaves.

target=21 name=HALL
while item=$(lcdtermctl menu --index "Target $target°C" "Name $name"); do
	case $item in
	1) new=$(lcdtermctl ask --digits --max 2 'New target: '); target=${new:-$target} ;;
	2) new=$(lcdtermctl ask --multitap --max 8 'Name: '); name=${new:-$name} ;;
	esac
done
echo "target=$target name=$name"
