/* SPDX-License-Identifier: GPL-2.0 */
/* The part of doctor that helps a person tell which character ROM an LCD has. */
#ifndef ROMS_H
#define ROMS_H

#include <stdbool.h>

#include "device.h"

bool has_rom(const struct device *device);
/* Replaces the screen with a sample of the ROM, and prints how to read it. */
void show_rom_sample(struct device *device);

#endif
