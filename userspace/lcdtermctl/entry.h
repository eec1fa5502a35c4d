/* SPDX-License-Identifier: GPL-2.0 */
/* What ask's options demand of the line, whether it is typed or picked. */
#ifndef ENTRY_H
#define ENTRY_H

#include "options.h"
#include "uapi/lcdterm.h"

/* Exits with a message for whatever the driver would refuse, in --text too. */
struct lcdterm_entry entry_from_options(const struct options *options);
bool entry_allows(const struct lcdterm_entry *entry, int character);

/* A script that gives neither a time-out nor one of the newer options counts on an answer. */
static inline bool can_cancel(const struct options *options)
{
	return options->cancel || options->type || options->timeout_ms;
}

#endif
