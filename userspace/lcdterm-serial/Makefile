# SPDX-License-Identifier: GPL-2.0

include ../lib/sources.mk

SOURCES := $(wildcard *.c) $(LIB_DEVICE)

$(OUTPUT)/lcdterm-serial: $(SOURCES) $(wildcard *.h) $(LIB_HEADERS)
	$(CC) $(CPPFLAGS) $(CFLAGS) -I.. $(LIB_CPPFLAGS) $(LDFLAGS) $(SOURCES) -o $@
