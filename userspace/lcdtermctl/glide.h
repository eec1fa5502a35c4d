/* SPDX-License-Identifier: GPL-2.0 */
/* Shows text that is too long: it rests, moves until its end shows, rests, and starts over. */
#ifndef GLIDE_H
#define GLIDE_H

#include <stddef.h>

#define GLIDE_TICK_MS		300
#define GLIDE_REST_TICKS	4

/* The ticks of one round; 0 if @count cells fit in @width. */
static inline size_t glide_ticks(size_t count, size_t width)
{
	return count > width ? count - width - 1 + 2 * GLIDE_REST_TICKS : 0;
}

/* The cell that is at the left edge after @tick ticks. */
static inline size_t glide_first(size_t count, size_t width, size_t tick)
{
	if (count <= width)
		return 0;
	tick %= glide_ticks(count, width);
	if (tick < GLIDE_REST_TICKS)
		return 0;
	tick -= GLIDE_REST_TICKS - 1;
	return tick < count - width ? tick : count - width;
}

#endif
