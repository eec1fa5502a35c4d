/* SPDX-License-Identifier: GPL-2.0 */
/* A snapshot of the screen: what passes from a terminal to its display. */
#ifndef LCDTERM_FRAME_H
#define LCDTERM_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

#include "uapi/lcdterm.h"
#include "picture.h"

#define FRAME_MAX_CELLS	320
/* A row counts as at least this many of them, since it goes on beyond the glass. */
#define FRAME_MIN_SPAN	40U
#define USER_GLYPHS	8
#define GLYPH_ROWS	8

/* A cell is a u32: a Unicode character or LCDTERM_CELL_*, and flags. */
#define CELL_CHAR	GENMASK(20, 0)
#define CELL_INVERSE	BIT(21)
#define CELL_RED	BIT(22)
#define CELL_GREEN	BIT(23)
#define CELL_COLOUR	(CELL_RED | CELL_GREEN)
#define CELL_BLANK	' '

static inline bool is_user_glyph(u32 character)
{
	return character - LCDTERM_CELL_GLYPH < USER_GLYPHS;
}

/*
 * The glyphs that programs have drawn. Rows run from the top, and bit 4 is the
 * left dot. @defined has a bit for each glyph.
 */
struct user_glyphs {
	u8 rows[USER_GLYPHS][GLYPH_ROWS];
	u8 defined;
};

/**
 * struct frame - what the glass should show: all that a display gets to know
 * @cells: row by row, as many as the display has
 * @glyphs: for the cells that hold LCDTERM_CELL_GLYPH
 * @cursor: index of the cell that the cursor is on
 * @first: the cell to send first, since someone is waiting for it
 * @scrolls: counts rows that have left at the top, for a display that can scroll
 * @latest_key: while an entry is open, a copy of the typed cell before the cursor; else 0
 * @underline: mark the cursor's cell with a line
 * @block: mark the cursor's cell with a block
 * @dark: show nothing for now
 * @pictured: show @picture in place of the cells
 * @picture: valid only while @pictured
 */
struct frame {
	u32 cells[FRAME_MAX_CELLS];
	struct user_glyphs glyphs;
	unsigned int cursor;
	unsigned int first;
	unsigned int scrolls;
	u32 latest_key;
	bool underline;
	bool block;
	bool dark;
	bool pictured;
	struct picture picture;
};

#endif
