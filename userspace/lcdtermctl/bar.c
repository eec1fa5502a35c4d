// SPDX-License-Identifier: GPL-2.0
/* bar: draws a value as a horizontal bar. */

#include <err.h>
#include <stdlib.h>

#include "area.h"
#include "commands.h"
#include "reading.h"

/* A value that rounds to 0% or 100% is taken for that. */
#define TOLERANCE	0.005

/* From 0 to 1. */
static double share_from_options(const struct options *options)
{
	double max = real_number("--max", options->max, 1e-9, MAX_READING, 100), share;
	const char *text = options->arguments[0];
	struct reading reading;

	if (!parse_reading(text, &reading))
		errx(EXIT_USAGE, "the value must be a number such as 73, 73.5 or 73%%, not '%s'",
		     text);
	share = reading.value / (reading.is_percentage ? 100 : max);
	if (share < -TOLERANCE || share > 1 + TOLERANCE)
		errx(EXIT_USAGE, "the value must be a number from 0 to %g, not '%s'",
		     reading.is_percentage ? 100 : max, text);
	return share < 0 ? 0 : share > 1 ? 1 : share;
}

int run_bar(const struct options *options)
{
	/* The block elements that the font draws with 0 to 5 columns of dots. */
	static const char *const blocks[] = { " ", "▏", "▍", "▌", "▊", "█" };
	double share = share_from_options(options);
	struct device device;
	struct area area;
	long dots;

	device_open(&device, options->device);
	area = area_from_options(&device, options);
	if (!options->row)
		area.row = device.info.rows - 1;
	if (!options->width && device.info.flags & LCDTERM_HAS_LEDS)
		area.width = 1;
	dots = share * area.width * DOTS_ACROSS + 0.5;

	device_begin_at(&device, area.row, area.col);
	for (unsigned int col = 0; col < area.width; col++, dots -= DOTS_ACROSS)
		fputs(blocks[dots < 0 ? 0 : dots > DOTS_ACROSS ? DOTS_ACROSS : dots], device.out);
	device_end_at(&device);
	device_show(&device);
	return EXIT_SUCCESS;
}
