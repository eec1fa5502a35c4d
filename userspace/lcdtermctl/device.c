// SPDX-License-Identifier: GPL-2.0
/* An open terminal. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "device.h"

static void fail(const struct device *device)
{
	static const char *const hints[] = {
		[ENOENT] = "does not exist: is lcdterm.ko loaded, and its overlay applied?",
		[EACCES] = "may not be opened by this user: use sudo, or run 'sudo adduser $USER lcdterm' and log in again",
		[ENOTTY] = "is not an lcdterm terminal",
		[ENODEV] = "has been unbound",
		[EBUSY] = "is busy with another program's masked entry or password",
		[EPIPE] = "no longer has the screen of this command: its lcdtermctl run has ended",
		[EDQUOT] = "has as many screens of this user as it allows: are notices piling up?",
		[EIO] = "cannot reach its display; see the kernel log",
	};

	if (errno < (int)(sizeof(hints) / sizeof(*hints)) && hints[errno])
		errx(EXIT_FAILURE, "%s %s", device->path, hints[errno]);
	err(EXIT_FAILURE, "%s", device->path);
}

void device_ioctl(struct device *device, unsigned long request, void *argument)
{
	if (ioctl(device->fd, request, argument))
		fail(device);
}

static void refuse_empty_path(const char *path)
{
	const char *variable = getenv("LCDTERM_DEVICE");

	if (*path)
		return;
	if (variable && !*variable)
		errx(EXIT_FAILURE, "LCDTERM_DEVICE is empty: unset it, or set it to a terminal such as /dev/lcdterm");
	errx(EXIT_FAILURE, "--device is empty: leave it out, or name a terminal such as /dev/lcdterm");
}

/* Asks sysfs, since opening the tty would take the keys from whoever has them. */
static void refuse_tty(const char *path)
{
	char link[64], target[PATH_MAX] = "";
	unsigned int number;
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode))
		return;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u",
		 major(node.st_rdev), minor(node.st_rdev));
	if (readlink(link, target, sizeof(target) - 1) < 0 ||
	    sscanf(basename(target), "ttyLCD%u", &number) != 1)
		return;
	/* The first terminal has no number, and %.0u prints nothing for 0. */
	errx(EXIT_FAILURE, "%s is the terminal's tty: use --device /dev/lcdterm%.0u", path, number);
}

void device_open_shared(struct device *device, const char *path)
{
	refuse_empty_path(path);
	refuse_tty(path);
	device->path = path;
	device->fd = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	device->out = open_memstream(&device->collected, &device->collected_size);
	if (device->fd < 0 || !device->out)
		fail(device);
	device_ioctl(device, LCDTERM_GET_INFO, &device->info);
}

void device_open(struct device *device, const char *path)
{
	const char *variable = getenv(SCREEN_VARIABLE);
	int other;

	device_open_shared(device, path);
	if (!variable || !*variable)
		return;

	other = whole_number(SCREEN_VARIABLE, variable, 0, INT_MAX, 0);
	/* A screen on one terminal has no bearing on another terminal. */
	if (!ioctl(device->fd, LCDTERM_JOIN_SCREEN, &other)) {
		device_ioctl(device, LCDTERM_GET_INFO, &device->info);
	} else if (errno == EBADF || errno == EINVAL) {
		errx(EXIT_FAILURE,
		     "descriptor %d, which " SCREEN_VARIABLE " names, has been closed or replaced: pass it on, or unset the variable",
		     other);
	} else if (errno != EXDEV) {
		fail(device);
	}
}

void device_new_screen(struct device *device, const struct lcdterm_new_screen *options)
{
	if (!ioctl(device->fd, LCDTERM_NEW_SCREEN, options))
		return;
	if (errno == ENOTTY)
		errx(EXIT_FAILURE, "the lcdterm.ko that is loaded is too old for screens: reload it");
	fail(device);
}

struct lcdterm_state device_state(const struct device *device)
{
	/* An older module has just the one screen. */
	struct lcdterm_state state = { .flags = LCDTERM_STATE_ON_SHOW };

	if (ioctl(device->fd, LCDTERM_GET_STATE, &state) && errno != ENOTTY)
		fail(device);
	return state;
}

void device_sysfs_path(const struct device *device, const char *name, char *path, size_t size)
{
	struct stat node;

	if (fstat(device->fd, &node))
		fail(device);
	snprintf(path, size, "/sys/dev/char/%u:%u/%s", major(node.st_rdev), minor(node.st_rdev), name);
}

void device_send(struct device *device)
{
	ssize_t written;

	if (fflush(device->out))
		fail(device);
	for (size_t done = 0; done < device->collected_size; done += written) {
		written = write(device->fd, device->collected + done,
				device->collected_size - done);
		if (written < 0)
			fail(device);
	}
	rewind(device->out);
}

void device_show(struct device *device)
{
	device_send(device);
	if (fsync(device->fd))
		fail(device);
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
	device_ioctl(device, LCDTERM_GET_SCREEN, &screen);
	return screen.cursor % device->info.cols;
}

void device_ring_bell(const struct device *device)
{
	/* An older module has no bell. */
	if (ioctl(device->fd, LCDTERM_RING_BELL) && errno != ENOTTY)
		fail(device);
}

bool device_has_keys(const struct device *device)
{
	/* An older module leaves info.keys zero. */
	return device->info.keys || device->info.keypad_rows;
}

bool device_try_to_claim(struct device *device, const struct lcdterm_entry *entry)
{
	struct lcdterm_entry careful = *entry;

	careful.flags |= LCDTERM_ENTRY_KEEP_DISCARDING;
	/* After an upgrade, the older module may be loaded until the next boot. */
	if (!ioctl(device->fd, LCDTERM_SET_ENTRY, &careful) ||
	    (errno == EINVAL && !ioctl(device->fd, LCDTERM_SET_ENTRY, entry)))
		return true;
	if (errno != EBUSY)
		fail(device);
	return false;
}

void device_take_keys(struct device *device, const struct lcdterm_entry *entry)
{
	if (!device_has_keys(device))
		errx(EXIT_FAILURE, "%s has no keypad", device->path);
	if (!device_try_to_claim(device, entry))
		fail(device);
}

void device_open_for_keys(struct device *device, const struct options *options)
{
	struct lcdterm_entry entry = {
		.mode = LCDTERM_MODE_RAW,
		.timeout_ms = milliseconds("--timeout", options->timeout, 0),
	};

	device_open(device, options->device);
	device_take_keys(device, &entry);
}

void device_wait(struct device *device, struct pollfd *fds, unsigned int count)
{
	unsigned int stale_ms = device_state(device).stale_ms;

	do {
		if (write(device->fd, "", 0))
			fail(device);
	} while (!poll(fds, count, stale_ms ? (int)stale_ms / 3 + 1 : -1));
}

int device_read(struct device *device, char *bytes, size_t size)
{
	ssize_t count;

	device_wait(device, &(struct pollfd){ device->fd, POLLIN }, 1);
	count = read(device->fd, bytes, size);
	if (count < 0 && errno != ETIMEDOUT)
		fail(device);
	return count < 0 ? KEY_TIMED_OUT : count;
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
