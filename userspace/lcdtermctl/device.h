/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DEVICE_H
#define DEVICE_H

#include <poll.h>
#include <stdio.h>

#include "lib/lcdterm.h"
#include "options.h"

#define KEY_TIMED_OUT	(-1)

/* The size of a cell. */
#define DOTS_ACROSS	5
#define DOTS_DOWN	8

/* Every function here exits with a message if it fails. */
struct device {
	struct lcdterm *terminal;
	const char *path;
	int fd;
	struct lcdterm_info info;
	/* Collects output, which device_send() writes in one piece. */
	FILE *out;
	char *collected;
	size_t collected_size;
};

/* Takes the @result of one of the library's functions, and returns it unless that has failed. */
int check(int result);
/* Returns the @path that the user gave, unless it is empty. */
const char *check_path(const char *path);

/* Under "run", this joins its screen. */
void device_open(struct device *device, const char *path);
/* This stays on the shared screen, from where it may move once. */
void device_open_shared(struct device *device, const char *path);
/* A bus error does not fail this: the driver draws the screen again when the bus is back. */
void device_send(struct device *device);
/*
 * Sends, and waits until the display shows it. A bus error does fail this, so a command that
 * keeps drawing calls it only at its end.
 */
void device_show(struct device *device);

/* From now on, a signal that ends the program first writes @text to the terminal. */
void device_write_on_signal(const struct device *device, const char *text);

/* Draws at a place, counted from 0, and then puts the cursor back. */
void device_begin_at(struct device *device, unsigned int row, unsigned int col);
void device_end_at(struct device *device);
/* Sends, and returns the column, from 0, that the next character would take. */
unsigned int device_cursor_col(struct device *device);

/* Is there a matrix or an input device? */
bool device_has_keys(const struct device *device);
/* See lcdterm_get_keys(). */
const char *device_keys(struct device *device);
/* The rest of another prompt's PIN stays discarded. Returns false if a secret has the keys. */
bool device_try_to_claim(struct device *device, const struct lcdterm_entry *entry);
void device_take_keys(struct device *device, const struct lcdterm_entry *entry);
/* As poll() without a time-out, but the screen does not go stale meanwhile. */
void device_wait(struct device *device, struct pollfd *fds, unsigned int count);
/* Returns the number of bytes, or KEY_TIMED_OUT. */
int device_read(struct device *device, char *bytes, size_t size);
int device_read_key(struct device *device);
/* Says so, and returns the exit status. */
int timed_out(void);
const char *key_name(int key);

#endif
