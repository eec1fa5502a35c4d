# SPDX-License-Identifier: GPL-2.0
# The fuzzers of the tools' parsers. Each includes the sources that it tests, so the rule for
# all fuzzers builds it, and this file adds only what differs.

USERSPACE := ../../userspace
LIB_FLAGS := -I$(USERSPACE) -I$(USERSPACE)/lib/include
TOOL_FUZZERS := $(patsubst %,$(OUTPUT)/%_fuzz,\
		  config_txt description lcdd_config netpbm options serial udev_rule wrap)

$(TOOL_FUZZERS): $(wildcard $(USERSPACE)/lcdterm*/*.[ch] $(USERSPACE)/lcdtermctl/*/*.[ch])
$(TOOL_FUZZERS): private CFLAGS := $(LIB_FLAGS) $(CFLAGS)
# They share only these files with the driver.
$(TOOL_FUZZERS): private FUZZED := $(patsubst %,$(OUTPUT)/%.fuzz.o,utf8 unicode cluster)
$(TOOL_FUZZERS): private SUPPORT := $(OUTPUT)/util.o

# These have the library's sources compiled in.
WITH_LIBRARY := $(addprefix $(OUTPUT)/,panel_unit panel_fuzz description_fuzz options_fuzz)
LIBRARY := $(wildcard $(USERSPACE)/lib/*.c)

$(WITH_LIBRARY): $(LIBRARY) $(wildcard $(USERSPACE)/lib/*.h)
# The emptied <linux/limits.h> would have had PATH_MAX.
$(WITH_LIBRARY): private WITH = -DPATH_MAX=4096 $(LIB_FLAGS) $(LIBRARY) -lcrypt -lyaml
$(OUTPUT)/description_fuzz $(OUTPUT)/options_fuzz: private FUZZED += $(OUTPUT)/legend.fuzz.o
