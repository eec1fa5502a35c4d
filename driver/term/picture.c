// SPDX-License-Identifier: GPL-2.0
/* Packs a program's byte-per-pixel bitmap into the columns that displays take. */

#include <linux/bits.h>

#include "uapi/lcdterm.h"
#include "picture.h"

/*
 * @pixels has a byte for each pixel, row by row, and @picture must be blank.
 * Returns false if a pixel has unknown bits.
 */
bool picture_pack(struct picture *picture, const u8 *pixels,
		  const struct lcdterm_info *info)
{
	u8 *red = picture->columns, *green = red;

	if (info->flags & LCDTERM_HAS_COLOUR)
		green += info->width * info->height / 8;

	for (unsigned int y = 0; y < info->height; y++) {
		for (unsigned int x = 0; x < info->width; x++) {
			unsigned int column = y / 8 * info->width + x;
			u8 pixel = *pixels++;

			if (pixel & ~(LCDTERM_PIXEL_RED | LCDTERM_PIXEL_GREEN))
				return false;
			if (pixel & LCDTERM_PIXEL_RED)
				red[column] |= BIT(y % 8);
			if (pixel & LCDTERM_PIXEL_GREEN)
				green[column] |= BIT(y % 8);
		}
	}
	return true;
}
