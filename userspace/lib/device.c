// SPDX-License-Identifier: GPL-2.0
/*
 * An open terminal: every system call on it is made here. After an upgrade, the older module
 * may stay loaded until the next boot, so calls that can do without a new ioctl do.
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "canvas.h"
#include "error.h"
#include "keypad/legend.h"
#include "term/key.h"
#include "lcdterm.h"

#define SCREEN_VARIABLE	"LCDTERM_SCREEN_FD"
/* An older module refuses these flags, and a claim is still of use without them. */
#define NEWER_FLAGS	(LCDTERM_ENTRY_KEEP_DISCARDING | LCDTERM_ENTRY_KNOB | LCDTERM_ENTRY_CANCEL)
#define MAX_KEY		127

struct lcdterm {
	int fd;
	unsigned int stale_ms;
	char keys[MAX_KEY + 1];
	char path[];
};

/* Explains errno. */
static int fail(const char *path)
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
		[ETIMEDOUT] = "has had no key within the time-out",
	};

	if (errno < (int)ARRAY_SIZE(hints) && hints[errno])
		return fail_with(errno, "%s %s", path, hints[errno]);
	return fail_with(errno, "%s: %s", path, strerror(errno));
}

static int call(struct lcdterm *terminal, unsigned long request, const void *argument)
{
	return ioctl(terminal->fd, request, argument) ? fail(terminal->path) : 0;
}

static int call_newer(struct lcdterm *terminal, unsigned long request, const void *argument)
{
	int err = call(terminal, request, argument);

	if (err == -ENOTTY)
		return fail_with(ENOTTY, "the lcdterm.ko that is loaded is too old for screens: reload it");
	return err;
}

/* Asks sysfs, since opening the tty would take the keys from whoever has them. */
static int refuse_tty(const char *path)
{
	char link[64], target[PATH_MAX] = "";
	unsigned int number;
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode))
		return 0;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(node.st_rdev), minor(node.st_rdev));
	if (readlink(link, target, sizeof(target) - 1) < 0 ||
	    sscanf(basename(target), "ttyLCD%u", &number) != 1)
		return 0;
	/* The first terminal has no number, and %.0u prints nothing for 0. */
	return fail_with(ENOTTY, "%s is the terminal's tty: use --device /dev/lcdterm%.0u", path, number);
}

static struct lcdterm *close_unless(bool worked, struct lcdterm *terminal)
{
	int number = errno;

	if (worked)
		return terminal;
	lcdterm_close(terminal);
	errno = number;
	return NULL;
}

struct lcdterm *lcdterm_open_shared(const char *path)
{
	const char *variable = getenv("LCDTERM_DEVICE");
	struct lcdterm *terminal;
	struct lcdterm_info info;

	path = path ?: variable && *variable ? variable : "/dev/lcdterm";
	if (refuse_tty(path))
		return NULL;
	terminal = calloc(1, sizeof(*terminal) + strlen(path) + 1);
	if (!terminal) {
		fail_for_memory();
		return NULL;
	}
	strcpy(terminal->path, path);
	terminal->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (terminal->fd < 0)
		fail(path);
	return close_unless(terminal->fd >= 0 && !lcdterm_get_info(terminal, &info), terminal);
}

static int join_inherited_screen(struct lcdterm *terminal)
{
	const char *variable = getenv(SCREEN_VARIABLE);
	char *end;
	long fd;
	int err;

	if (!variable || !*variable)
		return 0;
	fd = strtol(variable, &end, 10);
	err = lcdterm_join_screen(terminal, *end || fd < 0 || fd > INT_MAX ? -1 : fd);
	if (err == -EBADF || err == -EINVAL)
		return fail_with(EBADF,
				 "descriptor %s, which " SCREEN_VARIABLE " names, has been closed or replaced: pass it on, or unset the variable",
				 variable);
	/* A screen on one terminal has no bearing on another terminal. */
	return err == -EXDEV ? 0 : err;
}

struct lcdterm *lcdterm_open(const char *path)
{
	struct lcdterm *terminal = lcdterm_open_shared(path);

	return close_unless(terminal && !join_inherited_screen(terminal), terminal);
}

void lcdterm_close(struct lcdterm *terminal)
{
	if (terminal && terminal->fd >= 0)
		close(terminal->fd);
	free(terminal);
}

int lcdterm_fd(const struct lcdterm *terminal)
{
	return terminal->fd;
}

const char *lcdterm_path(const struct lcdterm *terminal)
{
	return terminal->path;
}

int lcdterm_sysfs_path(struct lcdterm *terminal, const char *name, char *path, size_t size)
{
	struct stat node;

	if (fstat(terminal->fd, &node))
		return fail(terminal->path);
	if (snprintf(path, size, "/sys/dev/char/%u:%u/%s", major(node.st_rdev), minor(node.st_rdev),
		     name) >= (int)size)
		return fail_with(ENAMETOOLONG, "the path of %s needs more than %zu bytes", name, size);
	return 0;
}

int lcdterm_new_screen(struct lcdterm *terminal, const struct lcdterm_new_screen *options)
{
	int err = call_newer(terminal, LCDTERM_NEW_SCREEN, options);

	if (err == -EBUSY)
		return fail_with(EBUSY, "%s can move to a screen only once, and before it claims the keys",
				 terminal->path);
	if (!err)
		terminal->stale_ms = options->stale_ms;
	return err;
}

int lcdterm_join_screen(struct lcdterm *terminal, int fd)
{
	struct lcdterm_state state = {};
	int err = call_newer(terminal, LCDTERM_JOIN_SCREEN, &fd) ?: lcdterm_get_state(terminal, &state);

	if (!err)
		terminal->stale_ms = state.stale_ms;
	return err;
}

int lcdterm_keep_fresh(struct lcdterm *terminal)
{
	if (!terminal->stale_ms)
		return 0;
	return write(terminal->fd, "", 0) ? fail(terminal->path) : (int)terminal->stale_ms / 3 + 1;
}

int lcdterm_get_info(struct lcdterm *terminal, struct lcdterm_info *info)
{
	return call(terminal, LCDTERM_GET_INFO, info);
}

int lcdterm_get_state(struct lcdterm *terminal, struct lcdterm_state *state)
{
	int err = call(terminal, LCDTERM_GET_STATE, state);

	if (err != -ENOTTY)
		return err;
	/* An older module has just the one screen. */
	*state = (struct lcdterm_state){ .flags = LCDTERM_STATE_ON_SHOW };
	return 0;
}

int lcdterm_get_screen(struct lcdterm *terminal, struct lcdterm_screen *screen)
{
	return call(terminal, LCDTERM_GET_SCREEN, screen);
}

int lcdterm_get_shown(struct lcdterm *terminal, struct lcdterm_shown *shown)
{
	return call_newer(terminal, LCDTERM_GET_SHOWN, shown);
}

static void add_key(struct lcdterm *terminal, int key)
{
	key &= MAX_KEY;
	if (key && !strchr(terminal->keys, key))
		terminal->keys[strlen(terminal->keys)] = key;
}

static void add_keys(struct lcdterm *terminal, const char *keys)
{
	while (*keys)
		add_key(terminal, *keys++);
}

/* Returns false if the legend cannot be read, as in a container without sysfs. */
static bool add_keys_of_legend(struct lcdterm *terminal)
{
	char path[64], *legend = NULL;
	struct meaning meaning;
	size_t size;
	FILE *file;

	file = lcdterm_sysfs_path(terminal, "legend", path, sizeof(path)) ? NULL : fopen(path, "re");
	if (!file)
		return false;
	if (getline(&legend, &size, file) > 0) {
		for (const char *at = legend; *at && (at = legend_read_key(at, &meaning));)
			add_key(terminal, meaning.tapped);
		for (const char *at = legend; *at && (at = legend_read_key(at, &meaning));)
			add_key(terminal, meaning.held);
	}
	free(legend);
	fclose(file);
	return true;
}

static void add_keys_of_kinds(struct lcdterm *terminal, u32 kinds)
{
	static const char buttons[] = { LCDTERM_KEY_UP, LCDTERM_KEY_DOWN, LCDTERM_KEY_ENTER, 0 };

	add_keys(terminal, buttons);
	if (kinds & LCDTERM_KEYS_DIGITS)
		add_keys(terminal, "0123456789.-\b");
	for (int key = ' '; kinds & LCDTERM_KEYS_LETTERS && key <= '~'; key++)
		add_key(terminal, key);
}

const char *lcdterm_get_keys(struct lcdterm *terminal)
{
	struct lcdterm_info info;
	u32 kinds;

	if (lcdterm_get_info(terminal, &info))
		return NULL;
	memset(terminal->keys, 0, sizeof(terminal->keys));
	if (info.keypad_rows && add_keys_of_legend(terminal) && !info.inputs)
		return terminal->keys;

	/* The kinds that the keypad accounts for say nothing of the input devices. */
	kinds = info.keys;
	for (const char *key = terminal->keys; *key; key++)
		kinds &= ~key_kinds(*key);
	if (info.keys)
		add_keys_of_kinds(terminal, kinds);
	return terminal->keys;
}

int lcdterm_print(struct lcdterm *terminal, unsigned int row, const char *text)
{
	char bytes[ROW_BYTES + 32], *end = bytes;
	struct lcdterm_info info;
	struct canvas canvas;
	int err = lcdterm_get_info(terminal, &info);

	if (err)
		return err;
	if (row >= info.rows)
		return fail_with(EINVAL, "%s has rows 0 to %u, and no row %u", terminal->path,
				 info.rows - 1, row);

	canvas_begin(&canvas, info.cols, 1);
	canvas_put(&canvas, 0, 0, text);
	end += sprintf(end, "\0337\033[%uH", row + 1);
	end = stpcpy(canvas_spell_row(&canvas, 0, end), "\0338");
	return lcdterm_write(terminal, bytes, end - bytes);
}

int lcdterm_write(struct lcdterm *terminal, const void *bytes, size_t size)
{
	ssize_t written;

	for (size_t done = 0; done < size; done += written) {
		written = write(terminal->fd, (const char *)bytes + done, size - done);
		if (written < 0)
			return fail(terminal->path);
	}
	return 0;
}

int lcdterm_set_picture(struct lcdterm *terminal, const struct lcdterm_picture *picture)
{
	return call(terminal, LCDTERM_SET_PICTURE, picture);
}

int lcdterm_flush(struct lcdterm *terminal)
{
	return fsync(terminal->fd) ? fail(terminal->path) : 0;
}

int lcdterm_ring_bell(struct lcdterm *terminal)
{
	int err = call(terminal, LCDTERM_RING_BELL, NULL);

	return err == -ENOTTY ? 0 : err;
}

int lcdterm_claim(struct lcdterm *terminal, const struct lcdterm_entry *entry)
{
	struct lcdterm_entry older = *entry;
	int err = call(terminal, LCDTERM_SET_ENTRY, entry);

	older.flags &= ~NEWER_FLAGS;
	return err == -EINVAL ? call(terminal, LCDTERM_SET_ENTRY, &older) : err;
}

int lcdterm_start_entry(struct lcdterm *terminal, const char *text)
{
	struct lcdterm_text request = { .text = (uintptr_t)text, .length = strlen(text) };

	return call(terminal, LCDTERM_SET_TEXT, &request);
}

int lcdterm_discard_input(struct lcdterm *terminal)
{
	return call(terminal, LCDTERM_DISCARD_INPUT, NULL);
}

int lcdterm_read(struct lcdterm *terminal, char *bytes, size_t size, int timeout_ms)
{
	for (;;) {
		ssize_t count = read(terminal->fd, bytes, size);
		int pause_ms, ready;

		if (count >= 0)
			return count;
		if (errno != EAGAIN)
			return fail(terminal->path);
		if (!timeout_ms)
			return 0;

		pause_ms = lcdterm_keep_fresh(terminal);
		if (pause_ms < 0)
			return pause_ms;
		if (!pause_ms || (timeout_ms > 0 && timeout_ms < pause_ms))
			pause_ms = timeout_ms;
		ready = poll(&(struct pollfd){ terminal->fd, POLLIN }, 1, pause_ms);
		if (ready < 0)
			return errno == EINTR ? 0 : fail(terminal->path);
		if (!ready && timeout_ms > 0)
			timeout_ms -= pause_ms;
	}
}
