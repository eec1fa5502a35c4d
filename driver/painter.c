// SPDX-License-Identifier: GPL-2.0
/*
 * Copies the screen to the display from a workqueue. The lock is held only to
 * take a snapshot, so writers never wait for the bus, and changes that come
 * faster than the bus can carry them merge into the next frame. After an error
 * the display is reset and drawn anew, with ever longer pauses.
 */

#include <linux/cleanup.h>
#include <linux/device.h>

#include "display/display.h"
#include "painter.h"
#include "term/screen.h"

#define MIN_RETRY_MS	10U
#define MAX_RETRY_MS	1000U

static void schedule_paint(struct painter *painter, unsigned int delay_ms)
{
	if (!painter->stopped)
		mod_delayed_work(system_highpri_wq, &painter->work,
				 msecs_to_jiffies(delay_ms));
}

static void note_failure(struct painter *painter, int err)
{
	if (!painter->retry_ms)
		dev_err_ratelimited(painter->display->dev, "%s (error %d)\n",
				    display_strerror(err), err);
	atomic_long_inc(&painter->display->errors);
	painter->retry_ms = clamp(2 * painter->retry_ms, MIN_RETRY_MS, MAX_RETRY_MS);
	painter->reset_wanted = true;
	schedule_paint(painter, painter->retry_ms);
}

static void paint(struct painter *painter)
{
	struct display *display = painter->display;
	unsigned long generation;
	bool reset;
	int err = 0;

	scoped_guard(mutex, painter->lock) {
		reset = painter->reset_wanted;
		painter->reset_wanted = false;
	}
	if (reset)
		err = display->ops->reset(display);

	scoped_guard(mutex, painter->lock) {
		screen_render(painter->screen, &painter->frame);
		generation = painter->wanted;
	}
	if (!err)
		err = display->ops->show(display, &painter->frame);

	guard(mutex)(painter->lock);
	if (err) {
		note_failure(painter, err);
	} else {
		painter->retry_ms = 0;
		if (generation != painter->wanted || painter->reset_wanted)
			schedule_paint(painter, 0);
		if (painter->reset_wanted)
			return;
	}
	WRITE_ONCE(painter->attempted, generation);
	wake_up_all(&painter->painted);
}

static void painter_work(struct work_struct *work)
{
	paint(container_of(work, struct painter, work.work));
}

void painter_update(struct painter *painter)
{
	lockdep_assert_held(painter->lock);

	painter->wanted++;
	if (!painter->retry_ms)
		schedule_paint(painter, 0);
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
	return painter->stopped ? -ENODEV : painter->retry_ms ? -EIO : 0;
}

void painter_init(struct painter *painter, struct display *display,
		  const struct screen *screen, struct mutex *lock)
{
	painter->display = display;
	painter->screen = screen;
	painter->lock = lock;
	painter->reset_wanted = true;
	INIT_DELAYED_WORK(&painter->work, painter_work);
	init_waitqueue_head(&painter->painted);
}

/* Draws what is still due; the display is not touched after that. */
void painter_stop(struct painter *painter)
{
	scoped_guard(mutex, painter->lock)
		WRITE_ONCE(painter->stopped, true);
	cancel_delayed_work_sync(&painter->work);
	if (painter->attempted != painter->wanted && !painter->retry_ms)
		paint(painter);
	wake_up_all(&painter->painted);
}
