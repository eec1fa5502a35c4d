// SPDX-License-Identifier: GPL-2.0
/* The main loop. It sleeps until there is a byte, a key, a signal or something due. */

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <time.h>

#include "keys.h"
#include "protocol.h"
#include "relay.h"

/* A client sends a frame in many writes. Waiting this long shows them as one. */
#define GATHER_MS	5

struct relay {
	struct terminal *terminal;
	struct pty *pty;
	struct protocol protocol;
	struct screen screen;
	struct keys keys;
	/* When the screen is to be shown; 0 if nothing has come since it last was. */
	int64_t show_due_ms;
};

static int64_t monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static int poll_timeout_ms(const struct relay *relay)
{
	int64_t due = relay->show_due_ms, enter_due = relay->keys.enter_due_ms;
	int64_t now = monotonic_ms();

	if (!due || (enter_due && enter_due < due))
		due = enter_due;
	if (!due)
		return -1;
	return due > now ? due - now : 0;
}

static void show(struct relay *relay)
{
	if (relay->show_due_ms)
		terminal_show(relay->terminal, &relay->screen);
	relay->show_due_ms = 0;
}

/* The screen stays, as on a real display. Half a command does not. */
static void end_client(struct relay *relay)
{
	show(relay);
	terminal_forget(relay->terminal);
	relay->protocol = (struct protocol){};
	relay->screen.light = LIGHT_UNTOUCHED;
}

static void serve_client(struct relay *relay, int64_t now_ms)
{
	uint8_t bytes[1024], answer[MAX_ANSWER];
	ssize_t count = pty_read(relay->pty, bytes, sizeof(bytes));

	if (count == PTY_HUNG_UP)
		end_client(relay);
	for (ssize_t i = 0; i < count; i++) {
		size_t size = protocol_take(&relay->protocol, &relay->screen, bytes[i], answer);

		pty_write(relay->pty, answer, size);
	}
	if (count > 0 && !relay->show_due_ms)
		relay->show_due_ms = now_ms + GATHER_MS;
}

void relay_run(struct terminal *terminal, struct pty *pty, unsigned int double_press_ms,
	       int stop_fd)
{
	struct relay relay = {
		.terminal = terminal,
		.pty = pty,
		.keys = { .terminal = terminal, .pty = pty, .double_press_ms = double_press_ms },
	};

	screen_init(&relay.screen, terminal->info.cols, terminal->info.rows);
	for (;;) {
		enum { STOP, CLIENT, KEYS, SOURCES };
		struct pollfd fds[SOURCES] = {
			[STOP] = { stop_fd, POLLIN },
			[CLIENT] = { pty_poll_fd(pty), POLLIN },
			[KEYS] = { lcdterm_fd(terminal->device), POLLIN },
		};
		int64_t now_ms;

		if (poll(fds, SOURCES, poll_timeout_ms(&relay)) < 0 && errno != EINTR)
			err(EXIT_FAILURE, "poll");
		if (fds[STOP].revents)
			return;

		now_ms = monotonic_ms();
		if (fds[CLIENT].revents)
			serve_client(&relay, now_ms);
		if (fds[KEYS].revents || relay.keys.enter_due_ms)
			keys_forward(&relay.keys, now_ms);
		if (now_ms >= relay.show_due_ms)
			show(&relay);
	}
}
