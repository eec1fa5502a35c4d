/* SPDX-License-Identifier: GPL-2.0 */
/* The lines that status shows. */
#ifndef REPORT_H
#define REPORT_H

#include "text.h"

/* Starts out zeroed. */
struct report {
	struct cells *lines;
	size_t count;
};

/* Replaces the lines with the present state, worded for rows of @cols. Some may be longer. */
void report_update(struct report *report, unsigned int cols);

#endif
