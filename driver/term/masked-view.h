/* SPDX-License-Identifier: GPL-2.0 */
/* What other files get to see of a screen on which a program draws a secret by itself. */
#ifndef LCDTERM_MASKED_VIEW_H
#define LCDTERM_MASKED_VIEW_H

#include "frame.h"

struct screen;

/**
 * struct masked_view - a screen without what keys have changed; starts out zeroed
 * @begun: the secret has had a key
 * @cursor: where the cursor was before that key; its moves could spell the secret too
 * @cells: the characters as they were before that key, or masks where they have changed since
 */
struct masked_view {
	bool begun;
	unsigned int cursor;
	u32 cells[FRAME_MAX_CELLS];
};

void masked_view_begin(struct masked_view *view, const struct screen *screen);
bool masked_view_follow(struct masked_view *view, const struct screen *screen);
void masked_view_apply(const struct masked_view *view, struct lcdterm_screen *copy);

#endif
