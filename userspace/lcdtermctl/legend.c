// SPDX-License-Identifier: GPL-2.0
/* legend: prints or sets what the keys of the matrix type. */

#include <stdlib.h>

#include "commands.h"
#include "pad.h"

int run_legend(const struct options *options)
{
	struct meaning meanings[MAX_PAD_KEYS];
	char text[LEGEND_BYTES];
	struct device device;
	struct pad pad;

	device_open(&device, options->device);
	pad_open(&pad, &device, options->argument_count);
	if (options->argument_count) {
		pad_parse(&pad, options->arguments[0], meanings);
		pad_set_legend(&pad, options->arguments[0]);
	} else {
		pad_get_legend(&pad, text);
		puts(text);
	}
	return EXIT_SUCCESS;
}
