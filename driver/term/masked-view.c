// SPDX-License-Identifier: GPL-2.0
/*
 * A program that takes a secret in raw mode may show a part of it, such as the digit that
 * a knob has been turned to. The driver cannot tell which cells those are. So every cell
 * that changes after the first key is a mask from then on, and so is the one at the cursor.
 */

#include <linux/minmax.h>

#include "masked-view.h"
#include "screen.h"

#define MASK	'*'

/* Call it at each key. */
void masked_view_begin(struct masked_view *view, const struct screen *screen)
{
	if (view->begun)
		return;
	for (unsigned int i = 0; i < screen_size(screen); i++)
		view->cells[i] = screen_character(screen, i);
	view->cursor = min(screen_position(screen), screen_size(screen) - 1);
	view->begun = true;
}

/* Call it after each change of @screen. Returns true if the view has changed too. */
bool masked_view_follow(struct masked_view *view, const struct screen *screen)
{
	bool changed = !view->begun;

	for (unsigned int i = 0; view->begun && i < screen_size(screen); i++) {
		if (view->cells[i] == MASK || view->cells[i] == screen_character(screen, i))
			continue;
		view->cells[i] = MASK;
		changed = true;
	}
	return changed;
}

/* Turns a true @copy of the screen into the view. */
void masked_view_apply(const struct masked_view *view, struct lcdterm_screen *copy)
{
	for (unsigned int i = 0; view->begun && i < copy->cols * copy->rows; i++)
		copy->cells[i] = view->cells[i];
	if (view->begun)
		copy->cursor = view->cursor;
	if (copy->cells[copy->cursor] != CELL_BLANK)
		copy->cells[copy->cursor] = MASK;
}
