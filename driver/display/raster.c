// SPDX-License-Identifier: GPL-2.0
/* Turns cells into pixels, for displays that have no character generator. */

#include <linux/string.h>

#include "text/fallback.h"
#include "raster.h"

static const u8 *rows_of(const struct frame *frame, u32 character)
{
	struct fallback_form forms[FALLBACK_MAX_FORMS];
	const struct font_glyph *glyph;

	if (is_user_glyph(character))
		return frame->glyphs.rows[character - LCDTERM_CELL_GLYPH];
	/* There is no ROM, so a raw code is taken as Latin-1. */
	if (character >= LCDTERM_CELL_ROM)
		character -= LCDTERM_CELL_ROM;
	glyph = font_find(character);
	if (glyph)
		return glyph->rows;

	/* The last form is ASCII, which the font has. */
	fallback_forms(character, forms);
	for (unsigned int i = 1; !glyph; i++)
		glyph = font_find(forms[i].character);
	return glyph->rows;
}

static void flip(u8 *columns, unsigned int count, u8 dots)
{
	while (count--)
		columns[count] ^= dots;
}

void raster_cell(u8 columns[RASTER_WIDTH], const struct frame *frame, u32 cell)
{
	memset(columns, cell & CELL_INVERSE ? 0xff : 0, RASTER_WIDTH);
	if ((cell & CELL_CHAR) != CELL_BLANK) {
		const u8 *rows = rows_of(frame, cell & CELL_CHAR);

		for (unsigned int y = 0; y < FONT_HEIGHT; y++)
			for (unsigned int x = 0; x < FONT_WIDTH; x++)
				columns[x] ^= (rows[y] >> (FONT_WIDTH - 1 - x) & 1) << y;
	}
}

/* The cursor is drawn by inverting, so that it shows on any cell. */
void raster_add_cursor(u8 columns[RASTER_WIDTH], const struct frame *frame)
{
	if (frame->block || frame->underline)
		flip(columns, FONT_WIDTH, frame->block ? 0xff : BIT(FONT_HEIGHT - 1));
}
