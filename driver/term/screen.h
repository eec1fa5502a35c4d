/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_SCREEN_H
#define LCDTERM_SCREEN_H

#include "frame.h"

/* Where a cell came from. The editor needs to know; frames leave it out. */
#define CELL_TYPED	BIT(30)
#define CELL_PADDING	BIT(31)

/**
 * struct cursor - where the next character goes
 * @row: one past the last row while a scroll waits for that character
 * @col: one past the last column while @wrap_pending
 * @wrap_pending: the row has just been filled
 */
struct cursor {
	unsigned int row;
	unsigned int col;
	bool wrap_pending;
};

/**
 * struct screen - the text; its owner serialises all access
 * @cols: width in cells
 * @rows: height in cells
 * @cursor: see &struct cursor
 * @before_return: @cursor as a carriage return found it
 * @returned: nothing has happened since that carriage return
 * @entry_open: someone is typing, so the cursor shows
 * @cells: row by row
 */
struct screen {
	unsigned int cols;
	unsigned int rows;
	struct cursor cursor;
	struct cursor before_return;
	bool returned;
	bool entry_open;
	u32 cells[FRAME_MAX_CELLS];
};

void screen_init(struct screen *screen, unsigned int cols, unsigned int rows);
void screen_clear(struct screen *screen);
void screen_put(struct screen *screen, u32 cell);
void screen_newline(struct screen *screen);
void screen_return(struct screen *screen);
void screen_tab(struct screen *screen);
void screen_move(struct screen *screen, int row, int col);
void screen_render(const struct screen *screen, struct frame *frame);

/* Positions count cells in reading order; screen_size() is past the last. */
static inline unsigned int screen_size(const struct screen *screen)
{
	return screen->cols * screen->rows;
}

unsigned int screen_position(const struct screen *screen);
void screen_seek(struct screen *screen, unsigned int position);
u32 *screen_cell(struct screen *screen, unsigned int position);

#endif
