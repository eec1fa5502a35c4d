# SPDX-License-Identifier: GPL-2.0

OUTPUT ?= .
CFLAGS ?= -O2 -Wall
ifdef CROSS_COMPILE
CC := $(CROSS_COMPILE)gcc
endif
DRIVER := ../../driver
# Sharing the driver's view of text is what lets us count cells as it does.
SOURCES := $(wildcard *.c) $(addprefix $(DRIVER)/text/,utf8.c unicode.c cluster.c)

$(OUTPUT)/lcdtermctl: $(SOURCES) $(wildcard *.h $(DRIVER)/text/*.h $(DRIVER)/uapi/*.h $(DRIVER)/version.h)
	$(CC) $(CPPFLAGS) $(CFLAGS) -D_GNU_SOURCE -I$(DRIVER) -include kernel-types.h \
		$(LDFLAGS) $(SOURCES) -o $@
