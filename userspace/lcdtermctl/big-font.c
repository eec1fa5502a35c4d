// SPDX-License-Identifier: GPL-2.0
/*
 * The figures are built from the terminal's block elements, which hold a glyph
 * slot only while they show. A user glyph keeps its slot until a reset, so only
 * the one piece that the font lacks is made so. Two rows need seven slots at
 * most, and four rows five.
 */

#include "big-font.h"

#define DEGREE		0xb0
#define TWO_BARS_SLOT	6

static const u32 pieces[] = {
	[' '] = ' ',
	['#'] = 0x2588,		/* █ */
	['T'] = 0x2580,		/* ▀, the top bar */
	['L'] = 0x2584,		/* ▄, the lower bars in four rows */
	['M'] = 0x2582,		/* ▂, the middle bar in two rows */
	['B'] = 0x2583,		/* ▃, the bottom bar in two rows */
	['='] = TWO_BARS_SLOT,	/* the top and the middle bar */
	['o'] = 0x2022,		/* • */
	['*'] = DEGREE,
	['.'] = '.',
};

static const struct figure {
	u32 character;
	const char *low[2];
	const char *tall[BIG_MAX_HEIGHT];
} figures[] = {
	{ '0', { "#T#", "#B#" }, { "#T#", "# #", "# #", "#L#" } },
	{ '1', { "T# ", "B#B" }, { "L# ", " # ", " # ", "L#L" } },
	{ '2', { "==#", "#BB" }, { "TT#", "LL#", "#  ", "#LL" } },
	{ '3', { "==#", "BB#" }, { "TT#", "LL#", "  #", "LL#" } },
	{ '4', { "#M#", "  #" }, { "# #", "#L#", "  #", "  #" } },
	{ '5', { "#==", "BB#" }, { "#TT", "#LL", "  #", "LL#" } },
	{ '6', { "#==", "#B#" }, { "#TT", "#LL", "# #", "#L#" } },
	{ '7', { "TT#", "  #" }, { "TT#", "  #", "  #", "  #" } },
	{ '8', { "#=#", "#B#" }, { "#T#", "#L#", "# #", "#L#" } },
	{ '9', { "#=#", "BB#" }, { "#T#", "#L#", "  #", "LL#" } },
	{ '-', { "MM", "  " }, { "  ", "LL", "  ", "  " } },
	{ ':', { "o", "o" }, { " ", "o", "o", " " } },
	{ '.', { " ", "." }, { " ", " ", " ", "." } },
	{ DEGREE, { "*", " " }, { "*", " ", " ", " " } },
	{ 'C', { "#TT", "#BB" }, { "#TT", "#  ", "#  ", "#LL" } },
	{ 'F', { "#==", "#  " }, { "#TT", "#L ", "#  ", "#  " } },
};

void big_put_glyph(FILE *out)
{
	fprintf(out, "\033[LG%d1f1f1f0000001f1f;", TWO_BARS_SLOT);
}

/* NULL for a character that keeps its size, as the C of a unit such as CO2 does. */
static const struct figure *find_figure(u32 character, u32 before)
{
	if ((character == 'C' || character == 'F') && before != DEGREE)
		return NULL;
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		if (figures[i].character == character)
			return &figures[i];
	return NULL;
}

void big_typeset(const struct cells *text, unsigned int height, bool spaced, struct cells *rows)
{
	for (unsigned int row = 0; row < height; row++) {
		bool after_wide = false;

		rows[row].count = 0;
		for (size_t i = 0; i < text->count; i++) {
			u32 character = text->at[i], before = i ? text->at[i - 1] : 0;
			const struct figure *figure = find_figure(character, before);
			bool wide = figure && figure->low[0][1];
			const char *piece;

			if (spaced && wide && after_wide)
				cells_append(&rows[row], ' ');
			after_wide = wide;
			if (!figure) {
				cells_append(&rows[row], row == height - 1 ? character : ' ');
				continue;
			}
			piece = height == BIG_MAX_HEIGHT ? figure->tall[row] : figure->low[row];
			for (; *piece; piece++)
				cells_append(&rows[row], pieces[(u8)*piece]);
		}
	}
}
