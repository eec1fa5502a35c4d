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

#define TAB_WIDTH	8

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

/* Insert blanks at the cursor, or delete there if @rightwards is negative. */
void screen_slide_cells(struct screen *screen, int rightwards)
{
	const struct cursor *cursor = &screen->cursor;

	if (cursor->row < screen->rows && cursor->col < screen_reach(screen))
		slide(row_cells(screen, cursor->row) + cursor->col,
		      screen_reach(screen) - cursor->col, rightwards);
	screen->returned = false;
}

/* Inserts blank rows at @from, or deletes rows there if @downwards is negative. */
void screen_slide_rows(struct screen *screen, unsigned int from, int downwards)
{
	slide(row_cells(screen, from), (screen->rows - from) * screen->span,
	      downwards * (int)screen->span);
	if (!from)
		screen->scrolls -= downwards;
	screen->returned = false;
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

/* Carry out the wrap and the scroll that were waiting for a character. */
void screen_make_room(struct screen *screen)
{
	struct cursor *cursor = &screen->cursor;

	if (cursor->wrap_pending)
		screen_place(screen, cursor->row + 1, 0);
	if (cursor->row == screen->rows) {
		screen_slide_rows(screen, 0, -1);
		cursor->row--;
	}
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
	screen_place(screen, 0, 0);
}

void screen_put(struct screen *screen, u32 cell)
{
	bool wraps = !screen->modes.no_wrap || cell & CELL_BY_KEY;
	struct cursor *cursor = &screen->cursor;

	if (!(cell & CELL_BY_KEY))
		cell |= screen->modes.attributes;
	screen->pictured = false;
	screen_make_room(screen);
	cursor->col = min(cursor->col, screen->span - 1);
	row_cells(screen, cursor->row)[cursor->col++] = cell;
	cursor->wrap_pending = wraps && cursor->col == screen->cols;
	screen->returned = false;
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
	screen_place(screen, cursor->row + 1, 0);
}

/* Goes down a row as a VT100 does: it erases nothing, and keeps the column. */
void screen_line_feed(struct screen *screen)
{
	struct cursor *cursor = &screen->cursor;

	if (!cursor->wrap_pending)
		screen_make_room(screen);
	screen_place(screen, cursor->row + 1, cursor->col - cursor->wrap_pending);
}

void screen_return(struct screen *screen)
{
	if (!screen->returned)
		screen->before_return = screen->cursor;
	screen_place(screen, screen->cursor.row, 0);
	screen->returned = true;
}

/* With @blanking it writes spaces up to the tab stop; without, it only moves. */
void screen_tab(struct screen *screen, bool blanking)
{
	unsigned int stop = (screen->cursor.col / TAB_WIDTH + 1) * TAB_WIDTH;

	if (!blanking) {
		if (!screen->cursor.wrap_pending)
			screen_place(screen, screen->cursor.row, min(stop, screen_reach(screen) - 1));
		return;
	}
	do {
		screen_put(screen, CELL_BLANK);
	} while (screen->cursor.col % TAB_WIDTH && screen->cursor.col < screen_reach(screen));
}

/* From column 0 it goes to the row above, so that wrapped text can be erased. */
void screen_back(struct screen *screen)
{
	const struct cursor *cursor = &screen->cursor;

	if (cursor->col)
		screen_place(screen, cursor->row, cursor->col - 1);
	else if (cursor->row)
		screen_place(screen, cursor->row - 1, screen->cols - 1);
}

/* The cursor's position; screen_size() when it is past the last cell. */
unsigned int screen_position(const struct screen *screen)
{
	const struct cursor *cursor = &screen->cursor;

	return min(cursor->row * screen->cols + min(cursor->col, screen->cols),
		   screen_size(screen));
}

void screen_seek(struct screen *screen, unsigned int position)
{
	screen_place(screen, position / screen->cols, position % screen->cols);
}

u32 *screen_cell(struct screen *screen, unsigned int position)
{
	return &row_cells(screen, position / screen->cols)[position % screen->cols];
}

static void render_cursor(const struct screen *screen, struct frame *frame)
{
	const struct screen_modes *modes = &screen->modes;
	const struct cursor *cursor = &screen->cursor;
	bool for_entry = (screen->entry_open || screen->listening) && !modes->cursor_hidden &&
			 !modes->underline && !modes->block;
	bool in_sight = true;

	frame->cursor = min(screen_position(screen), screen_size(screen) - 1);
	if (cursor->row < screen->rows && (modes->shift || !cursor->wrap_pending)) {
		unsigned int col = (cursor->col + screen->span - modes->shift) % screen->span;

		in_sight = col < screen->cols;
		frame->cursor = cursor->row * screen->cols + min(col, screen->cols - 1);
	}
	frame->underline = in_sight && (for_entry ? !modes->prefer_block : modes->underline);
	frame->block = in_sight && (for_entry ? modes->prefer_block : modes->block);
}

/* What was typed has no attributes of its own, and takes the colour in force. */
static u32 render_cell(const struct screen *screen, u32 cell)
{
	if (cell & CELL_TYPED)
		cell |= screen->modes.attributes & CELL_COLOUR;
	return cell & ~CELL_BY_KEY;
}

/* See &frame.latest_key. */
static u32 render_latest_key(const struct screen *screen)
{
	unsigned int before = screen_position(screen) - 1;
	u32 cell;

	if (!screen->entry_open || before >= screen_size(screen))
		return 0;
	cell = screen->cells[before / screen->cols * screen->span + before % screen->cols];
	return cell & CELL_TYPED ? render_cell(screen, cell) : 0;
}

void screen_render(const struct screen *screen, struct frame *frame)
{
	const struct screen_modes *modes = &screen->modes;
	u32 *to = frame->cells;

	for (unsigned int row = 0; row < screen->rows; row++) {
		const u32 *from = &screen->cells[row * screen->span];

		for (unsigned int col = 0; col < screen->cols; col++)
			*to++ = row && modes->one_line ? CELL_BLANK :
				render_cell(screen, from[(col + modes->shift) % screen->span]);
	}
	render_cursor(screen, frame);
	frame->glyphs = modes->glyphs;
	frame->scrolls = screen->scrolls;
	frame->latest_key = render_latest_key(screen);
	frame->dark = modes->dark;
	frame->pictured = screen->pictured;
	if (screen->pictured)
		frame->picture = screen->picture;
}
