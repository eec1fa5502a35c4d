# SPDX-License-Identifier: GPL-2.0
# KSELFTEST is the kernel's tools/testing/selftests. "make test" at the top
# fetches it, builds these for the guest and runs them there.

KSELFTEST ?= ..

CFLAGS += -O2 -Wall -I$(KSELFTEST)
TEST_GEN_PROGS := $(patsubst %.c,%,$(wildcard *_test.c))
TEST_FILES := data
LOCAL_HDRS := $(wildcard support/*.h) board/abi.h ../driver/uapi/lcdterm.h
EXTRA_CLEAN = $(OUTPUT)/support.a $(OUTPUT)/*.o

include $(KSELFTEST)/lib.mk

$(TEST_GEN_PROGS): $(OUTPUT)/support.a

$(OUTPUT)/support.a: $(patsubst support/%.c,$(OUTPUT)/%.o,$(wildcard support/*.c))
	$(Q)$(CROSS_COMPILE)ar rcs $@ $^

$(OUTPUT)/%.o: support/%.c $(LOCAL_HDRS)
	$(Q)$(COMPILE.c) $< -o $@
