#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Builds the Debian packages in a copy of the sources. Run from the top folder.
set -eu

rm -rf build/deb build/lcdterm-*.deb build/liblcdterm*.deb build/python3-lcdterm_*.deb
mkdir -p build/deb/lcdterm
tar -c --exclude='*.o' --exclude='.*.cmd' --exclude='.*.d' --exclude=__pycache__ \
	Kbuild Makefile README.md dkms.conf Documentation debian driver dts scripts userspace |
	tar -x -C build/deb/lcdterm
# Debian's tools want the version spelt out.
version=$(sed -n 's/^#define LCDTERM_VERSION.*"\(.*\)"/\1/p' driver/version.h)
sed "s/@VERSION@/$version/" debian/changelog.in >build/deb/lcdterm/debian/changelog
sed "s/^PACKAGE_VERSION=.*/PACKAGE_VERSION=\"$version\"/" dkms.conf \
	>build/deb/lcdterm/debian/lcdterm-dkms.dkms
# The variables of our own make must not reach the package's.
unset MAKEFLAGS MFLAGS DESTDIR PREFIX LIBDIR
if ! (cd build/deb/lcdterm && dpkg-buildpackage --build=binary --no-sign) >build/deb/log 2>&1; then
	cat build/deb/log >&2
	exit 1
fi
mv build/deb/lcdterm-dkms_*.deb build/deb/lcdterm-tools_*.deb \
	build/deb/liblcdterm1_*.deb build/deb/liblcdterm-dev_*.deb build/deb/python3-lcdterm_*.deb build/
echo Built build/*.deb
