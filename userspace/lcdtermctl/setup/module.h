/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_MODULE_H
#define SETUP_MODULE_H

#include <stdbool.h>

#define I2C_DEVICES	"/sys/bus/i2c/devices"
/* The address of an AiP31068 or ST7032, which can hang the bus if it is read. */
#define NATIVE_ADDRESS	0x3e

struct place {
	unsigned int bus, address;
};

enum kind { PCF8574, MCP23008, MCP23017, AIP31068, ST7032, ST7032_5V };

struct kind_facts {
	const char *title;
	/* For new_device. */
	const char *name;
	/* For config.txt: the overlay, and a parameter that it always needs, or NULL. */
	const char *overlay, *parameter;
	/* The driver's defaults. A contrast of 0 means that a pot or nothing sets it. */
	const char *rom;
	int contrast;
};

extern const struct kind_facts kinds[];

/* How a PCF8574 is wired to the LCD. */
struct pin_map {
	const char *title;
	/* NULL for the driver's default. */
	const char *words;
	bool has_light, light_low;
};

/* What is known or guessed about a module. */
struct module {
	struct place place;
	enum kind kind;
	/* NULL unless it has a PCF8574. */
	const struct pin_map *map;
	bool light_low;
	unsigned int cols, rows;
	bool split, oled, slow;
	const char *rom;
	int contrast;
};

/* These reset what depends on the kind, or on the map, to its default. */
void module_set_kind(struct module *module, enum kind kind);
void module_set_map(struct module *module, const struct pin_map *map);
/* Its settings, parted by commas. The driver's settings file and the overlays both take them. */
char *module_words(const struct module *module);
/* Its folder in sysfs, which exists once the kernel has been told of a chip there. */
char *place_folder(struct place place);

#endif
