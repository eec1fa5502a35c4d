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

	device_open_for_keys(&device, options);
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
