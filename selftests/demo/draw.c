// SPDX-License-Identifier: GPL-2.0
/* Draws the parts of the board. */

#include <stdio.h>
#include <string.h>

#include "../support/reading.h"
#include "demo.h"

#define LIT	"\e[30;102m"
#define UNLIT	"\e[30;42m"
#define PRESSED	"\e[7m"
#define PLAIN	"\e[0m"

static void put(struct picture *picture, const char *text)
{
	strcat(picture->lines[picture->height], text);
}

static void put_line(struct picture *picture, const char *text)
{
	put(picture, text);
	picture->height++;
}

/* Two dots across and four down. */
static const char *braille(const uint8_t *rows, int x)
{
	static const uint8_t bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	uint32_t character = 0x2800;

	for (int i = 0; i < 8; i++)
		if (rows[i / 2] << (x + i % 2) & 0x10)
			character |= bits[i / 2][i % 2];
	return utf8_of(character);
}

/* Glyphs that no character stands for are drawn under the glass, in order. */
static void draw_user_glyphs(struct picture *picture, const struct board_glass *glass)
{
	for (int top = 0; top < 8; top += 4) {
		int room = picture->width / 4;

		for (int cell = 0; room && cell < glass->cols * glass->rows; cell++) {
			if (strcmp(cell_text(glass, cell), UNKNOWN_DOTS))
				continue;
			put(picture, " ");
			for (int x = 0; x < 6; x += 2)
				put(picture, braille(glass->glyphs[cell] + top, x));
			room--;
		}
		/* The live view must keep its height; a printed one need not. */
		if (picture->live || picture->lines[picture->height][0])
			picture->height++;
	}
}

void draw_display(struct picture *picture, bool colour)
{
	struct board_glass glass = look();
	const char *paper = !colour ? "" : glass.backlight ? LIT : UNLIT;

	*picture = (struct picture){ .width = glass.cols + 2, .live = colour };
	put_line(picture, format("┌%s┐", repeat("─", glass.cols)));
	for (int cell = 0; cell < glass.cols * glass.rows; cell++) {
		if (cell % glass.cols == 0)
			put(picture, format("│%s", paper));
		if (colour && cell == glass.cursor)
			put(picture, format("\e[%dm%s\e[24;27m", glass.block ? 7 : 4,
					    cell_text(&glass, cell)));
		else
			put(picture, cell_text(&glass, cell));
		if (cell % glass.cols == glass.cols - 1)
			put_line(picture, colour ? PLAIN "│" : "│");
	}
	put_line(picture, format("└%s┘", repeat("─", glass.cols)));
	draw_user_glyphs(picture, &glass);
}

static const char *key_label(char legend)
{
	static const char *const labels[] = { "Bsp", "Ent", "Spc", "Clr", " ← ", " → " };
	static const char special[] = "#$_!<>";
	const char *found = strchr(special, legend);

	return found && strchr(legends(), '$') ? labels[found - special] :
						 format(" %c ", legend);
}

void draw_keypad(struct picture *picture, char pressed)
{
	int rows = keypad_shape() >> 8, cols = keypad_shape() & 0xff;
	const char *legend = legends();

	*picture = (struct picture){ .width = cols * 5 };
	for (int row = 0; row < rows; row++) {
		for (int col = 0; col < cols; col++, legend++)
			put(picture, format("%s[%s]" PLAIN,
					    *legend == pressed ? PRESSED : "",
					    key_label(*legend)));
		picture->height++;
	}
}
