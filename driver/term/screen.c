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

/* A copy is several times quicker than memset32(), and each byte written can clear the screen. */
static void blank(u32 *cells, unsigned int count)
{
	static const u32 blanks[FRAME_MAX_CELLS] = { [0 ... FRAME_MAX_CELLS - 1] = CELL_BLANK };

	memcpy(cells, blanks, count * sizeof(*cells));
}

/* Move @count cells by @by places, and blank those that they leave behind. */
static void slide(u32 *cells, unsigned int count, int by)
{
	unsigned int gap = min_t(unsigned int, abs(by), count);
	unsigned int kept = count - gap;

	memmove(cells + (by > 0 ? gap : 0), cells + (by > 0 ? 0 : gap),
		kept * sizeof(*cells));
	blank(cells + (by > 0 ? 0 : kept), gap);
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
		blank(row_cells(screen, row) + col, min(count, screen->span - col));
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
	blank(screen->cells, screen->rows * screen->span);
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
		blank(screen->cells, count);
	screen->modes.alternate = on;
}

/*
 * Takes up to *@count cells of one row, but at least one, and moves the cursor past them.
 * Returns the first for the caller to fill, and sets *@count. The modes for wrapping and
 * inserting apply only to text that is @written, not to the echo of keys.
 */
static u32 *take_cells(struct screen *screen, unsigned int *count, bool written)
{
	const struct screen_modes *modes = &screen->modes;
	struct cursor *cursor = &screen->cursor;
	bool wraps = !modes->no_wrap || !written, clips = !wraps && modes->clip;
	unsigned int col, end;

	screen->pictured = false;
	screen_make_room(screen);
	col = min(cursor->col, screen->span - 1);
	end = (wraps || clips) && col < screen->cols ? screen->cols : screen->span;
	*count = clips && col >= screen->cols ? 1 : min(*count, end - col);
	if (written && modes->insert)
		screen_slide_cells(screen, col, *count);

	cursor->col = clips ? min(col + *count, screen->cols - 1) : col + *count;
	cursor->wrap_pending = wraps && cursor->col == screen->cols;
	screen->returned = false;
	return row_cells(screen, cursor->row) + col;
}

void screen_put(struct screen *screen, u32 cell)
{
	bool written = !(cell & CELL_BY_KEY);
	unsigned int count = 1;

	*take_cells(screen, &count, written) = written ? cell | screen->modes.attributes : cell;
}

/* Like screen_put() for each character, but a row at a time. */
void screen_put_text(struct screen *screen, const u8 *ascii, unsigned int length)
{
	u32 attributes = screen->modes.attributes;

	while (length) {
		unsigned int count = length;
		u32 *cells = take_cells(screen, &count, true);

		for (length -= count; count; count--)
			*cells++ = *ascii++ | attributes;
	}
}

/*
 * The cursor has come to the end of a row, and @count cells are still to be put. Returns
 * how many of them can be skipped, since the others would overwrite them or scroll them away.
 */
static unsigned int skip_unseen(struct screen *screen, unsigned int count)
{
	unsigned int row = screen->cursor.row, bottom = screen_bottom(screen);
	unsigned int rows = DIV_ROUND_UP(count, screen->cols), shown;

	if (!screen->cursor.wrap_pending)
		return count - 1;
	if (row == bottom) {
		shown = min(rows, bottom + 1 - screen->modes.header);
		screen_slide_rows(screen, screen->modes.header, -(int)shown);
		screen_place(screen, bottom + 1 - shown, 0);
	} else {
		/* Below the scroll region, the last row is written over again and again. */
		shown = row == screen->rows - 1 ? min(rows, 2U) : rows;
	}
	return (rows - shown) * screen->cols;
}

/* Puts the @width cells of @pattern so many @times. The work is bounded by the screen's size. */
void screen_put_repeated(struct screen *screen, const u32 *pattern, unsigned int width,
			 unsigned int times)
{
	unsigned int total = width * times, done = 0;
	u32 attributes = screen->modes.attributes;

	while (done < total) {
		unsigned int count = total - done;
		u32 *cells = take_cells(screen, &count, true);

		for (unsigned int i = 0; i < min(width, count); i++) {
			u32 cell = pattern[(done + i) % width] | attributes;

			for (unsigned int at = i; at < count; at += width)
				cells[at] = cell;
		}
		done += count;
		if (done < total)
			done += skip_unseen(screen, total - done);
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

static void render_cursor(const struct screen *screen, struct frame *frame)
{
	const struct screen_modes *modes = &screen->modes;
	const struct cursor *cursor = &screen->cursor;
	bool for_entry = (screen->entry_open || screen->listening) && !modes->cursor_hidden &&
			 !modes->underline && !modes->block;
	bool in_sight = true;

	frame->cursor = min(screen_position(screen), screen_end(screen) - 1);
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

static u32 render_place(const struct screen *screen, unsigned int row, unsigned int col)
{
	if (row && screen->modes.one_line)
		return CELL_BLANK;
	col = (col + screen->modes.shift) % screen->span;
	return render_cell(screen, screen->cells[row * screen->span + col]);
}

/* The character that is in sight at @position. */
u32 screen_character(const struct screen *screen, unsigned int position)
{
	return render_place(screen, position / screen->cols, position % screen->cols) & CELL_CHAR;
}

bool screen_is_blank(const struct screen *screen)
{
	for (unsigned int i = 0; i < screen->rows * screen->span; i++)
		if ((screen->cells[i] & (CELL_CHAR | CELL_INVERSE)) != CELL_BLANK)
			return false;
	return !screen->pictured;
}

/* Brings just one cell of @frame up to date. */
void screen_render_one(const struct screen *screen, struct frame *frame, unsigned int cell)
{
	frame->cells[cell] = render_place(screen, cell / screen->cols, cell % screen->cols);
}

/* Takes a frame: the part of the screen that is in sight, with the modes applied. */
void screen_render(const struct screen *screen, struct frame *frame)
{
	const struct screen_modes *modes = &screen->modes;
	u32 *to = frame->cells;

	for (unsigned int row = 0; row < screen->rows; row++)
		for (unsigned int col = 0; col < screen->cols; col++)
			*to++ = render_place(screen, row, col);
	render_cursor(screen, frame);
	frame->glyphs = modes->glyphs;
	frame->scrolls = screen->whole_scrolls;
	frame->latest_key = render_latest_key(screen);
	frame->dark = modes->dark;
	frame->pictured = screen->pictured;
	if (screen->pictured)
		frame->picture = screen->picture;
}
