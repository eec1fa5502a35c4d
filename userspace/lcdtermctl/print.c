// SPDX-License-Identifier: GPL-2.0
/* print and marquee. */

#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"
#include "text.h"

/* How many halves of the spare room go before the text. */
static int alignment(const char *name)
{
	static const char *const names[] = { "left", "center", "right" };

	for (int i = 0; i < 3; i++)
		if (!name || !strcmp(name, names[i]))
			return i;
	errx(EXIT_USAGE, "--align must be left, center or right, not '%s'", name);
}

static long indent(const struct cells *line, size_t width, int halves)
{
	return line->count < width ? (width - line->count) * halves / 2 : 0;
}

static void print_in_rows(struct device *device, struct text_reader *reader,
			  const struct options *options, int halves)
{
	unsigned int row = whole_number("--row", options->row, 1, device->info.rows, 1) - 1;
	unsigned int col = whole_number("--col", options->col, 1, device->info.cols, 1) - 1;
	size_t width = device->info.cols - col;
	struct cells line = {};

	for (; text_read_line(reader, &line); row++) {
		if (row >= device->info.rows) {
			if (!line.count)
				continue;
			warnx("the text goes on below the last row, and was cut there");
			break;
		}
		while (line.count > width && line.at[line.count - 1] == ' ')
			line.count--;
		if (line.count > width)
			warnx("row %u was cut from %zu to %zu cells", row + 1, line.count, width);
		device_begin_at(device, row, col);
		put_window(device->out, &line, -indent(&line, width, halves), width);
		device_end_at(device);
		device_send(device);
	}
}

static void print_at_cursor(struct device *device, struct text_reader *reader,
			    bool last_newline, int halves)
{
	struct cells line = {};

	for (bool first = true; text_read_line(reader, &line); first = false) {
		long blanks = indent(&line, device->info.cols, halves);

		if (!first && !last_newline)
			putc('\n', device->out);
		put_window(device->out, &line, -blanks, blanks + line.count);
		if (last_newline)
			putc('\n', device->out);
		device_send(device);
	}
}

int run_print(const struct options *options)
{
	int halves = alignment(options->align);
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

	device_open(&device, options->device);
	if (options->clear)
		putc('\f', device.out);
	/* A program's text is sent with the clear, to spare a flicker; a person is too slow. */
	if (!options->argument_count && isatty(fileno(reader.file)))
		device_send(&device);
	if (options->row)
		print_in_rows(&device, &reader, options, halves);
	else
		print_at_cursor(&device, &reader, !options->no_newline, halves);
	device_show(&device);
	return EXIT_SUCCESS;
}

int run_marquee(const struct options *options)
{
	struct cells text = text_of_words(options->arguments, options->argument_count);
	long count = whole_number("--count", options->count, 0, INT_MAX, 1);
	unsigned int delay_ms = milliseconds("--delay", options->delay, 300);
	struct timespec delay = { delay_ms / 1000, delay_ms % 1000 * 1000000 };
	struct device device;
	unsigned int row;

	device_open(&device, options->device);
	row = whole_number("--row", options->row, 1, device.info.rows, 1) - 1;
	do {
		for (long first = 1 - (long)device.info.cols; first <= (long)text.count; first++) {
			device_begin_at(&device, row, 0);
			put_window(device.out, &text, first, device.info.cols);
			device_end_at(&device);
			device_send(&device);
			nanosleep(&delay, NULL);
		}
	} while (!count || --count);
	device_show(&device);
	return EXIT_SUCCESS;
}
