// SPDX-License-Identifier: GPL-2.0
/*
 * What a keypad's switches do to its wires. Each key pulls its row and its
 * column low, and the gate is high while any column is low.
 */

#include <linux/delay.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "switches.h"
#include "timer.h"

#define BATCH_CONTACTS	256
#define POLL_US		20000
#define NO_KEY		U32_MAX

/* Under the board's lock. */
struct keypad {
	struct part part;
	struct bundle rows;
	struct bundle cols;
	struct bundle gate;
	struct switches switches;
	struct hrtimer timer;
	u32 press_at_enable;
};

static struct keypad *keypad_of(struct part *part)
{
	return container_of(part, struct keypad, part);
}

static void update_wires(struct keypad *keypad)
{
	u32 rows = 0, cols = 0;

	for (unsigned int row = 0; row < keypad->rows.count; row++) {
		if (keypad->switches.closed[0][row])
			rows |= BIT(row);
		cols |= keypad->switches.closed[1][row];
	}
	part_pull_low(&keypad->part, bundle_scatter(&keypad->rows, rows) |
				     bundle_scatter(&keypad->cols, cols) |
				     (cols ? 0 : keypad->gate.mask));
}

/* Also run for each read: keys move while the host has interrupts off, too. */
static void catch_up(struct keypad *keypad)
{
	ktime_t now;

	if (keypad->switches.due == KTIME_MAX)
		return;
	now = ktime_get();
	while (keypad->switches.due <= now) {
		switches_step(&keypad->switches, now);
		keypad->part.board->stats.pressed_ns = keypad->switches.pressed;
		update_wires(keypad);
	}
}

/* Bounce needs no timer while it can raise no interrupt: reads catch up. */
static void arm_timer(struct keypad *keypad, bool listening)
{
	ktime_t next = switches_next_move(&keypad->switches);

	if (listening || next == KTIME_MAX)
		next = keypad->switches.due;
	if (next != KTIME_MAX)
		hrtimer_start(&keypad->timer, next, HRTIMER_MODE_ABS_HARD);
}

static enum hrtimer_restart keypad_tick(struct hrtimer *timer)
{
	struct keypad *keypad = container_of(timer, struct keypad, timer);

	guard(raw_spinlock_irqsave)(&keypad->part.board->lock);
	catch_up(keypad);
	arm_timer(keypad, keypad->part.board->listening);
	return HRTIMER_NORESTART;
}

static void keypad_before_read(struct part *part, unsigned int wire)
{
	catch_up(keypad_of(part));
}

static void keypad_before_enable(struct part *part)
{
	struct keypad *keypad = keypad_of(part);
	u32 key = keypad->press_at_enable;

	catch_up(keypad);
	arm_timer(keypad, true);
	if (key == NO_KEY)
		return;
	keypad->press_at_enable = NO_KEY;
	for (unsigned int pole = 0; pole < 2; pole++)
		keypad->switches.closed[pole][key >> 8 & 15] |= BIT(key & 15);
	update_wires(keypad);
}

static bool keypad_set(struct part *part, enum board_knob knob, u32 value)
{
	if (knob != KNOB_PRESS_AT_ENABLE)
		return false;
	keypad_of(part)->press_at_enable = value;
	return true;
}

static bool queue_all(struct keypad *keypad,
		      const struct board_contact *contacts, size_t count)
{
	ktime_t now = ktime_get();

	guard(raw_spinlock_irqsave)(&keypad->part.board->lock);
	if (kfifo_avail(&keypad->switches.script) < count)
		return false;
	for (size_t i = 0; i < count; i++)
		switches_queue(&keypad->switches, &contacts[i], now);
	arm_timer(keypad, keypad->part.board->listening);
	return true;
}

static ssize_t keypad_write(struct part *part, const char __user *from,
			    size_t size)
{
	size_t count = min_t(size_t, size / sizeof(struct board_contact),
			     BATCH_CONTACTS);
	struct board_contact *contacts __free(kfree) =
		memdup_user(from, count * sizeof(*contacts));
	struct keypad *keypad = keypad_of(part);

	if (IS_ERR(contacts))
		return PTR_ERR(no_free_ptr(contacts));
	for (size_t i = 0; i < count; i++)
		if (contacts[i].row >= keypad->rows.count ||
		    contacts[i].col >= keypad->cols.count)
			return -EINVAL;

	while (!queue_all(keypad, contacts, count))
		if (msleep_interruptible(200))
			return -EINTR;
	return count * sizeof(*contacts);
}

static long keypad_ioctl(struct part *part, unsigned int command,
			 void __user *to)
{
	struct keypad *keypad = keypad_of(part);

	if (command == BOARD_KEYPAD)
		return BOARD_KEY(keypad->rows.count, keypad->cols.count);
	if (command != BOARD_WAIT)
		return -ENOTTY;

	while (READ_ONCE(keypad->switches.due) != KTIME_MAX) {
		if (signal_pending(current))
			return -EINTR;
		usleep_range(POLL_US, POLL_US + 1);
	}
	return 0;
}

static const struct part_ops keypad_ops = {
	.before_read = keypad_before_read,
	.before_enable = keypad_before_enable,
	.set = keypad_set,
	.ioctl = keypad_ioctl,
	.write = keypad_write,
};

static void keypad_stop(void *timer)
{
	hrtimer_cancel(timer);
}

int keypad_create(struct board *board, struct device_node *node)
{
	struct keypad *keypad;
	int err;

	keypad = devm_kzalloc(board->dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;
	err = bundle_read(&keypad->rows, node, "row-wires", false) ?:
	      bundle_read(&keypad->cols, node, "col-wires", false) ?:
	      bundle_read(&keypad->gate, node, "gate-wire", true) ?:
	      board_add_part(board, &keypad->part, &keypad_ops);
	if (err)
		return err;

	keypad->part.watched = keypad->rows.mask | keypad->cols.mask;
	keypad->press_at_enable = NO_KEY;
	switches_init(&keypad->switches);
	update_wires(keypad);
	board_timer_setup(&keypad->timer, keypad_tick);
	return devm_add_action_or_reset(board->dev, keypad_stop, &keypad->timer);
}
