# SPDX-License-Identifier: GPL-2.0
# The driver's plain logic, built for the host with kernel-on-host.h
# in place of the kernel's headers.

DRIVER := ../../driver
LOGIC := $(wildcard $(DRIVER)/term/*.c $(DRIVER)/text/*.c) \
	 $(addprefix $(DRIVER)/keypad/,decoder.c decoder-dpst.c decoder-scanned.c legend.c) \
	 $(addprefix $(DRIVER)/display/,hd44780/charset.c hd44780/rom.c raster.c led-matrix/strip.c)
EMPTIED := $(patsubst %,$(OUTPUT)/include/linux/%.h,\
	     bitmap bitops bits bsearch compiler ctype delay kernel ktime limits math minmax \
	     processor string timekeeping types)
HEADERS := $(wildcard *.h ../harness/support/*.h $(DRIVER)/*/*.h $(DRIVER)/*/*/*.h $(DRIVER)/lib/wait.c) $(EMPTIED)
OBJECTS := $(patsubst %.c,$(OUTPUT)/%.o,$(notdir $(LOGIC)))
FUZZED := $(OBJECTS:.o=.fuzz.o)
UNITS := $(patsubst %.c,$(OUTPUT)/%,$(wildcard *_unit.c))

# Only clang has the sanitizer for truncation. A narrowing that is intended needs a cast.
CC := clang
STRICT := -fsanitize=implicit-integer-truncation
CFLAGS := -O2 -g -Wall -Werror -D_GNU_SOURCE= -iquote ../harness -I$(DRIVER) -I$(KSELFTEST) \
	  -include kernel-on-host.h -I$(OUTPUT)/include \
	  -fsanitize=address,undefined -fno-sanitize-recover=all
SUPPORT := $(OUTPUT)/util.o $(OUTPUT)/reading.o

vpath %.c $(sort $(dir $(LOGIC))) ../harness/support

FUZZERS := $(patsubst %.c,$(OUTPUT)/%,$(wildcard *_fuzz.c))

all: $(UNITS)

fuzzers: $(FUZZERS)

$(FUZZERS): $(OUTPUT)/%: %.c $(FUZZED) $(SUPPORT) $(HEADERS)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $< $(FUZZED) $(SUPPORT) $(WITH) -o $@

$(UNITS): $(OUTPUT)/%: %.c $(OBJECTS) $(SUPPORT) $(HEADERS)
	$(CC) $(CFLAGS) $< $(OBJECTS) $(SUPPORT) $(WITH) -o $@

$(OUTPUT)/streams_unit: WITH = -lvterm
$(OUTPUT)/programs_unit: WITH = -lvterm -DTERMINFO_FOLDER='"$(OUTPUT)/terminfo"'
$(OUTPUT)/programs_unit: $(OUTPUT)/terminfo/l/lcdterm

$(OUTPUT)/terminfo/l/lcdterm: ../../userspace/lcdterm.terminfo
	mkdir -p $(OUTPUT)/terminfo
	tic -o $(OUTPUT)/terminfo $<

$(OBJECTS): $(OUTPUT)/%.o: %.c $(HEADERS)
	$(CC) $(CFLAGS) $(STRICT) -c $< -o $@

$(FUZZED): $(OUTPUT)/%.fuzz.o: %.c $(HEADERS)
	$(CC) $(CFLAGS) $(STRICT) -fsanitize=fuzzer-no-link -c $< -o $@

$(SUPPORT): $(OUTPUT)/%.o: %.c $(HEADERS)
	$(CC) $(CFLAGS) -c $< -o $@

$(EMPTIED):
	mkdir -p $(@D)
	echo '#include <asm/types.h>' > $@

$(OUTPUT)/font.o $(OUTPUT)/font.fuzz.o: $(OUTPUT)/include/font-tables.h

$(OUTPUT)/include/font-tables.h: $(DRIVER)/text/font.awk $(wildcard $(DRIVER)/text/font/*) | $(EMPTIED)
	awk -f $^ > $@

include userspace.mk
