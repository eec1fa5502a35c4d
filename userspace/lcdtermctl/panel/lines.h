/* SPDX-License-Identifier: GPL-2.0 */
/* How a panel talks to its program: lines of NAME VALUE, in and out. */
#ifndef PANEL_LINES_H
#define PANEL_LINES_H

#include "lib/lcdterm.h"

/* Starts out zeroed, and so reads standard input. */
struct value_reader {
	/* -1 once the input has ended. */
	int fd;
	unsigned long lines;
	size_t length;
	char line[2 * LCDTERM_MAX_LINE];
};

/* Reads once, and sets the values of the lines that are then whole. A wrong line is only reported. */
void read_values(struct value_reader *reader, struct lcdterm_panel *panel);
void print_value(const char *name, const char *value);
void print_event(const struct lcdterm_event *event);

#endif
