// SPDX-License-Identifier: GPL-2.0
/* press: works the keys from a shell. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"

/* A word with a letter is one key, so that a misspelt name is an error and is not typed. */
static bool is_run_of_characters(const char *word)
{
	for (const char *at = word; *at; at++)
		if (*at < ' ' || *at > '~' || (word[1] && isalpha(*at)))
			return false;
	return *word;
}

static void put_keys(FILE *out, const char *word)
{
	if (is_run_of_characters(word)) {
		fputs(word, out);
		return;
	}
	for (int key = 1; key <= ' '; key++) {
		char control[] = { 'C', 't', 'r', 'l', '-', '@' + key, '\0' };

		if (!strcasecmp(word, key_name(key)) || (key < ' ' && !strcasecmp(word, control))) {
			putc(key, out);
			return;
		}
	}
	errx(EXIT_USAGE,
	     "there is no key '%s': give letters one by one, or a name such as Enter, Up or Backspace",
	     word);
}

int run_press(const struct options *options)
{
	struct device device;
	char path[128];
	ssize_t written;
	int fd;

	device_open_shared(&device, options->device);
	for (int i = 0; i < options->argument_count; i++)
		put_keys(device.out, options->arguments[i]);
	fflush(device.out);

	device_sysfs_path(&device, "press", path, sizeof(path));
	fd = open(path, O_WRONLY | O_CLOEXEC);
	for (size_t done = 0; done < device.collected_size; done += written) {
		written = fd < 0 ? -1 : write(fd, device.collected + done, device.collected_size - done);
		if (written < 0 && (errno == EACCES || errno == EPERM))
			errx(EXIT_FAILURE, "only root may press keys: run the command with sudo");
		if (written < 0)
			err(EXIT_FAILURE, "%s", path);
	}
	return EXIT_SUCCESS;
}
