// SPDX-License-Identifier: GPL-2.0
/* bar: draws a value as a horizontal bar. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "area.h"
#include "commands.h"
#include "reading.h"

/* A value that rounds to 0% or 100% is taken for that. */
#define TOLERANCE	0.005

/* Sets *@share to a value from 0 to 1, or says what is wrong with @text. */
static bool read_share(const char *text, double max, double *share)
{
	struct reading reading;

	if (!parse_reading(text, &reading)) {
		warnx("the value must be a number such as 73, 73.5 or 73%%, not '%s'", text);
		return false;
	}
	*share = reading.value / (reading.is_percentage ? 100 : max);
	if (*share < -TOLERANCE || *share > 1 + TOLERANCE) {
		warnx("the value must be a number from 0 to %g, not '%s'",
		      reading.is_percentage ? 100 : max, text);
		return false;
	}
	*share = *share < 0 ? 0 : *share > 1 ? 1 : *share;
	return true;
}

static void draw(struct device *device, const struct area *area, double share)
{
	/* The block elements that the font draws with 0 to 5 columns of dots. */
	static const char *const blocks[] = { " ", "▏", "▍", "▌", "▊", "█" };
	long dots = share * area->width * DOTS_ACROSS + 0.5;

	device_begin_at(device, area->row, area->col);
	for (unsigned int col = 0; col < area->width; col++, dots -= DOTS_ACROSS)
		fputs(blocks[dots < 0 ? 0 : dots > DOTS_ACROSS ? DOTS_ACROSS : dots], device->out);
	device_end_at(device);
	device_send(device);
}

static int follow_input(struct device *device, const struct area *area, double max)
{
	unsigned long values = 0, faults = 0;
	struct text_reader reader;
	struct cells line = {};
	double share;

	text_open_file(&reader, NULL);
	while (text_read_line(&reader, &line)) {
		char *text = string_of(&line);

		if (text[strspn(text, " ")]) {
			values++;
			if (read_share(text, max, &share))
				draw(device, area, share);
			else
				faults++;
		}
		free(text);
	}
	if (!values)
		errx(EXIT_USAGE, "bar needs a value, or lines of them on standard input");
	return faults ? EXIT_FAILURE : EXIT_SUCCESS;
}

int run_bar(const struct options *options)
{
	double max = real_number("--max", options->max, 1e-9, MAX_READING, 100), share = 0;
	int status = EXIT_SUCCESS;
	struct device device;
	struct area area;

	if (options->argument_count && !read_share(options->arguments[0], max, &share))
		return EXIT_USAGE;
	device_open(&device, options->device);
	area = area_from_options(&device, options);
	if (!options->row)
		area.row = device.info.rows - 1;
	if (!options->width && device.info.flags & LCDTERM_HAS_LEDS)
		area.width = 1;

	if (options->argument_count)
		draw(&device, &area, share);
	else
		status = follow_input(&device, &area, max);
	device_show(&device);
	return status;
}
