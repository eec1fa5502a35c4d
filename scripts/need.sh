#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# need.sh JOB...
# Installs the Debian packages that these jobs need and this machine lacks.
set -eu

packages_for() {
	case $1 in
	deb) echo build-essential debhelper dh-dkms device-tree-compiler ncurses-bin ;;
	demo) echo python3 gcc libc6-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross \
		qemu-system-arm device-tree-compiler libelf1 libdw1 libssl3 xz-utils ;;
	test) packages_for demo; echo binutils dt-schema ncurses-bin gcc-arm-linux-gnueabihf libc6-dev-armhf-cross ;;
	fuzz) echo python3 clang libclang-rt-dev xz-utils ;;
	test-all) packages_for test; packages_for fuzz; packages_for deb
		echo bc bison flex libssl-dev libelf-dev dkms lintian
		[ "$(dpkg --print-architecture)" = amd64 ] || echo gcc-x86-64-linux-gnu ;;
	lint) packages_for test; echo perl sparse shellcheck flake8 mypy python3-sphinx ;;
	esac
}

if ! command -v dpkg-query >/dev/null; then
	echo "error: this needs Debian, whose kernel packages it boots" >&2
	exit 1
fi

# "make test T=install" builds and installs the packages.
[ "$* ${T:-}" != "test install" ] || set -- test-all

# Names that installed packages provide count too.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
	sed -n 's/^installed //p' | tr ' ,' '\n')
missing=
for package in $(for job; do packages_for "$job"; done | tr ' ' '\n' | sort -u); do
	echo "$installed" | grep -qxF "$package" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

sudo=
if [ "$(id -u)" != 0 ]; then
	sudo=sudo
	if ! command -v sudo >/dev/null; then
		echo "error: there is no sudo; run as root: apt-get install$missing" >&2
		exit 1
	fi
fi
echo "==> Installing${sudo:+, with sudo}:$missing" >&2
$sudo apt-get -qq update >&2 || echo "Going on with the package lists at hand" >&2
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get -qy install --no-install-recommends \
	-o DPkg::Lock::Timeout=600 $missing </dev/null >&2
