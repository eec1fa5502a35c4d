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

/* Enter often brings another prompt or screen, which takes no keys for a moment. */
#define PAUSE_AFTER_ENTER_MS	500

/* A word with letters other than a pad's is a name, so that a misspelt one is not typed. */
static bool is_run_of_characters(const char *word)
{
	for (const char *at = word; *at; at++)
		if (*at < ' ' || *at > '~' || (word[1] && isalpha(*at) && !strchr("ABCD", *at)))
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

static unsigned long count_refused(const struct device *device)
{
	unsigned long count = 0;
	char path[128];
	FILE *file;

	check(lcdterm_sysfs_path(device->terminal, "counters/keys_refused", path, sizeof(path)));
	file = fopen(path, "re");
	if (!file || fscanf(file, "%lu", &count) != 1)
		err(EXIT_FAILURE, "%s", path);
	fclose(file);
	return count;
}

int run_press(const struct options *options)
{
	unsigned long refused;
	struct device device;
	char path[128];
	int fd;

	device_open_shared(&device, options->device);
	for (int i = 0; i < options->argument_count; i++)
		put_keys(device.out, options->arguments[i]);
	fflush(device.out);

	refused = count_refused(&device);
	check(lcdterm_sysfs_path(device.terminal, "press", path, sizeof(path)));
	fd = open(path, O_WRONLY | O_CLOEXEC);
	for (size_t i = 0; i < device.collected_size; i++) {
		if (i && device.collected[i - 1] == LCDTERM_KEY_ENTER)
			poll(NULL, 0, PAUSE_AFTER_ENTER_MS);
		if (fd >= 0 && write(fd, device.collected + i, 1) == 1)
			continue;
		if (errno == EACCES || errno == EPERM)
			errx(EXIT_FAILURE, "only root may press keys: run the command with sudo");
		err(EXIT_FAILURE, "%s", path);
	}
	refused = count_refused(&device) - refused;
	if (refused)
		errx(EXIT_FAILURE, "%lu of the keys were refused: the prompt has no use for them, the screen had just changed, or they only lit the backlight",
		     refused);
	return EXIT_SUCCESS;
}
