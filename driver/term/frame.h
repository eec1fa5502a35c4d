/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_FRAME_H
#define LCDTERM_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

#define FRAME_MAX_CELLS	320

/* A cell is a u32: a Unicode code point and flags. */
#define CELL_CHAR	GENMASK(20, 0)
#define CELL_BLANK	' '

/**
 * struct frame - what the glass should show: all that a display gets to know
 * @cells: row by row, as many as the display has
 * @cursor: index into @cells
 * @underline: mark the cursor's cell with a line
 */
struct frame {
	u32 cells[FRAME_MAX_CELLS];
	unsigned int cursor;
	bool underline;
};

#endif
