// SPDX-License-Identifier: GPL-2.0
/*
 * Spells a screen in lcdterm's text and escapes.
 *
 * Each frame resets the terminal and defines only the glyphs that show, which
 * leaves the other slots to the font. Nothing flickers, since the driver sends
 * the display only what differs.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frame.h"

#define RIGHT_ARROW	0x7e
#define LEFT_ARROW	0x7f
#define NO_BREAK_SPACE	0xa0
#define SOFT_HYPHEN	0xad
#define FULL_BLOCK	0xff

/* Every code takes exactly one cell, and none reaches the driver as a control character. */
static void put_cell(FILE *out, uint8_t code)
{
	if (code < GLYPHS)
		putc(code, out);
	else if (code == RIGHT_ARROW)
		fputs("→", out);
	else if (code == LEFT_ARROW)
		fputs("←", out);
	else if (code == FULL_BLOCK)
		fputs("█", out);
	else if (code == SOFT_HYPHEN)
		putc('-', out);
	else if (code >= NO_BREAK_SPACE)
		fprintf(out, "%c%c", 0xc0 | code >> 6, 0x80 | (code & 0x3f));
	else
		putc(code >= ' ' && code < RIGHT_ARROW ? code : '?', out);
}

static void define_shown_glyphs(FILE *out, const struct screen *screen)
{
	for (unsigned int glyph = 0; glyph < GLYPHS; glyph++) {
		if (!memchr(screen->cells, glyph, screen->cols * screen->rows))
			continue;
		fprintf(out, "\033[LG%u", glyph);
		for (unsigned int row = 0; row < GLYPH_ROWS; row++)
			fprintf(out, "%02x", screen->glyphs[glyph][row]);
		putc(';', out);
	}
}

static void place_cursor(FILE *out, const struct screen *screen)
{
	if (screen->row >= screen->rows || !(screen->line_cursor || screen->block_cursor))
		return;
	fprintf(out, "\033[%u;%uH%s%s", screen->row + 1, screen->col + 1,
		screen->line_cursor ? "\033[LC" : "", screen->block_cursor ? "\033[LB" : "");
}

void frame_compose(struct frame *frame, const struct screen *screen)
{
	FILE *out = fmemopen(frame->bytes, sizeof(frame->bytes), "w");

	if (!out)
		err(EXIT_FAILURE, "cannot compose a frame");
	fputs("\033c", out);
	define_shown_glyphs(out, screen);
	for (unsigned int row = 0; row < screen->rows; row++) {
		fprintf(out, "\033[%uH", row + 1);
		for (unsigned int col = 0; col < screen->cols; col++)
			put_cell(out, screen->cells[row * screen->cols + col]);
	}
	place_cursor(out, screen);
	fflush(out);
	frame->size = ftell(out);
	fclose(out);
}
