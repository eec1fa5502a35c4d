/* SPDX-License-Identifier: GPL-2.0 */
/* Breaks lines between words. */
#ifndef WRAP_H
#define WRAP_H

#include "text.h"

/* Starts out zeroed, but for the first three fields. */
struct wrapper {
	struct text_reader *reader;
	/* The most cells of a row, or 0 to leave the lines whole. */
	size_t width;
	/* The cells that earlier text has taken of the first row; fewer than @width. */
	size_t taken;
	/* The latest line, and the first of its cells that has not been handed out. */
	struct cells line;
	size_t next;
};

/* @row is good until the next call. Returns false at the end of the text. */
bool wrap_next_row(struct wrapper *wrapper, struct cells *row);

#endif
