// SPDX-License-Identifier: GPL-2.0
/* Draws the parts of the board. */

#include <stdio.h>
#include <string.h>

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

void draw_display(struct picture *picture, bool colour)
{
	struct board_glass glass = look();
	const char *paper = !colour ? "" : glass.backlight ? LIT : UNLIT;

	*picture = (struct picture){ .width = glass.cols + 2 };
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
