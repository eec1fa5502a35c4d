/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DEVICE_H
#define DEVICE_H

#include <poll.h>
#include <stdio.h>

#include "options.h"
#include "uapi/lcdterm.h"

#define KEY_TIMED_OUT	(-1)

/* "run" names in this variable the descriptor by which its command can join its screen. */
#define SCREEN_VARIABLE	"LCDTERM_SCREEN_FD"

/* The size of a cell. */
#define DOTS_ACROSS	5
#define DOTS_DOWN	8

/* Every function here exits with a message if it fails. */
struct device {
	const char *path;
	int fd;
	struct lcdterm_info info;
	/* Collects output, which device_send() writes in one piece. */
	FILE *out;
	char *collected;
	size_t collected_size;
};

/* Under "run", this joins its screen. */
void device_open(struct device *device, const char *path);
/* This stays on the shared screen, from where it may move once. */
void device_open_shared(struct device *device, const char *path);
void device_new_screen(struct device *device, const struct lcdterm_new_screen *options);
struct lcdterm_state device_state(const struct device *device);
/* Fills in the path of the terminal's sysfs file @name. */
void device_sysfs_path(const struct device *device, const char *name, char *path, size_t size);
void device_ioctl(struct device *device, unsigned long request, void *argument);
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

void device_ring_bell(const struct device *device);

/* Is there a matrix or an input device? */
bool device_has_keys(const struct device *device);
/* The rest of another prompt's PIN stays discarded. Returns false if a secret has the keys. */
bool device_try_to_claim(struct device *device, const struct lcdterm_entry *entry);
void device_take_keys(struct device *device, const struct lcdterm_entry *entry);
/* Opens the terminal and takes its keys one by one, with the time-out of @options. */
void device_open_for_keys(struct device *device, const struct options *options);
/* As poll() without a time-out, but the screen does not go stale meanwhile. */
void device_wait(struct device *device, struct pollfd *fds, unsigned int count);
/* Returns the number of bytes, or KEY_TIMED_OUT. */
int device_read(struct device *device, char *bytes, size_t size);
int device_read_key(struct device *device);
/* Says so, and returns the exit status. */
int timed_out(void);
const char *key_name(int key);

#endif
