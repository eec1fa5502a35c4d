// SPDX-License-Identifier: GPL-2.0
/* clear: blanks the display. */

#include <stdlib.h>

#include "commands.h"
#include "device.h"

int run_clear(const struct options *options)
{
	struct device device;

	device_open(&device, options->device);
	/* A dead program may have left a scroll region, insert or origin mode, or rows dark. */
	fputs("\033[r\033[4l\033[?6l\033[LD\033[LN\f", device.out);
	device_show(&device);
	return EXIT_SUCCESS;
}
