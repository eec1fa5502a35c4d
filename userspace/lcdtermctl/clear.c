// SPDX-License-Identifier: GPL-2.0
/* clear: blanks the display. */

#include <stdlib.h>

#include "commands.h"
#include "device.h"

int run_clear(const struct options *options)
{
	struct device device;

	device_open(&device, options->device);
	putc('\f', device.out);
	device_show(&device);
	return EXIT_SUCCESS;
}
