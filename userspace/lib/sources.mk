# SPDX-License-Identifier: GPL-2.0
# What the library is made of. The tools compile it in, so each runs from any folder.

DRIVER := ../../driver
LIB := ../lib
# Sharing the driver's view of text and of legends is what lets us read them as it does.
LIB_DEVICE := $(addprefix $(LIB)/,device.c error.c canvas.c) $(DRIVER)/keypad/legend.c \
	      $(addprefix $(DRIVER)/text/,utf8.c unicode.c cluster.c)
LIB_SOURCES := $(sort $(LIB_DEVICE) $(wildcard $(LIB)/*.c))
LIB_HEADERS := $(wildcard $(LIB)/*.h $(addprefix $(DRIVER)/,\
		 keypad/legend.h text/*.h uapi/*.h term/key.h term/multitap.h version.h))
LIB_CPPFLAGS := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I$(LIB)/include -I$(DRIVER) \
		-include $(LIB)/kernel-types.h

OUTPUT ?= .
CFLAGS ?= -O2 -Wall
ifdef CROSS_COMPILE
CC := $(CROSS_COMPILE)gcc
endif
