/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_PAINTER_H
#define LCDTERM_PAINTER_H

#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "term/frame.h"

struct display;
struct screen;

/**
 * struct painter - keeps a display in step with a screen
 * @display: used by @work alone
 * @frame: likewise
 * @work: does all the drawing
 * @painted: woken after each attempt, and at the end
 * @lock: the screen's lock, which also guards everything below
 * @screen: what to show
 * @wanted: counts changes of @screen
 * @attempted: the value of @wanted that the last attempt drew
 * @retry_ms: 0 if that attempt went well, else the pause before the next
 * @reset_wanted: the display is to be initialised first
 * @stopped: the display must not be used any more
 */
struct painter {
	struct display *display;
	struct frame frame;
	struct delayed_work work;
	wait_queue_head_t painted;
	struct mutex *lock;
	const struct screen *screen;
	unsigned long wanted;
	unsigned long attempted;
	unsigned int retry_ms;
	bool reset_wanted;
	bool stopped;
};

void painter_init(struct painter *painter, struct display *display,
		  const struct screen *screen, struct mutex *lock);
void painter_stop(struct painter *painter);
int painter_wait(struct painter *painter);

/* With the screen's lock held. These never wait for the display. */
void painter_update(struct painter *painter);
void painter_reinit(struct painter *painter);

#endif
