/* SPDX-License-Identifier: GPL-2.0 */
/* A line for terminals that have only Up, Down and Enter. */
#ifndef PICK_H
#define PICK_H

#include "device.h"

/* Has the terminal no key that could type a character that @entry allows? */
bool must_pick(const struct device *device, const struct lcdterm_entry *entry);
/* Prints the line, and returns the exit status. */
int take_picked_line(struct device *device, const struct options *options,
		     const struct lcdterm_entry *entry);

#endif
