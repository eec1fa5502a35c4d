// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out how coarse the clock is. The kernel does not say: counters run at
 * anything from 1 MHz to several GHz, and all claim a resolution of 1 ns.
 */

#include <linux/minmax.h>

#include "wait.h"

/* Several, since an interrupt can stretch any one. */
#define SAMPLES		8

int wait_tick_ns;

/* The smallest step that the clock is seen to take is a tick or more. */
void wait_measure_tick(void)
{
	s64 least_ns = NSEC_PER_SEC;

	for (int i = 0; i < SAMPLES; i++) {
		ktime_t before = ktime_get(), after;

		do {
			after = ktime_get();
		} while (after == before);
		least_ns = min(least_ns, ktime_sub(after, before));
	}
	/* Both readings were rounded to whole nanoseconds. */
	wait_tick_ns = least_ns + 1;
}
