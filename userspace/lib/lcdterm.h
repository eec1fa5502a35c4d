/* SPDX-License-Identifier: GPL-2.0 */
/*
 * liblcdterm: text, keys, fields and whole front panels on an lcdterm terminal.
 * Build with $(pkg-config --cflags --libs lcdterm).
 *
 * A function that returns a pointer fails with NULL and sets errno. One that returns an int
 * fails with a negative errno. Either way lcdterm_error() then says what to do. No function
 * exits or prints. An object is for one thread at a time.
 *
 * All text is UTF-8. Rows and columns count from 0. A key is its ASCII character, or an
 * LCDTERM_KEY_* of <linux/lcdterm.h>.
 */
#ifndef LIBLCDTERM_H
#define LIBLCDTERM_H

#include <linux/lcdterm.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Describes this thread's latest failure in a sentence, which lasts until the next one. */
const char *lcdterm_error(void);

/*
 * The device
 */

struct lcdterm;

/*
 * Opens @path, or for NULL $LCDTERM_DEVICE or else /dev/lcdterm. Under "lcdtermctl run" it
 * joins that command's screen; otherwise it is on the shared screen.
 */
struct lcdterm *lcdterm_open(const char *path);
/* The same, but always on the shared screen, from where it can move to another. */
struct lcdterm *lcdterm_open_shared(const char *path);
/* Ends its claim, and its screen if it has made one. @terminal may be NULL. */
void lcdterm_close(struct lcdterm *terminal);

/* For poll(): it is readable when lcdterm_read() has something. It does not block. */
int lcdterm_fd(const struct lcdterm *terminal);
const char *lcdterm_path(const struct lcdterm *terminal);
/* Fills in the path of the terminal's sysfs file @name, such as "legend". */
int lcdterm_sysfs_path(struct lcdterm *terminal, const char *name, char *path, size_t size);

/* Moves to a screen of its own, which ends at lcdterm_close(). */
int lcdterm_new_screen(struct lcdterm *terminal, const struct lcdterm_new_screen *options);
/* Moves to the screen of the open file @fd. */
int lcdterm_join_screen(struct lcdterm *terminal, int fd);
/* Keeps the screen from going stale. Returns the ms until it is next due, or 0 for never. */
int lcdterm_keep_fresh(struct lcdterm *terminal);

/* These four give what the ioctls of the same names give. */
int lcdterm_get_info(struct lcdterm *terminal, struct lcdterm_info *info);
int lcdterm_get_state(struct lcdterm *terminal, struct lcdterm_state *state);
int lcdterm_get_screen(struct lcdterm *terminal, struct lcdterm_screen *screen);
int lcdterm_get_shown(struct lcdterm *terminal, struct lcdterm_shown *shown);

/*
 * Returns the keys that the terminal has, as a string that lasts until the next call: first
 * those of the keypad, row by row. The driver tells only the kind of an input device, so for
 * one of those this adds the keys of a keyboard, of a number pad, or Up, Down and Enter.
 */
const char *lcdterm_get_keys(struct lcdterm *terminal);

/* Fills a row with @text, cut or padded to fit. Escape sequences in it are not interpreted. */
int lcdterm_print(struct lcdterm *terminal, unsigned int row, const char *text);
/* Writes @size bytes at the cursor. Escape sequences in them are interpreted. */
int lcdterm_write(struct lcdterm *terminal, const void *bytes, size_t size);
/* Shows a bitmap, or the text again if @picture is all zero. */
int lcdterm_set_picture(struct lcdterm *terminal, const struct lcdterm_picture *picture);
/* Waits until the display shows what has been written, and reports a bus error. */
int lcdterm_flush(struct lcdterm *terminal);
int lcdterm_ring_bell(struct lcdterm *terminal);

/* Claims the keys. It fails with -EBUSY while another program takes a secret. */
int lcdterm_claim(struct lcdterm *terminal, const struct lcdterm_entry *entry);
/* Begins the entry of a claim in line mode with @text. */
int lcdterm_start_entry(struct lcdterm *terminal, const char *text);
/* Drops the lines and keys that wait, and the entry that is being typed. */
int lcdterm_discard_input(struct lcdterm *terminal);
/*
 * Reads a line, or in raw mode a key, and returns its length. It waits for @timeout_ms, or
 * for ever if that is negative, and keeps the screen fresh meanwhile. It returns 0 if nothing
 * has come by then or a signal has been handled, and -ETIMEDOUT if the claim has timed out.
 */
int lcdterm_read(struct lcdterm *terminal, char *bytes, size_t size, int timeout_ms);

/*
 * Items: what a field asks for, and what a panel is made of
 */

/* Each value is a text, of the form that is shown here. */
enum lcdterm_type {
	LCDTERM_MENU,		/* holds other items; its value is the PIN, if it has one */
	LCDTERM_READING,	/* any text, which only the program sets */
	LCDTERM_SWITCH,		/* "on" or "off" */
	LCDTERM_CHOICE,		/* one of the choices */
	LCDTERM_NUMBER,		/* "-4.5" */
	LCDTERM_TIME,		/* "06:45" */
	LCDTERM_DATE,		/* "2027-01-31" */
	LCDTERM_IPV4,		/* "10.0.0.30" */
	LCDTERM_TEXT,		/* printable ASCII */
	LCDTERM_PASSWORD,	/* the same, but masked */
	LCDTERM_ACTION,		/* has no value; choosing it gives an event */
	LCDTERM_ALERT,		/* in no menu; covers the panel while its value is not "" */
};

/**
 * struct lcdterm_item - describes one item; leave zero what its type does not use
 * @type: see &enum lcdterm_type
 * @name: identifies it, in letters, digits, "_" and "-"; a field needs none
 * @label: what the person sees. An item without one is in no menu, but can be on the home screen.
 * @menu: the name of the menu that it is in, or NULL for the top one
 * @value: the value to begin with. For a menu, a PIN of digits or its hash from crypt().
 * @unit: number and reading: follows the value
 * @min: number: its least value. Numbers are texts, so that steps of 0.1 add up exactly.
 * @max: number: its greatest value
 * @step: number: "1" if NULL
 * @choices: choice: the texts, and then NULL
 * @allowed: text and password: the only characters that it may have
 * @confirm: action: the question to ask first
 * @decimals: number: the fewest to show; there are more if another number here has more
 * @min_length: text and password
 * @max_length: text and password: 0 for LCDTERM_MAX_LINE
 * @mask: password: the character to show; 0 for "*"
 * @stale_ms: reading: it shows as "--" once it has not been set for this long; 0 for never
 * @reserved: zero
 */
struct lcdterm_item {
	enum lcdterm_type type;
	const char *name;
	const char *label;
	const char *menu;
	const char *value;
	const char *unit;
	const char *min;
	const char *max;
	const char *step;
	const char *const *choices;
	const char *allowed;
	const char *confirm;
	unsigned int decimals;
	unsigned int min_length;
	unsigned int max_length;
	unsigned int mask;
	unsigned int stale_ms;
	unsigned int reserved[11];
};

/*
 * Fields: the editing of one value. Keys and the time go in, and a row of text comes out.
 */

struct lcdterm_field;

/* Backspace with nothing to delete, or a held Enter, cancels. */
#define LCDTERM_FIELD_CANCELS		(1 << 0)
/* Text and password: Up and Down pick the characters, even on a keypad. */
#define LCDTERM_FIELD_PICKS		(1 << 1)
/* Text and password: it is done, without Enter, at its greatest length. */
#define LCDTERM_FIELD_FINISHES_AT_MAX	(1 << 2)
/* Choice: a digit selects the choice of that number. */
#define LCDTERM_FIELD_NUMBERED		(1 << 3)
/* As in a panel: Left cancels where there are four arrows, and brackets mark what a knob changes. */
#define LCDTERM_FIELD_IN_PANEL		(1 << 4)

enum lcdterm_outcome { LCDTERM_EDITING, LCDTERM_REFUSED, LCDTERM_DONE, LCDTERM_CANCELLED };

/* @item is a choice, number, time, date, address, text or password. @keys: see lcdterm_get_keys(). */
struct lcdterm_field *lcdterm_field_new(const struct lcdterm_item *item, const char *keys,
					unsigned int flags);
/* Wipes what has been typed. @field may be NULL. */
void lcdterm_field_free(struct lcdterm_field *field);
/* @now_ms is of any clock that does not go back. */
enum lcdterm_outcome lcdterm_field_press(struct lcdterm_field *field, int key, int64_t now_ms);
/* The cells that it needs at least. */
unsigned int lcdterm_field_width(const struct lcdterm_field *field);
/*
 * Returns what to show in @width cells. *@cursor gets the cell for the cursor. These three
 * texts last until the next call for the field.
 */
const char *lcdterm_field_text(struct lcdterm_field *field, unsigned int width, unsigned int *cursor);
/* After LCDTERM_REFUSED: says in 16 cells what is allowed, or is "" for a key of no use. */
const char *lcdterm_field_refusal(const struct lcdterm_field *field);
/* After LCDTERM_DONE: the value. */
const char *lcdterm_field_value(struct lcdterm_field *field);
/* For a choice: the index of the one that is selected. */
unsigned int lcdterm_field_index(const struct lcdterm_field *field);

/*
 * Panels: a home screen, menus of items, alerts, and settings that last
 */

struct lcdterm_panel;

enum lcdterm_event_type {
	LCDTERM_CHANGED = 1,	/* the person has changed an item's value */
	LCDTERM_CHOSEN,		/* the person has chosen an action */
	LCDTERM_ACKNOWLEDGED,	/* the person has dismissed an alert */
	LCDTERM_PROBLEM,	/* the value describes a fault with the settings; the panel goes on */
};

/* The texts are never NULL, and last until the next event is taken. */
struct lcdterm_event {
	enum lcdterm_event_type type;
	const char *name;
	const char *value;
};

struct lcdterm_panel *lcdterm_panel_new(void);
/* Closes its terminal too. @panel may be NULL. */
void lcdterm_panel_free(struct lcdterm_panel *panel);
/* Adds a copy of @item at the end of its menu, which must have been added before. */
int lcdterm_panel_add(struct lcdterm_panel *panel, const struct lcdterm_item *item);
/*
 * Sets the home screen, once the items are there. In @text, {name} is an item's value with its
 * unit, {%H:%M} is the time as strftime() gives it, and {{ is a brace. A newline begins the
 * next row, and what follows a tab goes to the right edge.
 */
int lcdterm_panel_set_home(struct lcdterm_panel *panel, const char *text);
/* The panel returns home after this long without a key: 60000 at first, and 0 for never. */
void lcdterm_panel_set_idle(struct lcdterm_panel *panel, unsigned int idle_ms);
/* Returns home now. That wipes any half-typed entry, and locks any menu that has a PIN. */
void lcdterm_panel_go_home(struct lcdterm_panel *panel);
/* Takes the values that are in the file @path, if it exists, and keeps later changes there. */
int lcdterm_panel_load(struct lcdterm_panel *panel, const char *path);

/* Fails with -ENOENT for an unknown @name, and -EINVAL for a value that the item does not allow. */
int lcdterm_panel_set(struct lcdterm_panel *panel, const char *name, const char *value);
/* The text lasts until that value changes. */
const char *lcdterm_panel_get(struct lcdterm_panel *panel, const char *name);

/* Shows the panel on a screen of its own, or on that of "lcdtermctl run". @path: as for lcdterm_open(). */
int lcdterm_panel_open(struct lcdterm_panel *panel, const char *path);
/*
 * Runs the open panel until there is an event, and returns 1. It returns 0 after @timeout_ms,
 * unless that is negative, or when a signal has been handled.
 */
int lcdterm_panel_wait(struct lcdterm_panel *panel, int timeout_ms, struct lcdterm_event *event);
/*
 * For a loop of your own: poll this descriptor for input, for that many ms at most, or for
 * ever if they are negative. Then call lcdterm_panel_wait() with 0 until it returns 0.
 */
int lcdterm_panel_fd(const struct lcdterm_panel *panel);
int lcdterm_panel_timeout(const struct lcdterm_panel *panel);

/*
 * A panel without a device, for bindings, previews and tests. In each round, give it the time
 * and the keys; draw; save; and then take its events.
 */

/* Fails for a display of fewer than 8 columns. @keys: see lcdterm_get_keys(). */
int lcdterm_panel_set_display(struct lcdterm_panel *panel, unsigned int cols, unsigned int rows,
			      const char *keys);
/* @now_ms never goes back. @wall_ms counts from 1970, and is for the clock. */
void lcdterm_panel_set_time(struct lcdterm_panel *panel, int64_t now_ms, int64_t wall_ms);
/* Takes a key of a raw claim with LCDTERM_ENTRY_KNOB. */
void lcdterm_panel_press(struct lcdterm_panel *panel, int key);

/**
 * struct lcdterm_drawing - what a panel looks like; the texts last until the next drawing
 * @rows: its rows, each of full width and ended by a newline
 * @escapes: what to write to a terminal to show it, or "" if nothing has changed
 * @cursor: the cell that has the cursor, or -1
 * @rings: the bell is to ring
 * @is_secret: the keys are to be claimed with LCDTERM_ENTRY_SECRET
 * @timeout_ms: when the panel needs the time again, or -1 if it does not
 */
struct lcdterm_drawing {
	const char *rows;
	const char *escapes;
	int cursor;
	int rings;
	int is_secret;
	int timeout_ms;
};

const struct lcdterm_drawing *lcdterm_panel_draw(struct lcdterm_panel *panel);
/* Writes the settings if they have changed. A failure becomes an event, and a notice to draw. */
void lcdterm_panel_save(struct lcdterm_panel *panel);
/* Returns 1 and the oldest event, or 0 if there is none. */
int lcdterm_panel_next_event(struct lcdterm_panel *panel, struct lcdterm_event *event);

/* Returns a hash of a PIN of 4 to 16 digits, for a menu's value. The caller frees it. */
char *lcdterm_hash_pin(const char *pin);

#ifdef __cplusplus
}
#endif

#endif
