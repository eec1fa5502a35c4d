/* SPDX-License-Identifier: GPL-2.0 */
/* Keeps the glass in step with the screen. */
#ifndef LCDTERM_PAINTER_H
#define LCDTERM_PAINTER_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "term/frame.h"

struct display;
struct screen;

/**
 * enum painter_state - whether a painter may use its display
 * @PAINTER_RUNNING: it may
 * @PAINTER_STOPPED: it must not queue its work, as during a suspend
 * @PAINTER_GONE: the display has been unbound, so nothing will be drawn again
 */
enum painter_state { PAINTER_RUNNING, PAINTER_STOPPED, PAINTER_GONE };

/**
 * struct painter - keeps a display in step with a screen
 * @display: its ops are called by @work, or by painter_stop() once @work is cancelled
 * @frame: the snapshot of @screen that @work is drawing
 * @work: does all the drawing
 * @timer: queues @work for a retry or a round of repair
 * @keys_coming: keys that have been read, and have not reached the screen yet
 * @painted: woken after each attempt to draw, and when the display goes
 * @lock: the screen's lock, which also guards everything below
 * @screen: what to show
 * @last: what to show in its place while stopping, or NULL
 * @wanted: counts changes of @screen
 * @rendered: the value of @wanted when all of @frame was last taken
 * @attempted: the value of @rendered when the last attempt ended, well or badly
 * @retry_ms: 0 if that attempt went well, else the pause before the next
 * @complaints: limits the log lines of a bus that comes and goes
 * @reset_wanted: the display is to be initialised first
 * @break_offs: frames in a row that have been broken off for a key
 * @echo_due: the frame with the latest key is not finished yet; may be read in any context
 * @echo_cell: the cell that the latest key has changed, which is to be sent first
 * @repair_interval_ms: damage is to be undone within this time; 0 for never
 * @repair_began: when the latest round began, or the display was reset
 * @repair_step: the next step of that round; 0 once it is over. Only @work changes it.
 * @state: see &enum painter_state; may be read without the lock
 */
struct painter {
	struct display *display;
	struct frame frame;
	struct work_struct work;
	struct hrtimer timer;
	atomic_t keys_coming;
	wait_queue_head_t painted;
	struct mutex *lock;
	const struct screen *screen;
	const struct screen *last;
	unsigned long wanted;
	unsigned long rendered;
	unsigned long attempted;
	unsigned int retry_ms;
	struct ratelimit_state complaints;
	bool reset_wanted;
	unsigned int break_offs;
	bool echo_due;
	unsigned int echo_cell;
	u32 repair_interval_ms;
	ktime_t repair_began;
	unsigned int repair_step;
	enum painter_state state;
};

/* Process context, without the screen's lock. */
void painter_init(struct painter *painter, struct display *display,
		  const struct screen *screen, struct mutex *lock);
void painter_let_keys_pass(struct painter *painter);
int painter_wait(struct painter *painter);
void painter_stop(struct painter *painter);
void painter_stop_at(struct painter *painter, const struct screen *last);
void painter_restart(struct painter *painter);
void painter_let_go(struct painter *painter);

/* Any context. painter_echo() must follow, once for each call. */
void painter_expect_key(struct painter *painter);

/* With the screen's lock held. These never wait for the display. */
void painter_update(struct painter *painter);
void painter_change_screen(struct painter *painter, const struct screen *screen);
void painter_echo(struct painter *painter);
void painter_reinit(struct painter *painter);
void painter_set_repair_interval(struct painter *painter, u32 interval_ms);

#endif
