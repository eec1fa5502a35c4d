// SPDX-License-Identifier: GPL-2.0
/* print: shows text at the cursor, or in a field. */

#include <err.h>
#include <stdlib.h>
#include <unistd.h>

#include "area.h"
#include "commands.h"
#include "wrap.h"

/* A whole document may be one line, which is then wrapped. */
#define MAX_PRINTED_CELLS	(16 << 20)

/* Blanks beyond the edge are no loss, and are dropped. */
static bool overflows(struct cells *line, size_t width)
{
	while (line->count > width && line->at[line->count - 1] == ' ')
		line->count--;
	return line->count > width;
}

static void print_in_rows(struct device *device, struct text_reader *reader,
			  const struct options *options, enum alignment alignment)
{
	struct area area = area_from_options(device, options);
	struct wrapper wrapper = { .reader = reader, .width = options->wrap ? area.width : 0 };
	struct cells line;

	for (unsigned int row = 0; wrap_next_row(&wrapper, &line); row++) {
		if (row >= area.height) {
			if (!line.count)
				continue;
			warnx("the text goes on below the last row, and was cut there");
			if (area.height == 1 && !options->argument_count && !options->wrap)
				warnx("to keep showing the latest line, use: lcdtermctl marquee --if-long --row %u",
				      area.row + 1);
			break;
		}
		if (overflows(&line, area.width))
			warnx("row %u was cut from %zu to %u cells", area.row + row + 1,
			      line.count, area.width);
		area_put_row(device, &area, row, &line, -indent(line.count, area.width, alignment));
		device_send(device);
	}
}

static void print_at_cursor(struct device *device, struct text_reader *reader,
			    const struct options *options, enum alignment alignment)
{
	unsigned int width = area_from_options(device, options).width;
	struct wrapper wrapper = { .reader = reader, .width = options->wrap ? width : 0 };
	unsigned int room = width;
	struct cells line;

	if (options->wrap && !options->clear) {
		unsigned int left = device->info.cols - device_cursor_col(device);

		room = left < width ? left : width;
		wrapper.taken = width - room;
	}
	for (bool first = true; wrap_next_row(&wrapper, &line); first = false, room = width) {
		long blanks;

		if (options->width && overflows(&line, width))
			warnx("a line was cut from %zu to %u cells", line.count, width);
		blanks = indent(line.count, room, alignment);
		if (!first && options->no_newline)
			putc('\n', device->out);
		put_window(device->out, &line, -blanks,
			   options->width ? room : blanks + line.count);
		if (!options->no_newline)
			putc('\n', device->out);
		device_send(device);
	}
}

int run_print(const struct options *options)
{
	enum alignment alignment = alignment_from_options(options);
	struct text_reader reader;
	struct device device;

	if (options->file && options->argument_count)
		errx(EXIT_USAGE, "print takes --file or text, not both");
	if (options->col && !options->row)
		errx(EXIT_USAGE, "--col needs --row");
	/* Nobody who types "print --clear" means to type the text next. */
	if (options->clear && !options->argument_count && !options->file && isatty(STDIN_FILENO))
		return run_clear(options);
	if (options->argument_count)
		text_open_words(&reader, options->arguments, options->argument_count);
	else
		text_open_file(&reader, options->file);
	reader.max_cells = MAX_PRINTED_CELLS;

	device_open(&device, options->device);
	if (options->clear)
		putc('\f', device.out);
	/* A program's text is sent with the clear, to spare a flicker; a person is too slow. */
	if (!options->argument_count && isatty(fileno(reader.file)))
		device_send(&device);
	if (options->row)
		print_in_rows(&device, &reader, options, alignment);
	else
		print_at_cursor(&device, &reader, options, alignment);
	device_show(&device);
	return EXIT_SUCCESS;
}
