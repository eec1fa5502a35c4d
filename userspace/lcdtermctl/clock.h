/* SPDX-License-Identifier: GPL-2.0 */
/* Time for animations, which setting the date does not disturb. */
#ifndef CLOCK_H
#define CLOCK_H

#include <time.h>

static inline long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

#endif
