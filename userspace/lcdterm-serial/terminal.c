// SPDX-License-Identifier: GPL-2.0
/* The open /dev/lcdterm. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "terminal.h"

static void fail(const struct terminal *terminal)
{
	static const char *const hints[] = {
		[ENOENT] = "does not exist: is lcdterm.ko loaded, and its overlay applied?",
		[EACCES] = "may not be opened by this user",
		[ENOTTY] = "is not an lcdterm terminal",
		[ENODEV] = "has been unbound",
		[EBUSY] = "is busy with another program's masked entry or password",
	};

	if (errno < (int)(sizeof(hints) / sizeof(*hints)) && hints[errno])
		errx(EXIT_FAILURE, "%s %s", terminal->path, hints[errno]);
	err(EXIT_FAILURE, "%s", terminal->path);
}

static void read_info(struct terminal *terminal)
{
	if (ioctl(terminal->fd, LCDTERM_GET_INFO, &terminal->info))
		fail(terminal);
}

void terminal_open(struct terminal *terminal, const char *path)
{
	*terminal = (struct terminal){ .path = path };
	terminal->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (terminal->fd < 0)
		fail(terminal);
	read_info(terminal);
}

void terminal_new_screen(struct terminal *terminal, unsigned int level)
{
	if (!ioctl(terminal->fd, LCDTERM_NEW_SCREEN, &(struct lcdterm_new_screen){ level }))
		return;
	if (errno == ENOTTY)
		errx(EXIT_FAILURE, "the lcdterm.ko that is loaded is too old for --level: reload it");
	fail(terminal);
}

void terminal_take_keys(struct terminal *terminal)
{
	struct lcdterm_entry entry = { .mode = LCDTERM_MODE_RAW };

	if (ioctl(terminal->fd, LCDTERM_SET_ENTRY, &entry))
		fail(terminal);
}

int terminal_read_key(struct terminal *terminal)
{
	uint8_t key;
	ssize_t count = read(terminal->fd, &key, 1);

	if (count < 0 && errno != EAGAIN)
		fail(terminal);
	return count == 1 ? key : NO_KEY;
}

bool terminal_has_digits(struct terminal *terminal)
{
	/* Input devices come and go. */
	read_info(terminal);
	return terminal->info.keys & LCDTERM_KEYS_DIGITS;
}

/* The driver takes up to a frame whole, or fails. */
static void send_bytes(struct terminal *terminal, const char *bytes, size_t size)
{
	if (write(terminal->fd, bytes, size) < 0)
		fail(terminal);
}

/* LCDd asks for light in every frame. Passed on, that would undo the idle time-out. */
static void switch_light(struct terminal *terminal, enum light light)
{
	if (light != LIGHT_UNTOUCHED && light != terminal->light)
		send_bytes(terminal, light == LIGHT_ON ? "\033[L+" : "\033[L-", 4);
	terminal->light = light;
}

void terminal_show(struct terminal *terminal, const struct screen *screen)
{
	struct frame frame;

	frame_compose(&frame, screen);
	if (frame.size != terminal->frame.size ||
	    memcmp(frame.bytes, terminal->frame.bytes, frame.size)) {
		send_bytes(terminal, frame.bytes, frame.size);
		terminal->frame = frame;
	}
	switch_light(terminal, screen->light);
}

void terminal_forget(struct terminal *terminal)
{
	terminal->frame.size = 0;
	terminal->light = LIGHT_UNTOUCHED;
}

void terminal_hand_back(struct terminal *terminal)
{
	send_bytes(terminal, "\033c", 2);
	switch_light(terminal, LIGHT_ON);
}
