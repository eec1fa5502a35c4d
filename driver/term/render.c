// SPDX-License-Identifier: GPL-2.0
/* Takes a frame of the screen: the part that is in sight, with the modes applied. */

#include <linux/minmax.h>

#include "screen.h"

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

/* Brings just one cell of @frame up to date. */
void screen_render_one(const struct screen *screen, struct frame *frame, unsigned int cell)
{
	frame->cells[cell] = render_place(screen, cell / screen->cols, cell % screen->cols);
}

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
