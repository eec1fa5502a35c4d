// SPDX-License-Identifier: GPL-2.0
/* The cells and the cursor of the display that we stand in for. */

#include <string.h>

#include "screen.h"

void screen_init(struct screen *screen, unsigned int cols, unsigned int rows)
{
	*screen = (struct screen){ .cols = cols, .rows = rows, .wraps = true };
	screen_clear(screen);
}

void screen_clear(struct screen *screen)
{
	memset(screen->cells, ' ', sizeof(screen->cells));
	screen->col = 0;
	screen->row = 0;
}

static void start_next_row(struct screen *screen)
{
	unsigned int kept = (screen->rows - 1) * screen->cols;

	screen->col = 0;
	if (screen->row + 1 < screen->rows) {
		screen->row++;
	} else if (screen->scrolls) {
		memmove(screen->cells, screen->cells + screen->cols, kept);
		memset(screen->cells + kept, ' ', screen->cols);
	} else {
		screen->row = 0;
	}
}

void screen_put(struct screen *screen, uint8_t code)
{
	if (screen->row >= screen->rows)
		return;
	/* Wrapping waits for this next character, so the last cell scrolls nothing. */
	if (screen->col == screen->cols && screen->wraps)
		start_next_row(screen);
	if (screen->col < screen->cols)
		screen->cells[screen->row * screen->cols + screen->col++] = code;
}

void screen_step(struct screen *screen, bool forward)
{
	unsigned int size = screen->rows * screen->cols;
	unsigned int cell = screen->row * screen->cols + screen->col;

	cell = (cell + (forward ? 1 : size - 1)) % size;
	screen->row = cell / screen->cols;
	screen->col = cell % screen->cols;
}
