/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_WAIT_H
#define LCDTERM_WAIT_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/timekeeping.h>

/* A tick of the slowest counter in common use, 19.2 MHz. */
#define WAIT_TICK_NS		53
/* A sleep overshoots by about this much, so it ends early and the rest spins. */
#define WAIT_WAKEUP_NS		5500
#define WAIT_MIN_SLEEP_NS	10000

/* ndelay() rounds down to whole ticks, and its first may be almost over. */
static __always_inline void wait_ns(unsigned int ns)
{
	ndelay(ns + 2 * WAIT_TICK_NS);
}

/* Process context. Gives up the CPU whenever that is worth it. */
static inline void wait_until(ktime_t deadline)
{
	s64 left_ns = ktime_sub(deadline, ktime_get());

	if (left_ns >= WAIT_MIN_SLEEP_NS) {
		unsigned long us = ktime_to_us(left_ns - WAIT_WAKEUP_NS);

		usleep_range(us, us + 1);
		left_ns = ktime_sub(deadline, ktime_get());
	}
	/* The timestamp that @deadline was reckoned from may be a tick old. */
	if (left_ns > -WAIT_TICK_NS)
		ndelay(left_ns + 2 * WAIT_TICK_NS);
}

#endif
