// SPDX-License-Identifier: GPL-2.0
/* backlight: switches it with the escapes, which need no more rights than text does. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "device.h"

static const char *escape_for(const char *state)
{
	if (!strcmp(state, "on"))
		return "\033[L+";
	if (!strcmp(state, "off"))
		return "\033[L-";
	if (!strcmp(state, "flash"))
		return "\033[L*";
	errx(EXIT_USAGE, "backlight takes on, off or flash, not '%s'", state);
}

int run_backlight(const struct options *options)
{
	const char *escape = escape_for(options->arguments[0]);
	struct device device;

	device_open(&device, options->device);
	if (!(device.info.flags & LCDTERM_HAS_BACKLIGHT))
		errx(EXIT_FAILURE,
		     "%s has no backlight that can be switched: name the pin in its overlay",
		     device.path);
	fputs(escape, device.out);
	device_show(&device);
	return EXIT_SUCCESS;
}
