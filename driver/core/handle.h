/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What an open file or the tty does with a terminal. Each function is for process context,
 * and takes the terminal's lock by itself. Those that can fail do so with -ENODEV once the
 * terminal is unbound, and with -EPIPE once the screen that the handle has joined has ended.
 */
#ifndef LCDTERM_HANDLE_H
#define LCDTERM_HANDLE_H

#include <linux/poll.h>

#include "term/parser.h"
#include "uapi/lcdterm.h"

struct claim;
struct layer;
struct picture;
struct terminal;

/**
 * enum handle_role - how a handle stands to its screen
 * @HANDLE_SHARES: it is on the shared screen
 * @HANDLE_READS_SHARED: the same, and it has waited for lines there without a claim
 * @HANDLE_OWNS: it has made the screen, which ends with it
 * @HANDLE_JOINED: another handle has made the screen
 */
enum handle_role { HANDLE_SHARES, HANDLE_READS_SHARED, HANDLE_OWNS, HANDLE_JOINED };

/**
 * struct handle - one user of a terminal; starts out zeroed
 * @terminal: counted reference; NULL while the handle is closed
 * @user: the user ID that opened it; the terminal's lock guards all that follows
 * @layer: its screen
 * @role: see &enum handle_role
 * @claim: its hold on the keys, or NULL. Its owner serialises the calls that change it,
 *	and may read it between them.
 * @watches: it has asked what is on show
 * @seen_changes: &terminal.changes when it last did so
 * @seen_percent: how bright the backlight was then
 * @parser: its place in what it writes; lasts beyond a close
 */
struct handle {
	struct terminal *terminal;
	u32 user;
	struct layer *layer;
	enum handle_role role;
	struct claim *claim;
	bool watches;
	unsigned long seen_changes;
	u32 seen_percent;
	struct parser parser;
};

void handle_open(struct handle *handle, struct terminal *terminal, kuid_t user);
void handle_close(struct handle *handle);
int handle_check(struct handle *handle);
__poll_t handle_poll(struct handle *handle, struct file *file, poll_table *wait);

/* Its screen. */
int handle_new_screen(struct handle *handle, const struct lcdterm_new_screen *options);
int handle_join_screen(struct handle *handle, const struct handle *other);
void handle_describe(struct handle *handle, struct lcdterm_info *info);
int handle_get_state(struct handle *handle, struct lcdterm_state *state);
int handle_copy_screen(struct handle *handle, struct lcdterm_screen *copy);
int handle_copy_shown(struct handle *handle, struct lcdterm_shown *copy);

/* Text on its way to the glass. */
int handle_write(struct handle *handle, const u8 *bytes, size_t count);
int handle_show_picture(struct handle *handle, const struct picture *picture);
int handle_ring_bell(struct handle *handle);
int handle_wait_for_glass(struct handle *handle);

/* Keys on their way to a reader. */
int handle_claim_keys(struct handle *handle, const struct lcdterm_entry *options);
int handle_start_entry(struct handle *handle, const u8 *text, size_t length);
int handle_discard_input(struct handle *handle);
wait_queue_head_t *handle_readers(struct handle *handle);
bool handle_is_readable(struct handle *handle);
int handle_take_line(struct handle *handle, u8 *line);
void handle_put_line_back(struct handle *handle, const u8 *rest, size_t length);

#endif
