#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# install.sh [--remove] module|tools...
# Takes DESTDIR, PREFIX, LIBDIR and KDIR from the Makefile. Run from the top folder.
set -eu

root=${DESTDIR:-}
removing=
if [ "$1" = --remove ]; then
	removing=yes
	shift
fi

# put MODE FOLDER FILE...
put() {
	mode=$1 folder=$root$2
	shift 2
	for file; do
		if [ "$removing" ]; then
			rm -fv "$folder/${file##*/}"
		else
			install -Dv -m "$mode" -t "$folder" "$file"
		fi
	done
}

# put_link FOLDER TARGET NAME
put_link() {
	if [ "$removing" ]; then
		rm -fv "$root$1/$3"
	else
		ln -sfv "$2" "$root$1/$3"
	fi
}

# put_settings FOLDER FILE: like put, but a copy that someone has edited stays.
put_settings() {
	copy=$root$1/${2##*/}
	if [ -e "$copy" ] && ! cmp -s "$copy" "$2"; then
		echo "kept '$copy', which differs from $2"
	else
		put 644 "$1" "$2"
	fi
}

# Without DESTDIR, this very system is to take notice.
is_live() {
	[ -z "$root" ] && [ "$(id -u)" = 0 ]
}

module() {
	header=$KDIR/include/generated/utsrelease.h
	release=$(uname -r)
	[ ! -f "$header" ] || release=$(cut -d'"' -f2 "$header")
	put 644 "/lib/modules/$release/updates" build/lcdterm.ko
	if is_live && [ -d "/lib/modules/$release" ]; then
		depmod "$release"
	fi
}

library() {
	libdir=${LIBDIR:-$PREFIX/lib}
	version=$(sed -n 's/^#define LCDTERM_VERSION.*"\(.*\)"/\1/p' driver/version.h)
	filled_in=$(mktemp -d)
	sed "s|@PREFIX@|$PREFIX|; s|@LIBDIR@|$libdir|; s|@VERSION@|$version|" \
		userspace/lib/lcdterm.pc.in >"$filled_in/lcdterm.pc"

	put 644 "$libdir" build/liblcdterm.so.1
	put_link "$libdir" liblcdterm.so.1 liblcdterm.so
	put 644 "$libdir/pkgconfig" "$filled_in/lcdterm.pc"
	put 644 "$PREFIX/include" userspace/lib/lcdterm.h
	rm -r "$filled_in"
	if is_live; then
		ldconfig
	fi
}

tools() {
	share=$PREFIX/share
	# ncurses does not look under /usr/local.
	terminfo=$share/terminfo
	[ "$PREFIX" != /usr/local ] || terminfo=/etc/terminfo

	library
	put 755 "$PREFIX/bin" build/lcdtermctl build/lcdterm-serial
	put 644 "$share/man/man1" userspace/*/*.1
	put 644 "$share/bash-completion/completions" userspace/lcdtermctl/lcdtermctl.bash
	put 644 "$PREFIX/lib/systemd/system" userspace/*.service userspace/lcdproc/*.service
	put_settings /etc/lcdterm userspace/lcdproc/LCDd.conf
	put 644 "$PREFIX/include/linux" driver/uapi/lcdterm.h
	put 644 "$terminfo/l" build/terminfo/l/lcdterm
	put 644 "$PREFIX/lib/udev/rules.d" userspace/60-lcdterm.rules
	put 755 "$share/lcdterm/examples" userspace/examples/*.sh userspace/examples/*.py
	put 644 "$share/lcdterm/examples" userspace/examples/*.rules userspace/examples/*.c \
		userspace/examples/*.yaml
	put 644 "$share/lcdterm/overlays" dts/*.dtsi
	for source in dts/*.dtso; do
		put 644 "$share/lcdterm/overlays" "$source" \
			"build/overlays/$(basename "$source" .dtso).dtbo"
	done

	if [ "$removing" ]; then
		[ ! -d "$root$share/lcdterm" ] || find "$root$share/lcdterm" -type d -empty -delete
	elif is_live; then
		groupadd --system --force lcdterm
	fi
}

for part; do
	case $part in
	module) module ;;
	tools) tools ;;
	esac
done
