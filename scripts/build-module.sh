#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# build-module.sh KDIR: builds build/lcdterm.ko. Run from the top folder.
set -eu

kdir=$1
[ -f "$kdir/Makefile" ] || exec scripts/check-headers.sh "$kdir"

# Products of one kernel must not be taken for another's.
folder=$PWD/build/module-$(realpath "$kdir" | cksum | cut -d' ' -f1)
scripts/link-sources.sh "$folder" Kbuild driver
if ! "${MAKE:-make}" -C "$kdir" M="$folder" modules; then
	scripts/check-headers.sh "$kdir"
	exit 1
fi
cp "$folder/lcdterm.ko" build/
echo "Built build/lcdterm.ko"
