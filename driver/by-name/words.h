/* SPDX-License-Identifier: GPL-2.0 */
/* Turns settings such as "size=20x4 rom=a02" into the properties that a device tree would have. */
#ifndef LCDTERM_BY_NAME_WORDS_H
#define LCDTERM_BY_NAME_WORDS_H

#include <linux/property.h>

#define SETTINGS_BYTES	256
/* Room for every word once, for what the caller adds, and for the empty entry at the end. */
#define MAX_PROPERTIES	24

/* Which modules a word is for. */
#define FOR_BACKPACK	BIT(0)
#define FOR_AIP31068	BIT(1)
#define FOR_ST7032	BIT(2)

/**
 * struct settings - properties; each list ends with an empty entry
 * @display: those of the display's node
 * @terminal: those of the terminal's node
 * @strings: what the values of string properties point into
 */
struct settings {
	struct property_entry display[MAX_PROPERTIES];
	struct property_entry terminal[MAX_PROPERTIES];
	char strings[SETTINGS_BYTES];
};

void settings_put(struct property_entry *list, const struct property_entry *entry);
int settings_read(struct settings *settings, struct device *dev, const char *text,
		  unsigned int module);

#endif
