#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# need.sh JOB...
# Installs the Debian packages that these jobs need and this machine lacks.
set -eu

packages_for() {
	case $1 in
	tools) echo gcc libc6-dev libcrypt-dev libyaml-dev ncurses-bin ;;
	unicode-tables) echo python3 unicode-data ;;
	overlays) echo device-tree-compiler ;;
	deb) packages_for tools; echo build-essential debhelper dh-dkms dh-python python3 device-tree-compiler ;;
	guest) echo python3 binutils gcc libc6-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross \
		qemu-system-arm device-tree-compiler libelf1 libdw1 libssl3 xz-utils ;;
	armhf) echo gcc-arm-linux-gnueabihf libc6-dev-armhf-cross ;;
	kernel) echo bc bison flex libssl-dev libelf-dev perl ;;
	suites) packages_for guest; packages_for armhf; packages_for tools; echo dt-schema pkgconf
		echo clang libclang-rt-dev libvterm-dev vim nano dialog less iso-codes unicode-data bzip2 ;;
	install) packages_for suites; packages_for kernel; packages_for deb; echo dkms lintian
		echo git python3-pip python3-setuptools python3-wheel
		[ "$(dpkg --print-architecture)" = amd64 ] || echo gcc-x86-64-linux-gnu ;;
	pc) [ "${BRIEF:-}" = 1 ] || echo qemu-system-x86
		[ "$(dpkg --print-architecture)" = amd64 ] || echo gcc-x86-64-linux-gnu libc6-dev-amd64-cross ;;
	bench) packages_for guest ;;
	demo) packages_for guest; packages_for_kernel ;;
	test) packages_for suites; packages_for_kernel
		case " ${T:-} " in *" install"[\ /.]*) packages_for install ;; esac
		case " ${T:-} " in *" emulated"[\ /.]*) packages_for pc ;; esac ;;
	mutants) packages_for suites; packages_for kernel ;;
	coverage) packages_for suites; packages_for kernel ;;
	fuzz) packages_for suites; packages_for kernel ;;
	test-all) packages_for install; packages_for pc ;;
	lint) packages_for suites; echo perl sparse shellcheck flake8 mypy python3-sphinx ;;
	esac
}

# What KERNEL= adds: three are built here, and a folder may hold an ARM kernel.
packages_for_kernel() {
	case ${KERNEL:-stock} in
	debug | newest | coverage) packages_for kernel ;;
	armhf) packages_for armhf ;;
	*) if grep -qsx CONFIG_ARM=y "${KERNEL:-stock}/.config"; then packages_for armhf; fi ;;
	esac
}

if ! command -v dpkg-query >/dev/null; then
	# These two work anywhere, and the shell will name what is missing.
	case $* in tools | overlays) exit 0 ;; esac
	echo "error: this needs Debian, whose kernel packages it boots" >&2
	exit 1
fi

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
