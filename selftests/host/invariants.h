/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_INVARIANTS_H
#define HOST_INVARIANTS_H

#include <assert.h>

#include "terminal.h"

static inline void check_screen(const struct screen *screen)
{
	const struct cursor *cursor = &screen->cursor;
	struct frame frame;

	assert(cursor->row <= screen->rows && cursor->col <= screen->span);
	assert(!cursor->wrap_pending ||
	       (cursor->col == screen->cols && cursor->row < screen->rows));
	assert(screen->modes.header + screen->modes.footer < screen->rows);
	screen_render(screen, &frame);
	assert(frame.cursor < screen_size(screen));
	for (unsigned int i = 0; i < screen_size(screen); i++) {
		u32 character = frame.cells[i] & CELL_CHAR;

		assert((character >= ' ' && character <= 0x10ffff) || is_user_glyph(character) ||
		       character - LCDTERM_CELL_ROM - 0x10 < 0xf0);
	}
	/* Nothing was written past the last row. */
	for (unsigned int i = screen->rows * screen->span; i < FRAME_MAX_CELLS; i++)
		assert(!screen->cells[i]);
}

#endif
