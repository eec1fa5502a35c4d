// SPDX-License-Identifier: GPL-2.0
/* The open /dev/lcdterm. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "terminal.h"

static int check(int result)
{
	if (result < 0)
		errx(EXIT_FAILURE, "%s", lcdterm_error());
	return result;
}

void terminal_open(struct terminal *terminal, const char *path, unsigned int level)
{
	*terminal = (struct terminal){ level ? lcdterm_open_shared(path) : lcdterm_open(path) };
	check(terminal->device ? lcdterm_get_info(terminal->device, &terminal->info) : -1);
	if (level)
		check(lcdterm_new_screen(terminal->device, &(struct lcdterm_new_screen){ level }));
}

void terminal_take_keys(struct terminal *terminal)
{
	check(lcdterm_claim(terminal->device, &(struct lcdterm_entry){ LCDTERM_MODE_RAW }));
}

int terminal_read_key(struct terminal *terminal)
{
	char key;

	return check(lcdterm_read(terminal->device, &key, 1, 0)) ? key : NO_KEY;
}

bool terminal_has_digits(struct terminal *terminal)
{
	/* Input devices come and go. */
	check(lcdterm_get_info(terminal->device, &terminal->info));
	return terminal->info.keys & LCDTERM_KEYS_DIGITS;
}

static void send_bytes(struct terminal *terminal, const char *bytes, size_t size)
{
	check(lcdterm_write(terminal->device, bytes, size));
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
