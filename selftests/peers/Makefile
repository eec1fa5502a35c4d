# SPDX-License-Identifier: GPL-2.0

SOURCES := $(wildcard *.c ../support/*.c) ../bench/meters.c

$(OUTPUT)/peers: $(SOURCES) $(wildcard *.h ../support/*.h) ../bench/meters.h ../board/abi.h
	$(CC) -O2 -Wall -Werror -D_GNU_SOURCE -static -s $(SOURCES) -o $@
