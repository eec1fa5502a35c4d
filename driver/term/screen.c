// SPDX-License-Identifier: GPL-2.0
/*
 * The text of a terminal. Writers and editors change only this screen; the
 * "glass", which is what the display shows, is a copy of it.
 *
 * Wrapping and scrolling both wait for the next character, so that the last
 * cell and the last row can be used. A row has at least 40 cells, as in an
 * HD44780, and the glass is a window that a display shift rotates over them.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

static u32 *row_cells(struct screen *screen, unsigned int row)
{
	return &screen->cells[row * screen->span];
}

/* Move @count cells by @by places, and blank those that they leave behind. */
static void slide(u32 *cells, unsigned int count, int by)
{
	unsigned int gap = min_t(unsigned int, abs(by), count);
	unsigned int kept = count - gap;

	memmove(cells + (by > 0 ? gap : 0), cells + (by > 0 ? 0 : gap),
		kept * sizeof(*cells));
	memset32(cells + (by > 0 ? 0 : kept), CELL_BLANK, gap);
}

/* Inserts blanks at @col of the cursor's row, or deletes there if @rightwards is negative. */
void screen_slide_cells(struct screen *screen, unsigned int col, int rightwards)
{
	if (!screen_is_waiting(screen) && col < screen_reach(screen))
		slide(row_cells(screen, screen->cursor.row) + col, screen_reach(screen) - col,
		      rightwards);
	screen->returned = false;
}

/* A saved cursor that was waiting for a scroll must not cause a second one. */
static void release_saved_cursor(struct screen *screen)
{
	struct saved_cursor *saved = &screen->modes.saved;
	unsigned int bottom = screen_bottom(screen);

	if (saved->cursor.row == screen->rows)
		saved->cursor.row = bottom;
	else if (saved->follows_wrap && saved->cursor.wrap_pending && saved->cursor.row == bottom)
		saved->cursor = (struct cursor){ .row = bottom };
}

/* Moves the rows from @from to the bottom of the region; up, if @downwards is negative. */
void screen_slide_rows(struct screen *screen, unsigned int from, int downwards)
{
	if (!screen_row_scrolls(screen, from))
		return;

	slide(row_cells(screen, from), (screen_bottom(screen) + 1 - from) * screen->span,
	      downwards * (int)screen->span);
	screen->returned = false;
	if (from != screen->modes.header)
		return;

	screen->scrolls -= downwards;
	if (!from && !screen->modes.footer)
		screen->whole_scrolls -= downwards;
	screen->left_waiting_row = false;
	if (downwards < 0)
		release_saved_cursor(screen);
}

void screen_erase(struct screen *screen, unsigned int row, unsigned int col,
		  unsigned int count)
{
	if (row < screen->rows && col < screen->span)
		memset32(row_cells(screen, row) + col, CELL_BLANK,
			 min(count, screen->span - col));
}

void screen_place(struct screen *screen, unsigned int row, unsigned int col)
{
	screen->cursor = (struct cursor){ .row = row, .col = col };
	screen->returned = false;
}

/* Carries out a scroll that is waiting. */
void screen_settle(struct screen *screen)
{
	if (!screen_is_waiting(screen))
		return;
	screen_slide_rows(screen, screen->modes.header, -1);
	screen->cursor.row = screen_bottom(screen);
}

/* Carries out the wrap and the scroll that were waiting for a character. */
void screen_make_room(struct screen *screen)
{
	if (screen->cursor.wrap_pending)
		screen_place(screen, screen_next_row(screen, screen->cursor.row), 0);
	screen_settle(screen);
}

void screen_init(struct screen *screen, unsigned int cols, unsigned int rows)
{
	memset(screen, 0, sizeof(*screen));
	screen->cols = cols;
	screen->rows = rows;
	screen->span = max(cols, FRAME_MIN_SPAN);
	screen_clear(screen);
}

void screen_clear(struct screen *screen)
{
	memset32(screen->cells, CELL_BLANK, screen->rows * screen->span);
	screen->modes.shift = 0;
	screen->pictured = false;
	screen->left_waiting_row = false;
	screen_place(screen, 0, 0);
}

/* The alternate screen starts out blank, and its end brings the earlier cells back. */
void screen_use_alternate(struct screen *screen, bool on)
{
	unsigned int count = screen->rows * screen->span;

	for (unsigned int i = 0; on != screen->modes.alternate && i < count; i++) {
		if (!on)
			screen->cells[i] = screen->put_aside[i];
		else if (screen->cells[i] & CELL_MASK)
			screen->put_aside[i] = CELL_BLANK;
		else
			screen->put_aside[i] = screen->cells[i];
	}
	if (on)
		memset32(screen->cells, CELL_BLANK, count);
	screen->modes.alternate = on;
}

void screen_put(struct screen *screen, u32 cell)
{
	const struct screen_modes *modes = &screen->modes;
	struct cursor *cursor = &screen->cursor;
	bool written = !(cell & CELL_BY_KEY);
	bool wraps = !modes->no_wrap || !written;

	screen->pictured = false;
	screen_make_room(screen);
	cursor->col = min(cursor->col, screen->span - 1);
	if (written) {
		cell |= modes->attributes;
		if (modes->insert)
			screen_slide_cells(screen, cursor->col, 1);
	}
	row_cells(screen, cursor->row)[cursor->col++] = cell;
	if (!wraps && modes->clip)
		cursor->col = min(cursor->col, screen->cols - 1);
	cursor->wrap_pending = wraps && cursor->col == screen->cols;
	screen->returned = false;
}

/* Like screen_put() for each. Only the first character of a row can wrap or scroll. */
void screen_put_text(struct screen *screen, const u8 *ascii, size_t count)
{
	const struct screen_modes *modes = &screen->modes;
	struct cursor *cursor = &screen->cursor;
	const u8 *end = ascii + count;

	while (ascii < end) {
		unsigned int length;
		u32 *cells;

		screen_put(screen, *ascii++);
		if (modes->insert || modes->no_wrap || cursor->col >= screen->cols)
			continue;
		length = min_t(size_t, end - ascii, screen->cols - cursor->col);
		cells = row_cells(screen, cursor->row) + cursor->col;
		for (unsigned int i = 0; i < length; i++)
			cells[i] = *ascii++ | modes->attributes;
		cursor->col += length;
		cursor->wrap_pending = cursor->col == screen->cols;
	}
}

/* The cell before the cursor, or NULL if its row has none. */
u32 *screen_last_put(struct screen *screen)
{
	const struct cursor *cursor = &screen->cursor;

	if (cursor->row == screen->rows || !cursor->col)
		return NULL;
	return &row_cells(screen, cursor->row)[cursor->col - 1];
}

/* Blanks the rest of the row, and goes to the start of the next. */
void screen_newline(struct screen *screen)
{
	struct cursor *cursor = &screen->cursor;

	/* CR LF ends the row where the text ended; it must not blank it. */
	if (screen->returned)
		*cursor = screen->before_return;
	if (!cursor->wrap_pending)
		screen_make_room(screen);
	screen_erase(screen, cursor->row, cursor->col, screen->span);
	screen_place(screen, screen_next_row(screen, cursor->row), 0);
}

/* Goes down a row as a VT100 does: it erases nothing, and keeps the column. */
void screen_line_feed(struct screen *screen)
{
	struct cursor *cursor = &screen->cursor;

	if (!cursor->wrap_pending)
		screen_make_room(screen);
	screen_place(screen, screen_next_row(screen, cursor->row),
		     screen->modes.feed_returns ? 0 : cursor->col - cursor->wrap_pending);
}

void screen_return(struct screen *screen)
{
	if (!screen->returned)
		screen->before_return = screen->cursor;
	screen_place(screen, screen->cursor.row, 0);
	screen->returned = true;
}

/* From column 0 it goes to the row above, so that wrapped text can be erased. */
void screen_back(struct screen *screen)
{
	const struct cursor *cursor = &screen->cursor;

	if (cursor->col)
		screen_place(screen, cursor->row, cursor->col - 1);
	else if (screen_is_waiting(screen))
		screen_place(screen, screen_bottom(screen), screen->cols - 1);
	else if (cursor->row)
		screen_place(screen, cursor->row - 1, screen->cols - 1);
}

/* The position of the waiting row, as seen from where the cursor is. */
unsigned int screen_end(const struct screen *screen)
{
	if (screen->cursor.row > screen_bottom(screen) && !screen_is_waiting(screen))
		return screen_size(screen);
	return (screen_bottom(screen) + 1) * screen->cols;
}

unsigned int screen_position(const struct screen *screen)
{
	const struct cursor *cursor = &screen->cursor;

	return min(cursor->row * screen->cols + min(cursor->col, screen->cols),
		   screen_end(screen));
}

void screen_seek(struct screen *screen, unsigned int position)
{
	if (position == screen_end(screen))
		screen_place(screen, screen->rows, 0);
	else
		screen_place(screen, position / screen->cols, position % screen->cols);
}

u32 *screen_cell(struct screen *screen, unsigned int position)
{
	return &row_cells(screen, position / screen->cols)[position % screen->cols];
}
