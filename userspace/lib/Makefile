# SPDX-License-Identifier: GPL-2.0

include sources.mk

SONAME := liblcdterm.so.1

$(OUTPUT)/$(SONAME): $(LIB_SOURCES) $(LIB_HEADERS) exports.map
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LIB_CPPFLAGS) -fPIC -shared $(LDFLAGS) \
		-Wl,-soname,$(SONAME),--version-script=exports.map,--no-undefined \
		$(LIB_SOURCES) -lcrypt -o $@
	ln -sf $(SONAME) $(OUTPUT)/liblcdterm.so
