# SPDX-License-Identifier: GPL-2.0
# Builds driver/ outside a kernel tree, where this file does the job of Kconfig.
# Each option of driver/Kconfig is on if the kernel has what it depends on.
# Set one to n on make's command line to leave that part out.

CONFIG_LCDTERM := m
lcdterm-folder := driver/

lcdterm-options := $(shell $(AWK) -f $(src)/driver/options.awk $(src)/driver/Kconfig)
ifneq ($(filter UNREADABLE%,$(lcdterm-options)),)
$(error see the comment in driver/Kconfig)
endif

# Called with an option, and the one that it depends on if there is any.
define lcdterm-option
CONFIG_$(1) ?= $(if $(2),$(if $(CONFIG_$(2)),y,n),y)
ccflags-$$(CONFIG_$(1)) += -DCONFIG_$(1)=1
endef

$(foreach pair,$(lcdterm-options),\
	$(eval $(call lcdterm-option,$(word 1,$(subst :, ,$(pair))),$(word 2,$(subst :, ,$(pair))))))

include $(src)/driver/Kbuild
