/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_BOARD_TIMER_H
#define LCDTERM_BOARD_TIMER_H

#include <linux/hrtimer.h>
#include <linux/version.h>

/* Hardware does not wait for a thread, so this is hard even on PREEMPT_RT. */
static inline void board_timer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*tick)(struct hrtimer *))
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	timer->function = tick;
#else
	hrtimer_setup(timer, tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
#endif
}

#endif
