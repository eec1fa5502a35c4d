/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SCREEN_H
#define SCREEN_H

#include <stdbool.h>
#include <stdint.h>

#include "uapi/lcdterm.h"

#define GLYPHS		8
#define GLYPH_ROWS	8

enum light { LIGHT_UNTOUCHED, LIGHT_OFF, LIGHT_ON };

/* What a Matrix Orbital display would show. Rows and columns count from 0. */
struct screen {
	unsigned int cols, rows;
	/* The cursor. It may be off the screen, where text is lost. */
	unsigned int col, row;
	bool wraps, scrolls;
	bool line_cursor, block_cursor;
	enum light light;
	uint8_t glyphs[GLYPHS][GLYPH_ROWS];
	/* The client's own codes, row by row. */
	uint8_t cells[LCDTERM_MAX_CELLS];
};

void screen_init(struct screen *screen, unsigned int cols, unsigned int rows);
void screen_clear(struct screen *screen);
void screen_put(struct screen *screen, uint8_t code);
/* Moves the cursor one cell on or back, across rows and round the screen. */
void screen_step(struct screen *screen, bool forward);

#endif
