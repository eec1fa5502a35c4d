// SPDX-License-Identifier: GPL-2.0
/*
 * What an 8x8 matrix makes of a row of text: the key being typed or a single
 * character stands still, and anything longer follows a blank onto the matrix.
 * A matrix of one colour gets everything as red.
 */

#include <linux/string.h>

#include "strip.h"

#define STILL_MARGIN	((LED_COLUMNS - FONT_WIDTH) / 2)

static void draw_cell(struct led_column *to, const struct frame *frame, u32 cell,
		      bool two_colours)
{
	bool green = two_colours && cell & CELL_GREEN;
	bool red = !green || cell & CELL_RED;
	u8 dots[RASTER_WIDTH];

	raster_cell(dots, frame, cell);
	for (unsigned int x = 0; x < RASTER_WIDTH; x++) {
		to[x].rows[LED_RED] = red ? dots[x] : 0;
		to[x].rows[LED_GREEN] = green ? dots[x] : 0;
	}
}

static bool is_blank(u32 cell)
{
	return (cell & ~CELL_COLOUR) == CELL_BLANK;
}

static void draw_text(struct led_strip *strip, const struct frame *frame, bool two_colours)
{
	const u32 *cells = frame->latest_key ? &frame->latest_key : frame->cells;
	unsigned int count = frame->latest_key ? 1 : LED_CELLS;

	while (count && is_blank(cells[count - 1]))
		count--;
	for (; count && is_blank(*cells); count--)
		cells++;

	if (count == 1) {
		draw_cell(&strip->columns[STILL_MARGIN], frame, *cells, two_colours);
		return;
	}
	for (; count--; strip->length += RASTER_WIDTH)
		draw_cell(&strip->columns[strip->length], frame, *cells++, two_colours);
}

static void draw_picture(struct led_strip *strip, const struct picture *picture)
{
	for (unsigned int colour = 0; colour < LED_COLOURS; colour++)
		for (unsigned int x = 0; x < LED_COLUMNS; x++)
			strip->columns[x].rows[colour] = picture->columns[colour * LED_COLUMNS + x];
}

void led_strip_render(struct led_strip *strip, const struct frame *frame, bool two_colours)
{
	strip->length = LED_COLUMNS;
	memset(strip->columns, 0, LED_COLUMNS * sizeof(*strip->columns));
	if (frame->pictured)
		draw_picture(strip, &frame->picture);
	else
		draw_text(strip, frame, two_colours);

	if (frame->dark || !memchr_inv(strip->columns, 0, strip->length * sizeof(*strip->columns)))
		strip->length = 0;
}
