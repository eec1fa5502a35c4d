/* SPDX-License-Identifier: GPL-2.0 */
/* The state of an open /dev/lcdterm, which file.c and ioctl.c share. */
#ifndef LCDTERM_CLIENT_H
#define LCDTERM_CLIENT_H

#include <linux/mutex.h>

#include "term/parser.h"
#include "uapi/lcdterm.h"

struct file;

/**
 * struct client - one open file
 * @terminal: counted reference
 * @parser: its place in what it writes; under the terminal's lock
 * @read_lock: guards the rest; taken before the terminal's lock
 * @claim: its hold on the keys, or NULL; changed under both locks, so either allows reading it
 * @line_is_private: @line came from @claim, and must never go to another file
 * @unread: bytes at @next that this file has taken and not yet returned
 * @next: the first unread byte of @line
 * @line: a whole line is taken at once, so that no other file gets a part
 */
struct client {
	struct terminal *terminal;
	struct parser parser;
	struct mutex read_lock;
	struct claim *claim;
	bool line_is_private;
	size_t unread;
	u8 *next;
	u8 line[LCDTERM_MAX_LINE + 1];
};

long terminal_file_ioctl(struct file *file, unsigned int command, unsigned long argument);

#endif
