/* SPDX-License-Identifier: GPL-2.0 */
/* Waits that are never shorter than asked for, however slowly the counter runs. */
#ifndef LCDTERM_WAIT_H
#define LCDTERM_WAIT_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/processor.h>
#include <linux/timekeeping.h>

/* A sleep overshoots by about this much, so it ends early and the rest spins. */
#define WAIT_WAKEUP_NS		5500
#define WAIT_MIN_SLEEP_NS	10000
/* A counter slower than 1 MHz does not drive ndelay(), which then counts loops. */
#define WAIT_MAX_DELAY_TICK_NS	1001

/* At least one tick of the system's counter; constant after wait_measure_tick(). */
extern int wait_tick_ns;

void wait_measure_tick(void);

/*
 * Any context. Two ticks are added, since ndelay() rounds down to whole ticks
 * and the first of them may be almost over.
 */
static __always_inline void wait_ns(unsigned int ns)
{
	ndelay(ns + 2 * min(wait_tick_ns, WAIT_MAX_DELAY_TICK_NS));
}

/* Process context. Gives up the CPU whenever that is worth it. */
static inline void wait_until(ktime_t deadline)
{
	s64 left_ns;

	/* The timestamp that @deadline was reckoned from may be a tick old. */
	deadline += wait_tick_ns;
	while ((left_ns = ktime_sub(deadline, ktime_get())) > 0) {
		if (left_ns >= WAIT_MIN_SLEEP_NS) {
			unsigned long us = ktime_to_us(left_ns - WAIT_WAKEUP_NS);

			usleep_range(us, us + 1);
		} else {
			cpu_relax();
		}
	}
}

#endif
