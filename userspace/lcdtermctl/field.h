/* SPDX-License-Identifier: GPL-2.0 */
/* An answer that one of the library's fields edits, in the rest of the prompt's row. */
#ifndef FIELD_H
#define FIELD_H

#include "device.h"

/* Shows the prompt, prints the answer, and returns the exit status. @flags are LCDTERM_FIELD_*. */
int ask_in_field(struct device *device, const struct options *options,
		 const struct lcdterm_item *item, unsigned int flags);

#endif
