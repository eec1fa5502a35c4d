// SPDX-License-Identifier: GPL-2.0
/* keys: names each key as it is pressed. */

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"

/* Waits for a key. Once the pipe's reader has gone, the keys belong to others. */
static bool has_listener(struct device *device)
{
	struct pollfd fds[] = { { device->fd, POLLIN }, { STDOUT_FILENO } };

	device_wait(device, fds, 2);
	return !fds[1].revents;
}

int run_keys(const struct options *options)
{
	long count = whole_number("--count", options->count, 0, INT_MAX, 0);
	struct device device;

	device_open(&device, options->device);
	if (options->list) {
		for (const char *key = device_keys(&device); *key; key++)
			puts(key_name(*key));
		return EXIT_SUCCESS;
	}

	device_take_keys(&device, &(struct lcdterm_entry){ LCDTERM_MODE_RAW, options->timeout_ms });
	while (has_listener(&device)) {
		int key = device_read_key(&device);

		if (key == KEY_TIMED_OUT)
			return timed_out();
		puts(key_name(key));
		if (fflush(stdout) || (count && !--count))
			break;
	}
	return EXIT_SUCCESS;
}
