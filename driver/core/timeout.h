/* SPDX-License-Identifier: GPL-2.0 */
/* Delayed work that is on time. */
#ifndef LCDTERM_TIMEOUT_H
#define LCDTERM_TIMEOUT_H

#include <linux/jiffies.h>

/*
 * The timer wheel lets a long timer fire up to an eighth late. This aims early
 * instead; the work looks at the clock and queues itself for the rest.
 */
static inline unsigned long jiffies_not_beyond(s64 ms)
{
	return ms > 0 ? msecs_to_jiffies(ms - (ms >> 3)) : 0;
}

#endif
