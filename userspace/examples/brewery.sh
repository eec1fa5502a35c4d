#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs brewery.yaml. The sensor is a file of millidegrees, as in /sys/class/hwmon.

while sleep 1; do
	read -r milli <"${SENSOR:-/tmp/mash}" || continue
	echo "mash $((milli / 1000)).$((milli % 1000 / 100))"
	if [ "$milli" -gt 80000 ]; then echo 'hot Too hot!'; else echo hot; fi
done | lcdtermctl panel "$(dirname "$0")/brewery.yaml" | while read -r name value; do
	case $name in
	target | heater | pump | start | address) echo "$name is $value" ;;
	drain) echo draining ;;
	esac
done
