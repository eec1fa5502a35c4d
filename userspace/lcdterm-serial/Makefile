# SPDX-License-Identifier: GPL-2.0

OUTPUT ?= .
CFLAGS ?= -O2 -Wall
ifdef CROSS_COMPILE
CC := $(CROSS_COMPILE)gcc
endif
DRIVER := ../../driver
SOURCES := $(wildcard *.c)

$(OUTPUT)/lcdterm-serial: $(SOURCES) $(wildcard *.h) $(DRIVER)/uapi/lcdterm.h $(DRIVER)/version.h
	$(CC) $(CPPFLAGS) $(CFLAGS) -D_GNU_SOURCE -I$(DRIVER) $(LDFLAGS) $(SOURCES) -o $@
