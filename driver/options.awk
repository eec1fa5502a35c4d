# SPDX-License-Identifier: GPL-2.0
# For builds outside a kernel tree: prints each LCDTERM_* option of Kconfig as
# OPTION, or as OPTION:NEED if it depends on the kernel's option NEED.

/^config LCDTERM_/ { printf " %s", $2; in_option = 1 }

# Help text is indented further, and so never matches.
in_option && /^\tdepends on [A-Z0-9_]+(=y \|\| [A-Z0-9_]+=LCDTERM)?$/ {
	sub(/=.*/, "", $3)
	printf ":%s", $3
	next
}

in_option && /^\t(depends|select|default [^y])/ {
	print FILENAME ":" FNR ": options.awk cannot follow this line" > "/dev/stderr"
	printf " UNREADABLE"
}
