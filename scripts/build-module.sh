#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# build-module.sh KDIR: builds build/lcdterm.ko. Run from the top folder.
set -eu

kdir=$1
if [ ! -f "$kdir/Makefile" ]; then
	cat >&2 <<END
error: there are no kernel headers in $kdir
  Debian, Raspberry Pi OS:  sudo apt install linux-headers-$(uname -r)
  Another kernel:           make KDIR=/its/build/folder
  No hardware yet:          make demo
END
	exit 1
fi

# Products of one kernel must not be taken for another's.
folder=$PWD/build/module-$(realpath "$kdir" | cksum | cut -d' ' -f1)
scripts/link-sources.sh "$folder" Kbuild driver
"${MAKE:-make}" -C "$kdir" M="$folder" modules
cp "$folder/lcdterm.ko" build/
echo "Built build/lcdterm.ko"
