/* SPDX-License-Identifier: GPL-2.0 */
/* The cells, the cursor and the modes of a terminal, apart from any display. */
#ifndef LCDTERM_SCREEN_H
#define LCDTERM_SCREEN_H

#include "frame.h"

/*
 * Flags of a cell that a key put there: a stand-in for a secret character, any
 * echo, or a blank left by Enter. The editors need them; frames leave them out.
 */
#define CELL_MASK	BIT(29)
#define CELL_TYPED	BIT(30)
#define CELL_PADDING	BIT(31)
#define CELL_BY_KEY	(CELL_MASK | CELL_TYPED | CELL_PADDING)

/**
 * struct cursor - where the next character goes
 * @row: &screen.rows while a scroll waits for that character. The cursor is then
 *	on the "waiting row", which the scroll will bring in at the bottom of the region.
 * @col: one past the last column while @wrap_pending
 * @wrap_pending: the row has just been filled
 */
struct cursor {
	unsigned int row;
	unsigned int col;
	bool wrap_pending;
};

/**
 * struct saved_cursor - what ESC 7 saves
 * @cursor: where it was
 * @attributes: &screen_modes.attributes at that time
 * @origin: &screen_modes.origin at that time
 * @follows_wrap: if it was about to wrap and scroll, it does so when other text does
 */
struct saved_cursor {
	struct cursor cursor;
	u32 attributes;
	bool origin;
	bool follows_wrap;
};

/**
 * struct screen_modes - what escapes set, and a reset zeroes
 * @no_wrap: text runs on into the cells beyond the glass
 * @clip: instead it overwrites the last column, as on a VT
 * @insert: a character pushes the rest of its row to the right
 * @feed_returns: a line feed on the tty goes to column 0 too
 * @header: rows above the scroll region
 * @footer: rows below the scroll region
 * @origin: rows are addressed from the top of the region, and within it
 * @tab_changes: columns where a tab stop has been added to or taken from every eighth
 * @shift: the column that shows at the left edge
 * @underline: show the cursor as a line
 * @block: show the cursor as a block
 * @prefer_block: the shape for when only "show the cursor" is asked
 * @cursor_hidden: do not show the cursor even for an entry
 * @dark: show nothing
 * @one_line: show only the first row
 * @attributes: CELL_INVERSE and CELL_COLOUR, for what is written next
 * @saved: a cursor to come back to
 * @alternate: a full-screen program has put the cells aside
 * @glyphs: see &struct user_glyphs
 */
struct screen_modes {
	bool no_wrap;
	bool clip;
	bool insert;
	bool feed_returns;
	unsigned int header;
	unsigned int footer;
	bool origin;
	u64 tab_changes;
	unsigned int shift;
	bool underline;
	bool block;
	bool prefer_block;
	bool cursor_hidden;
	bool dark;
	bool one_line;
	u32 attributes;
	struct saved_cursor saved;
	bool alternate;
	struct user_glyphs glyphs;
};

/**
 * struct screen - the text; its owner serialises all access
 * @cols: width of the glass in cells
 * @rows: height of the glass in cells
 * @span: cells in a row, with those beyond the glass
 * @cursor: see &struct cursor
 * @before_return: @cursor as a carriage return found it
 * @returned: the last thing written was a carriage return
 * @left_waiting_row: the cursor has moved up from the waiting row, and may move back
 * @entry_open: someone is typing, so the cursor shows
 * @listening: a tty is taking the keys, so the cursor shows
 * @scrolls: counts rows that have left at the top of the region
 * @whole_scrolls: counts those for which the region was the whole screen
 * @modes: see &struct screen_modes
 * @cells: row by row
 * @put_aside: @cells as they were when the alternate screen began
 * @pictured: @picture hides the cells, until the next character or clear
 * @picture: see &struct picture
 */
struct screen {
	unsigned int cols;
	unsigned int rows;
	unsigned int span;
	struct cursor cursor;
	struct cursor before_return;
	bool returned;
	bool left_waiting_row;
	bool entry_open;
	bool listening;
	unsigned int scrolls;
	unsigned int whole_scrolls;
	struct screen_modes modes;
	u32 cells[FRAME_MAX_CELLS];
	u32 put_aside[FRAME_MAX_CELLS];
	bool pictured;
	struct picture picture;
};

void screen_init(struct screen *screen, unsigned int cols, unsigned int rows);
void screen_render_one(const struct screen *screen, struct frame *frame, unsigned int cell);
void screen_render(const struct screen *screen, struct frame *frame);
u32 screen_character(const struct screen *screen, unsigned int position);
bool screen_is_blank(const struct screen *screen);

void screen_put(struct screen *screen, u32 cell);
void screen_put_text(struct screen *screen, const u8 *ascii, unsigned int length);
void screen_put_repeated(struct screen *screen, const u32 *pattern, unsigned int width,
			 unsigned int times);
u32 *screen_last_put(struct screen *screen);
void screen_newline(struct screen *screen);
void screen_line_feed(struct screen *screen);
void screen_return(struct screen *screen);
void screen_back(struct screen *screen);
void screen_settle(struct screen *screen);
void screen_make_room(struct screen *screen);
void screen_place(struct screen *screen, unsigned int row, unsigned int col);
void screen_use_alternate(struct screen *screen, bool on);

/* These clip to the screen, so a count may be too large. */
void screen_clear(struct screen *screen);
void screen_erase(struct screen *screen, unsigned int row, unsigned int col,
		  unsigned int count);
void screen_slide_cells(struct screen *screen, unsigned int col, int rightwards);
void screen_slide_rows(struct screen *screen, unsigned int from, int downwards);

/* Columns that the cursor can be sent to. */
static inline unsigned int screen_reach(const struct screen *screen)
{
	return screen->modes.no_wrap && !screen->modes.clip ? screen->span : screen->cols;
}

/* The last row of the scroll region. */
static inline unsigned int screen_bottom(const struct screen *screen)
{
	return screen->rows - 1 - screen->modes.footer;
}

static inline bool screen_row_scrolls(const struct screen *screen, unsigned int row)
{
	return row >= screen->modes.header && row <= screen_bottom(screen);
}

static inline bool screen_is_waiting(const struct screen *screen)
{
	return screen->cursor.row == screen->rows;
}

/* Where text goes on after @row. Below the region there is no scrolling. */
static inline unsigned int screen_next_row(const struct screen *screen, unsigned int row)
{
	if (row == screen_bottom(screen))
		return screen->rows;
	return row + 1 < screen->rows ? row + 1 : row;
}

/* A "position" counts the cells of the glass in reading order, from 0 up to this size. */
static inline unsigned int screen_size(const struct screen *screen)
{
	return screen->cols * screen->rows;
}

unsigned int screen_end(const struct screen *screen);
unsigned int screen_position(const struct screen *screen);
void screen_seek(struct screen *screen, unsigned int position);
u32 *screen_cell(struct screen *screen, unsigned int position);

#endif
