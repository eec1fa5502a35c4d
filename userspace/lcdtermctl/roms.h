/* SPDX-License-Identifier: GPL-2.0 */
/* Helps a person tell which character ROM an LCD has. */
#ifndef ROMS_H
#define ROMS_H

#include <stdbool.h>

#include "device.h"

#define ROM_COUNT	6

struct rom {
	const char *name;
	/* What the sample looks like in it. */
	const char *looks;
};

extern const struct rom roms[ROM_COUNT];

bool has_rom(const struct device *device);
/* Collects the output that replaces the screen with a sample of the ROM. */
void put_rom_sample(struct device *device);
/* Replaces the screen with a sample of the ROM, and prints how to read it. */
void show_rom_sample(struct device *device);

#endif
