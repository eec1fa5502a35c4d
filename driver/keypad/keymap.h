/* SPDX-License-Identifier: GPL-2.0 */
/* What each key of the matrix means. */
#ifndef LCDTERM_KEYMAP_H
#define LCDTERM_KEYMAP_H

#include "contacts.h"
#include "legend.h"

struct device;

/**
 * struct keymap - by row and column; the top half may read it while a legend is being set
 * @rows: of the pad
 * @cols: of the pad
 * @meanings: what each key types
 * @codes: what each key reports as an input event
 */
struct keymap {
	unsigned int rows;
	unsigned int cols;
	struct meaning meanings[MAX_LINES][MAX_LINES];
	u16 codes[MAX_LINES][MAX_LINES];
};

/* Process context; the caller serialises them. */
int keymap_init(struct keymap *keymap, struct device *dev, unsigned int rows,
		unsigned int cols);
int keymap_set_legend(struct keymap *keymap, struct device *dev, const char *name,
		      const char *legend);
int keymap_show_legend(const struct keymap *keymap, char *text, size_t size);
u32 keymap_kinds(const struct keymap *keymap);

#endif
