#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# link-sources.sh FOLDER SOURCE...
# Mirrors sources into FOLDER as links, since Kbuild before 6.13 writes its
# products beside them. Products of an in-tree build are left behind.
set -eu

folder=$1
shift
mkdir -p "$folder"
folder=$(realpath "$folder")
find "$folder" -xtype l -delete
for source; do
	source=$(realpath "$source")
	(
		cd "$(dirname "$source")"
		find "$(basename "$source")" \( -type d -exec mkdir -p "$folder/{}" \; \) -o \
			\( ! -name '*.o' ! -name '.*' ! -name '*.ko' ! -name '*.mod*' \
			-exec ln -sf "$PWD/{}" "$folder/{}" \; \)
	)
done
