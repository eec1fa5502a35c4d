// SPDX-License-Identifier: GPL-2.0
/*
 * The words of an I2C display's "settings" file, which are also parameters of the
 * Raspberry Pi overlays. Only their form is checked here. The drivers check the
 * values, as they do for a device tree.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "words.h"

#define FOR_ALL		(FOR_BACKPACK | FOR_AIP31068 | FOR_ST7032)
#define WIDTH		"display-width-chars"
#define HEIGHT		"display-height-chars"

enum form { NUMBER, FLAG, STRING, TERMINAL_STRING, SIZE };

static const char *const hints[] = {
	[NUMBER] = "needs a number after =", [FLAG] = "takes no value",
	[STRING] = "needs a value after =", [TERMINAL_STRING] = "needs a value after =",
	[SIZE] = "must be columns and rows, as in size=20x4",
};

static const struct word {
	const char *name;
	const char *property;
	enum form form;
	unsigned int modules;
} words[] = {
	{ "size", NULL, SIZE, FOR_ALL },
	{ "display_width", WIDTH, NUMBER, FOR_ALL },
	{ "display_height", HEIGHT, NUMBER, FOR_ALL },
	{ "split_row", "lcdterm,split-row", FLAG, FOR_ALL },
	{ "rom", "lcdterm,rom", STRING, FOR_ALL },
	{ "execution_us", "lcdterm,execution-time-us", NUMBER, FOR_ALL },
	{ "home_us", "lcdterm,home-time-us", NUMBER, FOR_ALL },
	{ "label", "label", TERMINAL_STRING, FOR_ALL },
	{ "mode", "lcdterm,mode", TERMINAL_STRING, FOR_ALL },
	{ "controller", "lcdterm,controller", STRING, FOR_BACKPACK },
	{ "pin_rs", "lcdterm,rs-pin", NUMBER, FOR_BACKPACK },
	{ "pin_rw", "lcdterm,rw-pin", NUMBER, FOR_BACKPACK },
	{ "pin_en", "lcdterm,enable-pin", NUMBER, FOR_BACKPACK },
	{ "pin_bl", "lcdterm,backlight-pin", NUMBER, FOR_BACKPACK },
	{ "pin_d4", "lcdterm,db4-pin", NUMBER, FOR_BACKPACK },
	{ "pin_d5", "lcdterm,db5-pin", NUMBER, FOR_BACKPACK },
	{ "pin_d6", "lcdterm,db6-pin", NUMBER, FOR_BACKPACK },
	{ "pin_d7", "lcdterm,db7-pin", NUMBER, FOR_BACKPACK },
	{ "backlight_timeout", "lcdterm,backlight-timeout-ms", NUMBER, FOR_BACKPACK },
	{ "backlight_low", "lcdterm,backlight-active-low", FLAG, FOR_BACKPACK },
	{ "no_backlight", "lcdterm,no-backlight", FLAG, FOR_BACKPACK },
	{ "contrast", "lcdterm,contrast", NUMBER, FOR_ST7032 },
};

static_assert(ARRAY_SIZE(words) + 2 <= MAX_PROPERTIES);

/* Adds @entry to @list, or replaces the one of its name. */
void settings_put(struct property_entry *list, const struct property_entry *entry)
{
	while (list->name && strcmp(list->name, entry->name))
		list++;
	*list = *entry;
}

static bool put_number(struct settings *settings, const char *property, const char *text)
{
	u32 number;

	if (!text || kstrtou32(text, 10, &number))
		return false;
	settings_put(settings->display, &PROPERTY_ENTRY_U32(property, number));
	return true;
}

static bool put_value(struct settings *settings, const struct word *word, char *value)
{
	switch (word->form) {
	case NUMBER:
		return put_number(settings, word->property, value);
	case SIZE:
		return put_number(settings, WIDTH, strsep(&value, "x")) &&
		       put_number(settings, HEIGHT, value);
	case FLAG:
		settings_put(settings->display, &PROPERTY_ENTRY_BOOL(word->property));
		return !value;
	default:
		settings_put(word->form == STRING ? settings->display : settings->terminal,
			     &PROPERTY_ENTRY_STRING(word->property, value));
		return value && *value;
	}
}

static int read_word(struct settings *settings, struct device *dev, char *text,
		     unsigned int module)
{
	const char *name = strsep(&text, "=");

	for (const struct word *word = words; word < words + ARRAY_SIZE(words); word++) {
		if (strcmp(name, word->name) || !(word->modules & module))
			continue;
		if (put_value(settings, word, text))
			return 0;
		dev_err(dev, "%s %s\n", name, hints[word->form]);
		return -EINVAL;
	}
	dev_err(dev, "%*pE is not a setting of this module\n", (int)strlen(name), name);
	return -EINVAL;
}

/* Starts afresh from 16x2. @text is shorter than SETTINGS_BYTES; @module is one FOR_*. */
int settings_read(struct settings *settings, struct device *dev, const char *text,
		  unsigned int module)
{
	char *rest = settings->strings;

	memset(settings, 0, sizeof(*settings));
	settings_put(settings->display, &PROPERTY_ENTRY_U32(WIDTH, 16));
	settings_put(settings->display, &PROPERTY_ENTRY_U32(HEIGHT, 2));
	strscpy(settings->strings, text, sizeof(settings->strings));
	while (rest) {
		char *word = strsep(&rest, " ,\t\r\n");
		int err = *word ? read_word(settings, dev, word, module) : 0;

		if (err)
			return err;
	}
	return 0;
}
