/* SPDX-License-Identifier: GPL-2.0 */
/* The cells of a display, with text put in them as text: control characters are not interpreted. */
#ifndef LIB_CANVAS_H
#define LIB_CANVAS_H

#include "lcdterm.h"

/* No row has more cells than a display, and no cell more than four bytes. */
#define ROW_BYTES	(4 * LCDTERM_MAX_CELLS + 1)
#define NO_CURSOR	(-1)

struct canvas {
	unsigned int cols, rows;
	int cursor;
	u32 cells[LCDTERM_MAX_CELLS];
};

/* Makes it blank. @cols times @rows is at most LCDTERM_MAX_CELLS. */
void canvas_begin(struct canvas *canvas, unsigned int cols, unsigned int rows);
/* These cut the text at the right edge, and leave out a row below the last. */
void canvas_put(struct canvas *canvas, unsigned int row, unsigned int col, const char *text);
void canvas_put_right(struct canvas *canvas, unsigned int row, const char *text);
/* Puts @text at the right edge only if it fits there, with a blank before it. */
bool canvas_offer_right(struct canvas *canvas, unsigned int row, const char *text);
/* Wraps @text at blanks, and puts its lines from @first on. Returns how many lines it has. */
unsigned int canvas_wrap(struct canvas *canvas, unsigned int row, const char *text,
			 unsigned int first);
/* Writes a row as UTF-8 with a NUL, and returns the place of that NUL. */
char *canvas_spell_row(const struct canvas *canvas, unsigned int row, char *to);

/* The cells that @text takes. */
unsigned int width_of_text(const char *text);
/* Writes one character as UTF-8, and returns the place after it. */
char *spell_character(u32 character, char *to);

#endif
