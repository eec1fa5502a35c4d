/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A terminal: the screens that programs write to, the keys that are typed on it, and the
 * lines that come of them. This is all that the rest of the driver knows of one. Unless a
 * comment says otherwise, each function is for process context, and takes the terminal's
 * lock by itself.
 */
#ifndef LCDTERM_TERMINAL_H
#define LCDTERM_TERMINAL_H

#include <linux/poll.h>

#include "term/parser.h"
#include "uapi/lcdterm.h"

#define SHUTDOWN_MESSAGE_BYTES	256
#define MIN_REPAIR_INTERVAL_MS	1000
#define MAX_REPAIR_INTERVAL_MS	3600000

struct backlight;
struct claim;
struct device;
struct display;
struct layer;
struct picture;
struct terminal;

/**
 * struct diversion - takes the keys in place of the editor, as the tty does
 * @take: called with the terminal's lock held; returns false if it has no room
 */
struct diversion {
	bool (*take)(struct diversion *diversion, u8 key);
};

/**
 * struct terminal_faults - what has gone wrong since the terminal was made
 * @keys_refused: keys that an entry had no room or no use for, or that came too soon
 *	after a change of screen
 * @lines_dropped: lines, whole or half-typed, that no program got
 * @bus_errors: failed attempts to reach the display
 * @repairs: rounds of self-repair that found the display garbled
 */
struct terminal_faults {
	unsigned long keys_refused;
	unsigned long lines_dropped;
	unsigned long bus_errors;
	unsigned long repairs;
};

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

/* Its life. Its memory lasts until the last put; it is "gone" once unbound. */
struct terminal *devm_terminal_create(struct device *dev, struct display *display,
				      struct backlight *backlight, const char *greeting);
struct terminal *terminal_get(struct terminal *terminal);
void terminal_put(struct terminal *terminal);
void terminal_suspend(struct terminal *terminal);
void terminal_resume(struct terminal *terminal);
void terminal_shut_down(struct terminal *terminal);
int terminal_wait_for_glass(struct terminal *terminal);

/* Its keys. */
void terminal_expect_key(void *terminal);
void terminal_key(void *terminal, u8 key);
bool terminal_keys_are_secret(const void *terminal);
bool terminal_is_in_secret(const void *terminal);
bool terminal_wants_held_enter(const void *terminal);
void terminal_divert_keys(struct terminal *terminal, struct diversion *diversion, bool secret);

/* What it is made of and how it is set. */
void terminal_note_keypad(struct terminal *terminal, const struct lcdterm_info *keypad);
void terminal_note_inputs(void *terminal, u32 count, u32 keys);
u32 terminal_default_mode(const struct terminal *terminal);
void terminal_set_default_mode(struct terminal *terminal, u32 mode);
bool terminal_ignores_wake_key(const struct terminal *terminal);
void terminal_ignore_wake_key(struct terminal *terminal, bool ignore);
u32 terminal_repair_interval(const struct terminal *terminal);
int terminal_set_repair_interval(struct terminal *terminal, u32 interval_ms);
void terminal_copy_shutdown_message(struct terminal *terminal, char text[SHUTDOWN_MESSAGE_BYTES]);
int terminal_set_shutdown_message(struct terminal *terminal, const char *text);
/* These use the display, so the terminal must not be gone. */
struct terminal_faults terminal_faults(const struct terminal *terminal);
u32 terminal_scroll_step(const struct terminal *terminal);
int terminal_set_scroll_step(struct terminal *terminal, u32 step_ms);
const char *terminal_rom(const struct terminal *terminal);
int terminal_set_rom(struct terminal *terminal, const char *name);
int terminal_contrast(const struct terminal *terminal);
int terminal_set_contrast(struct terminal *terminal, u32 contrast);

/* The names of the modes from LCDTERM_MODE_SCREEN on, and then NULL. */
extern const char *const terminal_mode_names[];

/*
 * What an open file or the tty does with it. The calls that can fail do so with -ENODEV once
 * the terminal is unbound, and with -EPIPE once the screen that the handle joined has ended.
 */
void handle_open(struct handle *handle, struct terminal *terminal, kuid_t user);
void handle_close(struct handle *handle);
int handle_check(struct handle *handle);
__poll_t handle_poll(struct handle *handle, struct file *file, poll_table *wait);

/* A handle's screen. */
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
