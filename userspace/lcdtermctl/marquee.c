// SPDX-License-Identifier: GPL-2.0
/* marquee: scrolls text through a row. */

#include <limits.h>
#include <stdlib.h>
#include <time.h>

#include "commands.h"
#include "device.h"
#include "text.h"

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
