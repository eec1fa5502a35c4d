// SPDX-License-Identifier: GPL-2.0
/* Runs a panel on a terminal: gives it the keys and the time, and shows what it draws. */

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <time.h>

#include "error.h"
#include "panel.h"

static int64_t clock_ms(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void panel_read_clocks(struct lcdterm_panel *panel)
{
	lcdterm_panel_set_time(panel, clock_ms(CLOCK_MONOTONIC), clock_ms(CLOCK_REALTIME));
}

/*
 * Only the first claim leaves a discarding running. Later ones must end it, since the driver
 * takes a secret that the person has cancelled for one that was cut off.
 */
static int claim(struct lcdterm_panel *panel, unsigned int flags)
{
	struct lcdterm_entry entry = { .mode = LCDTERM_MODE_RAW, .flags = flags | LCDTERM_ENTRY_KNOB };

	panel->claim_flags = flags & LCDTERM_ENTRY_SECRET;
	return lcdterm_claim(panel->terminal, &entry);
}

/* Input devices come and go, and the hints and fields depend on them. */
static int follow_keys(struct lcdterm_panel *panel)
{
	struct lcdterm_info info;
	const char *keys;
	int err = lcdterm_get_info(panel->terminal, &info);

	if (err || (info.cols == panel->info.cols && info.keys == panel->info.keys &&
		    info.inputs == panel->info.inputs))
		return err;
	panel->info = info;
	keys = lcdterm_get_keys(panel->terminal);
	return keys ? lcdterm_panel_set_display(panel, info.cols, info.rows, keys) : -errno;
}

static int leave_shared_screen(struct lcdterm *terminal)
{
	static const struct lcdterm_new_screen own = { LCDTERM_LEVEL_NORMAL, .mode = LCDTERM_MODE_IGNORE };
	struct lcdterm_state state;
	int err = lcdterm_get_state(terminal, &state);

	return err || state.level != LCDTERM_LEVEL_SHARED ? err : lcdterm_new_screen(terminal, &own);
}

int lcdterm_panel_open(struct lcdterm_panel *panel, const char *path)
{
	int err;

	lcdterm_close(panel->terminal);
	lcdterm_panel_go_home(panel);
	panel->info.cols = 0;
	panel->terminal = lcdterm_open(path);
	if (!panel->terminal)
		return -errno;
	err = leave_shared_screen(panel->terminal) ?: follow_keys(panel) ?:
	      claim(panel, LCDTERM_ENTRY_KEEP_DISCARDING);
	if (err) {
		lcdterm_close(panel->terminal);
		panel->terminal = NULL;
	}
	return err;
}

/* The claim comes before the drawing, so that a prompt for a PIN is guarded once it shows. */
static int draw(struct lcdterm_panel *panel)
{
	const struct lcdterm_drawing *drawing = lcdterm_panel_draw(panel);
	unsigned int flags = drawing->is_secret ? LCDTERM_ENTRY_SECRET : 0;
	int err = flags > panel->claim_flags ? claim(panel, flags) : 0, fresh_ms;

	err = err ?: lcdterm_write(panel->terminal, drawing->escapes, strlen(drawing->escapes));
	if (!err && flags < panel->claim_flags)
		err = claim(panel, flags);
	if (!err && drawing->rings)
		err = lcdterm_ring_bell(panel->terminal);
	fresh_ms = err ?: lcdterm_keep_fresh(panel->terminal);
	if (fresh_ms < 0)
		return fresh_ms;

	panel->due_ms = drawing->timeout_ms < 0 ? 0 : panel->now_ms + drawing->timeout_ms;
	if (fresh_ms && (!panel->due_ms || panel->now_ms + fresh_ms < panel->due_ms))
		panel->due_ms = panel->now_ms + fresh_ms;
	return 0;
}

/* Keys stop at the first event, so that the program sees each change before the next is made. */
static int take_turn(struct lcdterm_panel *panel)
{
	int count = 0, err;
	char key;

	panel_read_clocks(panel);
	while (!panel->events && (count = lcdterm_read(panel->terminal, &key, 1, 0)) > 0)
		lcdterm_panel_press(panel, key);
	explicit_bzero(&key, sizeof(key));
	if (count < 0)
		return count;

	/* The person sees the key's effect before the disk is waited for. */
	err = draw(panel) ?: follow_keys(panel);
	lcdterm_panel_save(panel);
	return err ?: panel->needs_drawing ? draw(panel) : 0;
}

int lcdterm_panel_fd(const struct lcdterm_panel *panel)
{
	return panel->terminal ? lcdterm_fd(panel->terminal) :
				 fail_with(EBADF, "the panel has no terminal: call lcdterm_panel_open() first");
}

int lcdterm_panel_timeout(const struct lcdterm_panel *panel)
{
	int64_t left_ms = panel->due_ms - clock_ms(CLOCK_MONOTONIC);

	if (panel->needs_drawing || panel->events)
		return 0;
	return !panel->due_ms ? -1 : left_ms > 0 ? left_ms : 0;
}

int lcdterm_panel_wait(struct lcdterm_panel *panel, int timeout_ms, struct lcdterm_event *event)
{
	int64_t ends_ms = clock_ms(CLOCK_MONOTONIC) + timeout_ms;
	struct pollfd keys = { lcdterm_panel_fd(panel), POLLIN };

	if (keys.fd < 0)
		return keys.fd;
	for (;;) {
		int err = take_turn(panel), pause_ms = lcdterm_panel_timeout(panel);
		int64_t left_ms = ends_ms - clock_ms(CLOCK_MONOTONIC);

		if (err)
			return err;
		if (lcdterm_panel_next_event(panel, event))
			return 1;
		if (timeout_ms >= 0 && left_ms <= 0)
			return 0;
		if (timeout_ms >= 0 && (pause_ms < 0 || left_ms < pause_ms))
			pause_ms = left_ms;
		if (poll(&keys, 1, pause_ms) < 0)
			return errno == EINTR ? 0 : fail_with(errno, "poll: %s", strerror(errno));
	}
}
