# SPDX-License-Identifier: GPL-2.0

SOURCES := $(wildcard *.c) $(addprefix ../support/,board.c pixels.c reading.c util.c)

$(OUTPUT)/board: $(SOURCES) $(wildcard *.h ../support/*.h) ../board/abi.h
	$(CC) -O2 -Wall -Werror -D_GNU_SOURCE -static -s $(SOURCES) -o $@
