# SPDX-License-Identifier: GPL-2.0
# For builds outside a kernel tree: prints each LCDTERM_* option of Kconfig as
# OPTION, or as OPTION:NEED if it depends on the kernel's option NEED.

$1 == "config" && $2 ~ /^LCDTERM_/ { printf " %s", $2; wanted = 1 }
$1 == "depends" && wanted { sub(/=.*/, "", $3); printf ":%s", $3; wanted = 0 }
