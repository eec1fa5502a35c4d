// SPDX-License-Identifier: GPL-2.0
/* An open terminal: the library's, for commands that exit at the first error. */

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "device.h"

int check(int result)
{
	if (result < 0)
		errx(EXIT_FAILURE, "%s", lcdterm_error());
	return result;
}

const char *check_path(const char *path)
{
	const char *variable = getenv("LCDTERM_DEVICE");

	if (*path)
		return path;
	if (variable && !*variable)
		errx(EXIT_FAILURE, "LCDTERM_DEVICE is empty: unset it, or set it to a terminal such as /dev/lcdterm");
	errx(EXIT_FAILURE, "--device is empty: leave it out, or name a terminal such as /dev/lcdterm");
}

static void use(struct device *device, struct lcdterm *terminal)
{
	check(terminal ? lcdterm_get_info(terminal, &device->info) : -1);
	device->terminal = terminal;
	device->path = lcdterm_path(terminal);
	device->fd = lcdterm_fd(terminal);
	device->out = open_memstream(&device->collected, &device->collected_size);
	if (!device->out)
		err(EXIT_FAILURE, NULL);
}

void device_open(struct device *device, const char *path)
{
	use(device, lcdterm_open(check_path(path)));
}

void device_open_shared(struct device *device, const char *path)
{
	use(device, lcdterm_open_shared(check_path(path)));
}

void device_send(struct device *device)
{
	if (fflush(device->out))
		err(EXIT_FAILURE, NULL);
	check(lcdterm_write(device->terminal, device->collected, device->collected_size));
	rewind(device->out);
}

void device_show(struct device *device)
{
	device_send(device);
	check(lcdterm_flush(device->terminal));
}

static const char *last_text;
static int last_fd;

static void write_last_text(int number)
{
	if (write(last_fd, last_text, strlen(last_text)) < 0)
		_exit(EXIT_FAILURE);
	/* The handler has been reset, so whoever waits for us sees the signal. */
	raise(number);
}

void device_write_on_signal(const struct device *device, const char *text)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGALRM, SIGTERM };
	struct sigaction action = { .sa_handler = write_last_text, .sa_flags = SA_RESETHAND };
	struct sigaction before;

	last_fd = device->fd;
	last_text = text;
	for (size_t i = 0; i < sizeof(numbers) / sizeof(*numbers); i++)
		if (!sigaction(numbers[i], NULL, &before) && before.sa_handler != SIG_IGN)
			sigaction(numbers[i], &action, NULL);
}

void device_begin_at(struct device *device, unsigned int row, unsigned int col)
{
	fprintf(device->out, "\0337\033[%u;%uH", row + 1, col + 1);
}

void device_end_at(struct device *device)
{
	fputs("\0338", device->out);
}

unsigned int device_cursor_col(struct device *device)
{
	struct lcdterm_screen screen;

	/* Any write ends the greeting, which would move the cursor after we have asked for it. */
	fputs("\033[m", device->out);
	device_send(device);
	check(lcdterm_get_screen(device->terminal, &screen));
	return screen.cursor % device->info.cols;
}

bool device_has_keys(const struct device *device)
{
	/* An older module leaves info.keys zero. */
	return device->info.keys || device->info.keypad_rows;
}

const char *device_keys(struct device *device)
{
	const char *keys = lcdterm_get_keys(device->terminal);

	check(keys ? 0 : -1);
	return keys;
}

bool device_try_to_claim(struct device *device, const struct lcdterm_entry *entry)
{
	struct lcdterm_entry careful = *entry;
	int result;

	careful.flags |= LCDTERM_ENTRY_KEEP_DISCARDING;
	result = lcdterm_claim(device->terminal, &careful);
	return result != -EBUSY && !check(result);
}

void device_take_keys(struct device *device, const struct lcdterm_entry *entry)
{
	if (!device_has_keys(device))
		errx(EXIT_FAILURE, "%s has no keypad", device->path);
	check(device_try_to_claim(device, entry) ? 0 : -1);
}

void device_wait(struct device *device, struct pollfd *fds, unsigned int count)
{
	while (!poll(fds, count, check(lcdterm_keep_fresh(device->terminal)) ?: -1))
		;
}

int device_read(struct device *device, char *bytes, size_t size)
{
	int count;

	do {
		count = lcdterm_read(device->terminal, bytes, size, -1);
	} while (!count);
	return count == -ETIMEDOUT ? KEY_TIMED_OUT : check(count);
}

int device_read_key(struct device *device)
{
	char key;

	return device_read(device, &key, 1) == KEY_TIMED_OUT ? KEY_TIMED_OUT : key;
}

int timed_out(void)
{
	warnx("timed out");
	return EXIT_TIMEOUT;
}

const char *key_name(int key)
{
	static const char *const names[] = {
		[LCDTERM_KEY_HOME] = "Home", [LCDTERM_KEY_END] = "End",
		[LCDTERM_KEY_LEFT] = "Left", [LCDTERM_KEY_RIGHT] = "Right",
		[LCDTERM_KEY_UP] = "Up", [LCDTERM_KEY_DOWN] = "Down",
		[LCDTERM_KEY_BACKSPACE] = "Backspace", [LCDTERM_KEY_DELETE] = "Delete",
		[LCDTERM_KEY_ENTER] = "Enter", [LCDTERM_KEY_CLEAR] = "Clear",
		[LCDTERM_KEY_ESCAPE] = "Escape", ['\t'] = "Tab", [' '] = "Space",
	};
	static char name[sizeof("Ctrl-A")];

	if (key <= ' ' && names[key])
		return names[key];
	if (key < ' ')
		sprintf(name, "Ctrl-%c", '@' + key);
	else
		sprintf(name, "%c", key);
	return name;
}
