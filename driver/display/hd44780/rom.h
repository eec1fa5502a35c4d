/* SPDX-License-Identifier: GPL-2.0 */
/* The character ROMs of the HD44780 and of the controllers that copy it. */
#ifndef LCDTERM_HD44780_ROM_H
#define LCDTERM_HD44780_ROM_H

#include <linux/types.h>

/* A00 is Japanese, A02 and 0B are European. ROM_ASCII is for a ROM that is unknown. */
enum rom { ROM_A00, ROM_A02, ROM_ST7066_0B, ROM_CYRILLIC, ROM_ASCII, ROM_ST7032, ROM_KINDS };

/* As the device tree and sysfs spell them, and then NULL. */
extern const char *const hd44780_rom_names[];

u8 hd44780_rom_code(enum rom rom, u32 character);

#endif
