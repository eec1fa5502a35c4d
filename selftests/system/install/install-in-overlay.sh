#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# install-in-overlay.sh FOLDER HEADERS RELEASE
# Installs FOLDER/*.deb in a throwaway overlay of this machine, in which the
# kernel given is not the running one, and then purges them. Leaves the module's folder and
# the group's line in FOLDER. Run as root, in a mount namespace of its own.
# Exits with 77 if no overlay can be mounted.
set -eu

folder=$1 headers=$2 release=$3
root=$folder/scratch/root

mkdir "$folder/scratch"
mount -t tmpfs scratch "$folder/scratch" || exit 77
mkdir "$root" "$root.upper" "$root.work"
mount -t overlay -o "lowerdir=/,upperdir=$root.upper,workdir=$root.work" overlay "$root" || exit 77
mount --rbind /dev "$root/dev"
mount -t proc proc "$root/proc"
tree=$(realpath "$headers/../../..")
mkdir -p "$root$tree" "$root/packages" "$root/lib/modules"
mount --bind "$tree" "$root$tree"
mount -t tmpfs modules "$root/lib/modules"
mkdir "$root/lib/modules/$release"
ln -s "$headers" "$root/lib/modules/$release/build"
cp "$folder"/*.deb "$root/packages"
# Unless the running kernel seems installed, DKMS sees a chroot and builds for all by itself.
mkdir -p "$root/lib/modules/$(uname -r)"
# A kernel that is too old for the driver. Its headers cannot build anything.
old=$root/lib/modules/5.10.0/build
mkdir -p "$old/include"
cp "$headers/.config" "$old"
touch "$old/Makefile"

chroot "$root" sh -c 'dpkg -i /packages/*.deb' || {
	cat "$root"/var/lib/dkms/lcdterm/*/build/make.log
	exit 1
}
chroot "$root" sh -c 'lcdtermctl --help && infocmp lcdterm' >/dev/null
chroot "$root" /usr/bin/python3 -I -c 'from lcdterm import Terminal, rplcd, testing'
chroot "$root" /usr/bin/python3 -I -c 'from lcdterm.panel import Panel; Panel()'
# shellcheck disable=SC2016
chroot "$root" sh -c 'cc /usr/share/lcdterm/examples/brewery.c $(pkg-config --cflags --libs lcdterm) -o /packages/brewery
	/packages/brewery 2>&1 | grep -q "/dev/lcdterm does not exist"'
chroot "$root" sh -c 'lcdterm-serial --help && cat /lib/systemd/system/lcdterm-status.service' >/dev/null
if find "$root/etc/systemd" -name 'lcdterm*' | grep .; then
	echo "a unit is enabled by default"
	exit 1
fi
grep '^lcdterm:' "$root/etc/group" > "$folder/group"
cp -r "$root/lib/modules/$release" "$root/usr/lib/udev/rules.d/60-lcdterm.rules" "$folder"
rm "$folder/$release/build"

chroot "$root" dpkg --purge lcdterm-dkms lcdterm-tools python3-lcdterm liblcdterm1 liblcdterm-dev
! find "$root/lib/modules" "$root/usr/src" "$root/usr/share" "$root/usr/lib/python3" \
	-maxdepth 4 -name 'lcdterm*' | grep .
