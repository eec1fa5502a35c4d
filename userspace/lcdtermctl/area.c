// SPDX-License-Identifier: GPL-2.0
/* Reads the options that place a command's output, and draws there. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "area.h"

struct area area_from_options(const struct device *device, const struct options *options)
{
	unsigned int rows = device->info.rows, cols = device->info.cols;
	struct area area = {
		.row = whole_number("--row", options->row, 1, rows, 1) - 1,
		.col = whole_number("--col", options->col, 1, cols, 1) - 1,
	};

	area.width = whole_number("--width", options->width, 1, cols - area.col, cols - area.col);
	area.height = whole_number("--height", options->height, 1, rows - area.row,
				   rows - area.row);
	return area;
}

void area_put_row(struct device *device, const struct area *area, unsigned int row,
		  const struct cells *text, long first)
{
	device_begin_at(device, area->row + row, area->col);
	put_window(device->out, text, first, area->width);
	device_end_at(device);
}

enum alignment alignment_from_options(const struct options *options)
{
	static const char *const names[] = { "left", "center", "right" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!options->align || !strcmp(options->align, names[i]))
			return i;
	errx(EXIT_USAGE, "--align must be left, center or right, not '%s'", options->align);
}

long indent(size_t count, size_t width, enum alignment alignment)
{
	return count < width ? (width - count) * alignment / 2 : 0;
}
