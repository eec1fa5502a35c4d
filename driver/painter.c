// SPDX-License-Identifier: GPL-2.0
/*
 * Copies the screen to the display from a workqueue. The lock is held only to
 * take a snapshot, so writers never wait for the bus, and changes that come
 * faster than the bus can carry them merge into the next frame.
 */

#include <linux/cleanup.h>

#include "display/display.h"
#include "painter.h"
#include "term/screen.h"

static void paint(struct work_struct *work)
{
	struct painter *painter = container_of(work, struct painter, work);
	struct display *display = painter->display;
	unsigned long generation;
	bool reset;
	int err = 0;

	scoped_guard(mutex, painter->lock) {
		screen_render(painter->screen, &painter->frame);
		generation = painter->wanted;
		reset = painter->reset_wanted || painter->error;
		painter->reset_wanted = false;
	}

	if (reset)
		err = display->ops->reset(display);
	if (!err)
		err = display->ops->show(display, &painter->frame);

	scoped_guard(mutex, painter->lock) {
		WRITE_ONCE(painter->attempted, generation);
		painter->error = err;
	}
	wake_up_all(&painter->painted);
}

void painter_update(struct painter *painter)
{
	lockdep_assert_held(painter->lock);

	painter->wanted++;
	if (!painter->stopped)
		queue_work(system_highpri_wq, &painter->work);
}

void painter_reinit(struct painter *painter)
{
	painter->reset_wanted = true;
	painter_update(painter);
}

static bool has_attempted(struct painter *painter, unsigned long generation)
{
	return (long)(READ_ONCE(painter->attempted) - generation) >= 0 ||
	       READ_ONCE(painter->stopped);
}

/* Sleeps until the glass shows the screen as it is now, or cannot. */
int painter_wait(struct painter *painter)
{
	unsigned long generation;

	scoped_guard(mutex, painter->lock)
		generation = painter->wanted;
	if (wait_event_interruptible(painter->painted,
				     has_attempted(painter, generation)))
		return -ERESTARTSYS;

	guard(mutex)(painter->lock);
	return painter->stopped ? -ENODEV : painter->error;
}

void painter_init(struct painter *painter, struct display *display,
		  const struct screen *screen, struct mutex *lock)
{
	painter->display = display;
	painter->screen = screen;
	painter->lock = lock;
	painter->reset_wanted = true;
	INIT_WORK(&painter->work, paint);
	init_waitqueue_head(&painter->painted);
}

/* Draws what is still due; the display is not touched after that. */
void painter_stop(struct painter *painter)
{
	scoped_guard(mutex, painter->lock)
		WRITE_ONCE(painter->stopped, true);
	flush_work(&painter->work);
	wake_up_all(&painter->painted);
}
