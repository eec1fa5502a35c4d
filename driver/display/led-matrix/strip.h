/* SPDX-License-Identifier: GPL-2.0 */
/* A frame as the columns of dots that pass over an 8x8 LED matrix. */
#ifndef LCDTERM_LED_MATRIX_STRIP_H
#define LCDTERM_LED_MATRIX_STRIP_H

#include "display/raster.h"

#define LED_COLUMNS	8
#define LED_ROWS	8
#define LED_CELLS	256

enum { LED_RED, LED_GREEN, LED_COLOURS };

/* For each colour, its lit rows, with bit 0 on top. */
struct led_column {
	u8 rows[LED_COLOURS];
};

/**
 * struct led_strip - all the columns of a frame, as a loop
 * @length: 0 if all is dark; more than LED_COLUMNS if it is to scroll
 * @columns: from left to right
 */
struct led_strip {
	unsigned int length;
	struct led_column columns[LED_COLUMNS + LED_CELLS * RASTER_WIDTH];
};

void led_strip_render(struct led_strip *strip, const struct frame *frame, bool two_colours);

#endif
