/* SPDX-License-Identifier: GPL-2.0 */
/* A bitmap that a display with pixels shows in place of the text. */
#ifndef LCDTERM_PICTURE_H
#define LCDTERM_PICTURE_H

#include <linux/types.h>

#define PICTURE_MAX_BYTES	1024

struct lcdterm_info;

/*
 * Bands of eight pixel rows from the top, a byte for each column, with bit 0 on
 * top. With two colours, all the red bands come before the green ones.
 */
struct picture {
	u8 columns[PICTURE_MAX_BYTES];
};

bool picture_pack(struct picture *picture, const u8 *pixels,
		  const struct lcdterm_info *info);

#endif
