// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps a module across boots with a udev rule. Bus numbers depend on the order of probing, so
 * the rule knows the adapter by its name and by the device that it belongs to.
 */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "bus.h"
#include "dialog.h"
#include "files.h"
#include "udev-rule.h"

#define RULES	"/etc/udev/rules.d"

/* A pattern for @text. What udev would take for syntax matches any character instead. */
static char *pattern_of(const char *text)
{
	char *pattern = compose("%s", text);

	for (char *at = pattern; *at; at++)
		if (!isprint((unsigned char)*at) || strchr("\"\\*[]|", *at))
			*at = '?';
	return pattern;
}

/* Some names hold a number that changes too: "i2c-1-mux (chan_id 0)", "... on hidraw2". */
static char *name_pattern(unsigned int bus)
{
	static const char *const tails[] = { " on hidraw", " at bus ", " at USB bus " };
	char *name = pattern_of(bus_name(bus));

	if (!fnmatch("i2c-[0-9]*-mux*", name, 0))
		return compose("i2c-*%s", strstr(name, "-mux"));
	for (size_t i = 0; i < ARRAY_SIZE(tails); i++) {
		const char *tail = strstr(name, tails[i]);

		if (tail)
			return compose("%.*s%s*", (int)(tail - name), name, tails[i]);
	}
	return name;
}

static const char *usb_match(const char *folder)
{
	const char *vendor = read_first_line(compose("%s/idVendor", folder));
	const char *product = read_first_line(compose("%s/idProduct", folder));
	const char *serial = read_first_line(compose("%s/serial", folder));

	if (!vendor || !product)
		return NULL;
	return compose("ATTRS{idVendor}==\"%s\", ATTRS{idProduct}==\"%s\"%s", vendor, product,
		       serial ? compose(", ATTRS{serial}==\"%s\"", pattern_of(serial)) : "");
}

/* The USB device above the adapter, in any port; or else the nearest one that is not on I2C. */
static const char *parent_match(unsigned int bus)
{
	const char *link = compose(I2C_DEVICES "/i2c-%u", bus), *nearest = NULL;
	char *folder = realpath(link, NULL), *slash;

	if (!folder)
		err(EXIT_FAILURE, "%s", link);
	while ((slash = strrchr(folder, '/')) != folder) {
		const char *usb = usb_match(folder);
		const char *subsystem = realpath(compose("%s/subsystem", folder), NULL);

		if (usb)
			return compose("%s, ", usb);
		if (!nearest && subsystem && strcmp(subsystem, "/sys/bus/i2c"))
			nearest = compose("KERNELS==\"%s\", ", pattern_of(slash + 1));
		*slash = '\0';
	}
	return nearest ?: "";
}

/* FNV-1a. It gives each adapter a file name of its own that is the same at every run. */
static uint32_t hash_of(const char *text)
{
	uint32_t hash = 0x811c9dc5;

	while (*text)
		hash = (hash ^ (unsigned char)*text++) * 0x01000193;
	return hash;
}

static char *rule_for(const struct module *module, const char *adapter)
{
	unsigned int address = module->place.address;
	const char *attach = compose("echo %s 0x%02x >%%S%%p/new_device",
				     kinds[module->kind].name, address);
	const char *set = compose("echo %s >%%S%%p/%%n-%04x/settings", module_words(module), address);

	return compose("# Written by lcdtermctl setup. Delete this file to undo it.\n"
		       "ACTION==\"add\", SUBSYSTEM==\"i2c\", KERNEL==\"i2c-[0-9]*\", \\\n"
		       "  %s, \\\n"
		       "  RUN{builtin}+=\"kmod load lcdterm\", \\\n"
		       "  RUN+=\"/bin/sh -c '%s'\", \\\n"
		       "  RUN+=\"/bin/sh -c '%s'\"\n", adapter, attach, set);
}

void offer_udev_rule(const struct module *module)
{
	struct place place = module->place;
	const char *adapter = compose("%sATTR{name}==\"%s\"", parent_match(place.bus),
				      name_pattern(place.bus));
	const char *path = compose(RULES "/61-lcdterm-%08x-%02x.rules", hash_of(adapter),
				   place.address);
	const char *rule = rule_for(module, adapter);

	if (!exists("/etc/udev")) {
		printf("\nThis system has no udev. To have it at every boot, run this from a script:\n\n"
		       "modprobe lcdterm\n"
		       "echo %s 0x%02x >" I2C_DEVICES "/i2c-%u/new_device\n"
		       "echo %s >%s/settings\n", kinds[module->kind].name, place.address, place.bus,
		       module_words(module), place_folder(place));
		return;
	}
	printf("\nTo have it whenever this adapter appears, %s needs:\n\n%s\n", path, rule);
	if (!confirm("%s that file?", exists(path) ? "Replace" : "Write"))
		return;
	if (mkdir(RULES, 0755) && errno != EEXIST)
		err(EXIT_FAILURE, RULES);
	replace_file(path, rule, strlen(rule));
	printf("Wrote %s.\n", path);
}
