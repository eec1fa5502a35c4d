/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A terminal: the screens that programs write to, the keys that are typed on it, and the
 * lines that come of them. This and handle.h are all that the rest of the driver knows of
 * one. Unless a comment says otherwise, each function is for process context, and takes
 * the terminal's lock by itself.
 */
#ifndef LCDTERM_TERMINAL_H
#define LCDTERM_TERMINAL_H

#include <linux/types.h>

#include "uapi/lcdterm.h"

#define SHUTDOWN_MESSAGE_BYTES	256
#define MIN_REPAIR_INTERVAL_MS	1000
#define MAX_REPAIR_INTERVAL_MS	3600000

struct backlight;
struct device;
struct display;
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

#endif
