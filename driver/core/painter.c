// SPDX-License-Identifier: GPL-2.0
/*
 * Copies the screen to the display from a workqueue. The lock is held only to
 * take a snapshot, so writers never wait for the bus, and changes that come
 * faster than the bus can carry them merge into the next frame. After an error
 * the display is reset and drawn anew, with ever longer pauses.
 *
 * Self-repair takes one short step after each frame. A round begins just after
 * a key's echo if it can, since the next key is then furthest away.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "compat.h"
#include "display/display.h"
#include "lib/workqueues.h"
#include "term/screen.h"
#include "painter.h"

#define MIN_RETRY_MS	10U
#define MAX_RETRY_MS	1000U
/* How long a writer pauses for a key: enough for a worker to wake and send one byte. */
#define STEP_ASIDE_US	50
#define MAX_BREAK_OFFS	4

/*
 * In percent of the repair interval. A round may begin after a key's echo once 50% has
 * passed. Otherwise the timer begins it between 75% and 80%, which leaves 20% for the round.
 */
#define REPAIR_AFTER_KEY	50
#define REPAIR_MAY_BEGIN	75
#define REPAIR_MUST_BEGIN	80

/**
 * enum turn_kind - what one run of the work does
 * @TURN_FRAME: it shows a frame
 * @TURN_RESET: it resets the display, and then shows a frame
 * @TURN_REPAIR: it shows a frame, and then takes a step of repair
 */
enum turn_kind { TURN_FRAME, TURN_RESET, TURN_REPAIR };

static void paint_soon(struct painter *painter)
{
	if (painter->state == PAINTER_RUNNING)
		queue_work(lcdterm_wq, &painter->work);
}

/* This uses an hrtimer, because delayed work can be late by an eighth of its delay. */
static void paint_at(struct painter *painter, ktime_t earliest, ktime_t latest)
{
	if (painter->state == PAINTER_RUNNING)
		hrtimer_start_range_ns(&painter->timer, earliest, ktime_sub(latest, earliest),
				       HRTIMER_MODE_ABS);
}

static enum hrtimer_restart painter_tick(struct hrtimer *timer)
{
	queue_work(lcdterm_wq, &container_of(timer, struct painter, timer)->work);
	return HRTIMER_NORESTART;
}

static bool repairs(const struct painter *painter)
{
	return painter->repair_interval_ms && painter->display->ops->repair;
}

static ktime_t repair_time(const struct painter *painter, unsigned int percent)
{
	return ktime_add_ms(painter->repair_began, painter->repair_interval_ms * percent / 100);
}

/*
 * Each key breaks off the frame under way, and a new one is taken. If keys came faster
 * than frames, no frame would ever be finished, and fsync() and repair would starve. So
 * after MAX_BREAK_OFFS the frame is kept until it is done, and only the keys' cells change.
 */
static void take_frame(struct painter *painter)
{
	lockdep_assert_held(painter->lock);
	if (painter->break_offs < MAX_BREAK_OFFS || painter->state != PAINTER_RUNNING) {
		screen_render(painter->last ?: painter->screen, &painter->frame);
		painter->rendered = painter->wanted;
	} else {
		screen_render_one(painter->screen, &painter->frame, painter->echo_cell);
	}
	painter->frame.first = painter->display->hurry ? painter->echo_cell : 0;
	WRITE_ONCE(painter->display->hurry, false);
}

static enum turn_kind begin_turn(struct painter *painter)
{
	ktime_t now = ktime_get();
	bool echo;

	guard(mutex)(painter->lock);
	echo = painter->display->hurry;
	take_frame(painter);

	if (painter->reset_wanted) {
		painter->reset_wanted = false;
		painter->repair_began = now;
		painter->repair_step = 0;
		return TURN_RESET;
	}
	if (!repairs(painter) || painter->state != PAINTER_RUNNING)
		return TURN_FRAME;
	if (painter->repair_step ||
	    !ktime_before(now, repair_time(painter, echo ? REPAIR_AFTER_KEY : REPAIR_MAY_BEGIN)))
		return TURN_REPAIR;
	return TURN_FRAME;
}

/* Runs without the lock. Returns an &enum display_result or an errno. */
static int take_turn(struct painter *painter, enum turn_kind kind)
{
	struct display *display = painter->display;
	int result;

	if (kind == TURN_RESET) {
		dev_dbg(display->dev, "resetting the display\n");
		result = display->ops->reset(display);
		if (result != DISPLAY_DONE)
			return result;
		/*
		 * A reset is slow, so the frame may be out of date. But if another reset has
		 * been asked for, a newer frame would let that writer's fsync() return too early.
		 */
		scoped_guard(mutex, painter->lock)
			if (!painter->reset_wanted)
				take_frame(painter);
	}
	result = display->ops->show(display, &painter->frame);
	if (result != DISPLAY_DONE || kind != TURN_REPAIR)
		return result;
	return display->ops->repair(display, &painter->frame, painter->repair_step);
}

static void retry_later(struct painter *painter, int failure)
{
	ktime_t retry;

	lockdep_assert_held(painter->lock);
	if (!painter->retry_ms && __ratelimit(&painter->complaints))
		display_log_failure(painter->display, failure);
	atomic_long_inc(&painter->display->errors);
	painter->retry_ms = clamp(2 * painter->retry_ms, MIN_RETRY_MS, MAX_RETRY_MS);
	painter->reset_wanted = true;
	dev_dbg(painter->display->dev, "failure %d: retrying in %u ms\n", failure,
		painter->retry_ms);

	/* A write during the failed attempt must not cut the pause short. */
	cancel_work(&painter->work);
	retry = ktime_add_ms(ktime_get(), painter->retry_ms);
	paint_at(painter, retry, retry);
}

static void plan_next_turn(struct painter *painter)
{
	if (painter->repair_step || painter->rendered != painter->wanted || painter->reset_wanted)
		paint_soon(painter);
	else if (repairs(painter))
		paint_at(painter, repair_time(painter, REPAIR_MAY_BEGIN),
			 repair_time(painter, REPAIR_MUST_BEGIN));
}

static void paint(struct painter *painter)
{
	ktime_t began = ktime_get();
	enum turn_kind kind = begin_turn(painter);
	int result = take_turn(painter, kind);

	guard(mutex)(painter->lock);
	if (result == DISPLAY_BROKEN_OFF) {
		painter->break_offs++;
		paint_soon(painter);
		return;
	}

	painter->break_offs = 0;
	if (result < 0) {
		retry_later(painter, result);
	} else {
		painter->retry_ms = 0;
		if (kind == TURN_REPAIR && !painter->repair_step)
			painter->repair_began = began;
		painter->repair_step = result == DISPLAY_MORE_STEPS ? painter->repair_step + 1 : 0;
		plan_next_turn(painter);
	}
	WRITE_ONCE(painter->echo_due, painter->display->hurry && result >= 0);
	WRITE_ONCE(painter->attempted, painter->rendered);
	wake_up_all(&painter->painted);
}

static void painter_work(struct work_struct *work)
{
	paint(container_of(work, struct painter, work));
}

/* The screen has changed. */
void painter_update(struct painter *painter)
{
	lockdep_assert_held(painter->lock);

	painter->wanted++;
	if (!painter->retry_ms)
		paint_soon(painter);
}

/* The earlier screen is not used after this, so it may be freed. */
void painter_change_screen(struct painter *painter, const struct screen *screen)
{
	painter->screen = screen;
	painter->break_offs = 0;
	painter_update(painter);
}

/* A key has been queued for the editor. */
void painter_expect_key(struct painter *painter)
{
	atomic_inc(&painter->keys_coming);
}

/*
 * A writer calls this before each write. If that writer never sleeps, the scheduler may
 * leave it the CPU while the work items with a key are ready to run: until the next tick,
 * or for a second if it is a real-time task. So the writer pauses while a key is under way.
 */
void painter_let_keys_pass(struct painter *painter)
{
	if (atomic_read(&painter->keys_coming) || READ_ONCE(painter->echo_due))
		usleep_range(STEP_ASIDE_US, 2 * STEP_ASIDE_US);
}

/* An expected key has reached the screen: break off the frame under way, and show its cell first. */
void painter_echo(struct painter *painter)
{
	bool running = painter->state == PAINTER_RUNNING;

	WRITE_ONCE(painter->display->hurry, running);
	WRITE_ONCE(painter->echo_due, running && !painter->retry_ms);
	/* Whoever finds no key coming must also find what the last one has done. */
	atomic_dec_return_release(&painter->keys_coming);
	painter->echo_cell = max(screen_position(painter->screen), 1U) - 1;
	painter_update(painter);
}

/* Initialise the display anew, and then draw everything. */
void painter_reinit(struct painter *painter)
{
	painter->reset_wanted = true;
	painter_update(painter);
}

void painter_set_repair_interval(struct painter *painter, u32 interval_ms)
{
	WRITE_ONCE(painter->repair_interval_ms, interval_ms);
	painter_update(painter);
}

static bool has_attempted(struct painter *painter, unsigned long generation)
{
	return (long)(READ_ONCE(painter->attempted) - generation) >= 0 ||
	       READ_ONCE(painter->state) == PAINTER_GONE;
}

/* Sleeps until the glass shows the screen as it is now, or cannot. */
int painter_wait(struct painter *painter)
{
	unsigned long generation;

	scoped_guard(mutex, painter->lock)
		generation = painter->wanted;
	if (wait_event_interruptible(painter->painted, has_attempted(painter, generation)))
		return -ERESTARTSYS;

	guard(mutex)(painter->lock);
	if (painter->state == PAINTER_GONE)
		return -ENODEV;
	return painter->retry_ms ? -EIO : 0;
}

void painter_init(struct painter *painter, struct display *display,
		  const struct screen *screen, struct mutex *lock)
{
	painter->display = display;
	painter->screen = screen;
	painter->lock = lock;
	painter->reset_wanted = true;
	ratelimit_state_init(&painter->complaints, 60 * HZ, 3);
	ratelimit_set_flags(&painter->complaints, RATELIMIT_MSG_ON_RELEASE);
	INIT_WORK(&painter->work, painter_work);
	hrtimer_setup(&painter->timer, painter_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	init_waitqueue_head(&painter->painted);
}

/* Draws what is still due; the display is not touched after that. */
void painter_stop(struct painter *painter)
{
	scoped_guard(mutex, painter->lock)
		WRITE_ONCE(painter->state, PAINTER_STOPPED);
	hrtimer_cancel(&painter->timer);
	cancel_work_sync(&painter->work);
	if (!has_attempted(painter, READ_ONCE(painter->wanted)) || painter->retry_ms)
		paint(painter);
	if (painter->display->ops->rest)
		painter->display->ops->rest(painter->display);
}

/* Stops with @last on the glass, unless that is NULL, whatever becomes of the screen meanwhile. */
void painter_stop_at(struct painter *painter, const struct screen *last)
{
	scoped_guard(mutex, painter->lock) {
		painter->last = last;
		painter_update(painter);
	}
	painter_stop(painter);

	guard(mutex)(painter->lock);
	painter->last = NULL;
}

/* The display may have been without power meanwhile. */
void painter_restart(struct painter *painter)
{
	guard(mutex)(painter->lock);
	WRITE_ONCE(painter->state, PAINTER_RUNNING);
	painter->retry_ms = 0;
	painter_reinit(painter);
}

/* Call it after painter_stop() if there will be no restart, so that no one waits for ever. */
void painter_let_go(struct painter *painter)
{
	scoped_guard(mutex, painter->lock)
		WRITE_ONCE(painter->state, PAINTER_GONE);
	wake_up_all(&painter->painted);
}
