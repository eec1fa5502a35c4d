/* SPDX-License-Identifier: GPL-2.0 */
/* The question that ask shows, and takes away again if no answer comes. */
#ifndef PROMPT_H
#define PROMPT_H

#include "device.h"

/* The driver begins an entry on the next row if fewer cells than this are left. */
#define MIN_FIELD_WIDTH	2

/*
 * Leaves the cursor where the row has @room cells left. Returns the text that erases the
 * prompt and the entry, which a signal writes from now on.
 */
const char *prompt_show(struct device *device, const struct options *options, unsigned int room);
/* These write @erase, and return the exit status. */
int prompt_cancel(struct device *device, const char *erase, const struct options *options);
int prompt_time_out(struct device *device, const char *erase);

#endif
