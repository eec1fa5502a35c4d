/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FRAME_H
#define FRAME_H

#include <stddef.h>

#include "screen.h"

/* What draws a whole screen, on a terminal in any state. */
struct frame {
	size_t size;
	/* The driver takes this much in one piece. The largest screen needs less. */
	char bytes[4096];
};

void frame_compose(struct frame *frame, const struct screen *screen);

#endif
