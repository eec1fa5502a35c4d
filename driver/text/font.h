/* SPDX-License-Identifier: GPL-2.0 */
/* The built-in 5x8 font, for characters that a display has no ROM for. */
#ifndef LCDTERM_FONT_H
#define LCDTERM_FONT_H

#include <linux/types.h>

#define FONT_WIDTH	5
#define FONT_HEIGHT	8

/* @rows run from the top; bit 4 is the left dot. */
struct font_glyph {
	u32 character;
	u8 rows[FONT_HEIGHT];
};

const struct font_glyph *font_find(u32 character);

#endif
