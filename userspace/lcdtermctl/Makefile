# SPDX-License-Identifier: GPL-2.0

OUTPUT ?= .
CFLAGS ?= -O2 -Wall
ifdef CROSS_COMPILE
CC := $(CROSS_COMPILE)gcc
endif
DRIVER := ../../driver
# Sharing the driver's view of text is what lets us count cells as it does.
SOURCES := $(wildcard *.c setup/*.c) $(addprefix $(DRIVER)/text/,utf8.c unicode.c cluster.c)
# Sharing its reader of legends lets us name the fault in one.
SOURCES += $(DRIVER)/keypad/legend.c
HEADERS := keypad/legend.h text/*.h uapi/*.h term/key.h version.h

$(OUTPUT)/lcdtermctl: $(SOURCES) $(wildcard *.h setup/*.h $(addprefix $(DRIVER)/,$(HEADERS)))
	$(CC) $(CPPFLAGS) $(CFLAGS) -D_GNU_SOURCE -I$(DRIVER) -include kernel-types.h \
		$(LDFLAGS) $(SOURCES) -o $@
