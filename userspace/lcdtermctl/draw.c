// SPDX-License-Identifier: GPL-2.0
/* bar and glyph. */

#include <err.h>
#include <stdlib.h>

#include "commands.h"
#include "device.h"
#include "text.h"

#define DOTS_ACROSS	5
#define DOTS_DOWN	8
#define GLYPH_SLOTS	8

int run_bar(const struct options *options)
{
	/* The block elements that the font draws with 0 to 5 columns of dots. */
	static const char *const blocks[] = { " ", "▏", "▍", "▌", "▊", "█" };
	double max = real_number("--max", options->max, 1e-9, 1e18, 100);
	double value = real_number("the value", options->arguments[0], 0, max, 0);
	struct device device;
	long row, col, width, dots;

	device_open(&device, options->device);
	row = whole_number("--row", options->row, 1, device.info.rows, device.info.rows) - 1;
	col = whole_number("--col", options->col, 1, device.info.cols, 1) - 1;
	width = device.info.cols - col;
	width = whole_number("--width", options->width, 1, width,
			     device.info.flags & LCDTERM_HAS_LEDS ? 1 : width);
	dots = value / max * width * DOTS_ACROSS + 0.5;

	device_begin_at(&device, row, col);
	for (; width--; dots -= DOTS_ACROSS)
		fputs(blocks[dots < 0 ? 0 : dots > DOTS_ACROSS ? DOTS_ACROSS : dots], device.out);
	device_end_at(&device);
	device_show(&device);
	return EXIT_SUCCESS;
}

static u8 read_dots(const struct text_reader *reader, const struct cells *line, int number)
{
	u8 dots = 0;

	if (line->count > DOTS_ACROSS)
		errx(EXIT_FAILURE, "%s, line %d: a glyph is %d dots wide, not %zu",
		     reader->name, number, DOTS_ACROSS, line->count);
	for (size_t x = 0; x < line->count; x++) {
		if (line->at[x] == '#')
			dots |= 1 << (DOTS_ACROSS - 1 - x);
		else if (line->at[x] != '.' && line->at[x] != ' ')
			errx(EXIT_FAILURE, "%s, line %d, column %zu: a dot is # or .",
			     reader->name, number, x + 1);
	}
	return dots;
}

int run_glyph(const struct options *options)
{
	long slot = whole_number("the slot", options->arguments[0], 0, GLYPH_SLOTS - 1, 0);
	struct text_reader reader;
	u8 rows[DOTS_DOWN] = {};
	struct cells line = {};
	struct device device;
	int count = 0;

	text_open_file(&reader, options->arguments[1]);
	while (text_read_line(&reader, &line)) {
		while (line.count && line.at[line.count - 1] == ' ')
			line.count--;
		if (++count <= DOTS_DOWN)
			rows[count - 1] = read_dots(&reader, &line, count);
		else if (line.count)
			errx(EXIT_FAILURE, "%s, line %d: a glyph is %d dots high",
			     reader.name, count, DOTS_DOWN);
	}
	if (!count)
		errx(EXIT_FAILURE, "%s is empty", reader.name);

	device_open(&device, options->device);
	fprintf(device.out, "\033[LG%ld", slot);
	for (int y = 0; y < DOTS_DOWN; y++)
		fprintf(device.out, "%02x", rows[y]);
	putc(';', device.out);
	device_show(&device);
	return EXIT_SUCCESS;
}
