/* SPDX-License-Identifier: GPL-2.0 */
/* What each key of the matrix means. */
#ifndef LCDTERM_KEYMAP_H
#define LCDTERM_KEYMAP_H

#include "contacts.h"

struct device;

/* Linux input codes by row and column; constant after keymap_init(). */
struct keymap {
	u16 codes[MAX_LINES][MAX_LINES];
};

int keymap_init(struct keymap *keymap, struct device *dev, unsigned int rows,
		unsigned int cols);
u8 keymap_key(u16 code);

#endif
