// SPDX-License-Identifier: GPL-2.0
/* Shows a prompt, and counts its rows so that they can be erased. */

#include <err.h>
#include <string.h>

#include "prompt.h"
#include "text.h"

static unsigned int rows_for(size_t cells, unsigned int cols)
{
	return (cells + cols - 1) / cols;
}

/* Returns how many rows above that of the entry the prompt takes. */
static unsigned int put_prompt(struct device *device, const struct options *options,
			       unsigned int room)
{
	unsigned int cols = device->info.cols, above = 0, end;
	struct lcdterm_screen screen;
	struct text_reader prompt;
	struct cells cells = {};
	size_t last_length = 0;

	text_open_words(&prompt, options->arguments, options->argument_count);
	for (bool first = true; text_read_line(&prompt, &cells); first = false) {
		if (!first) {
			putc('\n', device->out);
			above += rows_for(last_length ?: 1, cols);
		}
		put_window(device->out, &cells, 0, cells.count);
		last_length = cells.count;
	}
	device_send(device);
	if (!last_length)
		return above;

	check(lcdterm_get_screen(device->terminal, &screen));
	end = screen.cursor % cols;
	if (end && end + room <= cols)
		return above + (last_length > end ? rows_for(last_length - end, cols) : 0);
	/* Go to the next row now, so that the count holds before the first key too. */
	putc('\n', device->out);
	device_send(device);
	return above + rows_for(last_length, cols);
}

/* Nobody should type the rest of a PIN at a prompt that is dead. */
static const char *text_to_erase(unsigned int rows_above, const struct device *device)
{
	static char text[128] = "\r\033[K";

	for (unsigned int row = 0; row < rows_above && row < device->info.rows; row++)
		strcat(text, "\033[A\033[K");
	return text;
}

const char *prompt_show(struct device *device, const struct options *options, unsigned int room)
{
	const char *erase = "";

	if (options->clear)
		putc('\f', device->out);
	if (options->argument_count)
		erase = text_to_erase(put_prompt(device, options, room), device);
	device_write_on_signal(device, erase);
	device_send(device);
	return erase;
}

int prompt_time_out(struct device *device, const char *erase)
{
	fputs(erase, device->out);
	device_send(device);
	return timed_out();
}

/* A script that has asked only for a time-out may take any other status for a fault, and end. */
int prompt_cancel(struct device *device, const char *erase, const struct options *options)
{
	fputs(erase, device->out);
	device_send(device);
	warnx("cancelled");
	return options->cancel || options->type ? EXIT_CANCELLED : EXIT_TIMEOUT;
}
