# SPDX-License-Identifier: GPL-2.0

include ../lib/sources.mk

SOURCES := $(wildcard *.c setup/*.c panel/*.c) $(LIB_SOURCES)

$(OUTPUT)/lcdtermctl: $(SOURCES) $(wildcard *.h setup/*.h panel/*.h) $(LIB_HEADERS)
	$(CC) $(CPPFLAGS) $(CFLAGS) -I.. $(LIB_CPPFLAGS) $(LDFLAGS) $(SOURCES) -lcrypt -lyaml -o $@
