/* SPDX-License-Identifier: GPL-2.0 */
/* The HD44780's character ROMs: A00 is the Japanese one, A02 the European. */
#ifndef LCDTERM_HD44780_ROM_H
#define LCDTERM_HD44780_ROM_H

#include <linux/types.h>

enum rom { ROM_A00, ROM_A02 };

u8 hd44780_rom_code(enum rom rom, u32 character);
u8 hd44780_rom_stand_in(enum rom rom, u32 character);

#endif
