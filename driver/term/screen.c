// SPDX-License-Identifier: GPL-2.0
/*
 * The screen is the only truth; the glass is a copy of it.
 *
 * Wrapping and scrolling both wait for the next character, so that the last
 * cell and the last row can be used.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

#define TAB_WIDTH	8

static u32 *row_cells(struct screen *screen, unsigned int row)
{
	return &screen->cells[row * screen->cols];
}

static void blank_from(struct screen *screen, unsigned int row,
		       unsigned int col)
{
	memset32(row_cells(screen, row) + col, CELL_BLANK, screen->cols - col);
}

static void place(struct screen *screen, unsigned int row, unsigned int col)
{
	screen->cursor = (struct cursor){ .row = row, .col = col };
	screen->returned = false;
}

static void scroll(struct screen *screen)
{
	unsigned int last = screen->rows - 1;

	memmove(screen->cells, row_cells(screen, 1),
		last * screen->cols * sizeof(*screen->cells));
	blank_from(screen, last, 0);
}

/* Carry out the wrap and the scroll that were waiting for a character. */
static void make_room(struct screen *screen)
{
	struct cursor *cursor = &screen->cursor;

	if (cursor->wrap_pending)
		place(screen, cursor->row + 1, 0);
	if (cursor->row == screen->rows) {
		scroll(screen);
		cursor->row--;
	}
}

void screen_init(struct screen *screen, unsigned int cols, unsigned int rows)
{
	memset(screen, 0, sizeof(*screen));
	screen->cols = cols;
	screen->rows = rows;
	screen_clear(screen);
}

void screen_clear(struct screen *screen)
{
	for (unsigned int row = 0; row < screen->rows; row++)
		blank_from(screen, row, 0);
	place(screen, 0, 0);
}

void screen_put(struct screen *screen, u32 cell)
{
	struct cursor *cursor = &screen->cursor;

	make_room(screen);
	row_cells(screen, cursor->row)[cursor->col++] = cell;
	cursor->wrap_pending = cursor->col == screen->cols;
	screen->returned = false;
}

void screen_newline(struct screen *screen)
{
	struct cursor *cursor = &screen->cursor;

	/* CR LF ends the row where the text ended; it must not blank it. */
	if (screen->returned)
		*cursor = screen->before_return;
	if (!cursor->wrap_pending) {
		make_room(screen);
		blank_from(screen, cursor->row, cursor->col);
	}
	place(screen, cursor->row + 1, 0);
}

void screen_return(struct screen *screen)
{
	if (!screen->returned)
		screen->before_return = screen->cursor;
	place(screen, screen->cursor.row, 0);
	screen->returned = true;
}

void screen_tab(struct screen *screen)
{
	do {
		screen_put(screen, CELL_BLANK);
	} while (screen->cursor.col % TAB_WIDTH &&
		 !screen->cursor.wrap_pending);
}

void screen_move(struct screen *screen, int row, int col)
{
	place(screen, clamp_t(int, row, 0, screen->rows - 1),
	      clamp_t(int, col, 0, screen->cols - 1));
}

unsigned int screen_position(const struct screen *screen)
{
	return screen->cursor.row * screen->cols + screen->cursor.col;
}

void screen_seek(struct screen *screen, unsigned int position)
{
	place(screen, position / screen->cols, position % screen->cols);
}

u32 *screen_cell(struct screen *screen, unsigned int position)
{
	return &screen->cells[position];
}

void screen_render(const struct screen *screen, struct frame *frame)
{
	for (unsigned int i = 0; i < screen_size(screen); i++)
		frame->cells[i] = screen->cells[i] & CELL_CHAR;
	frame->cursor = min(screen_position(screen), screen_size(screen) - 1);
	frame->underline = screen->entry_open;
}
