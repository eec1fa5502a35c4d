/* SPDX-License-Identifier: GPL-2.0 */
/* The keypad's top half: it takes readings and feeds them to the decoder. */
#ifndef LCDTERM_SAMPLER_H
#define LCDTERM_SAMPLER_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>

#include "decoder.h"
#include "matrix.h"

/**
 * struct key_irqs - the interrupts of a keypad
 * @numbers: that of a logic gate that joins the sense lines, or one for each line
 * @count: entries in @numbers; 0 if the keypad must be polled
 * @lossy: a press may fail to raise one, so the keypad is polled as well
 */
struct key_irqs {
	int numbers[MAX_LINES];
	unsigned int count;
	bool lossy;
};

/**
 * struct sampler - decides when the keypad is read
 * @sampled: called after each reading has been decoded
 * @is_in_secret: says whether a PIN may be half typed
 * @dev: for messages
 * @irqs: see &struct key_irqs
 * @poll_us: how often an idle keypad is polled if @irqs are missing or lossy
 * @timer: takes every step of sampling after the one that an interrupt takes
 * @thread: exists only if &matrix.in_thread
 * @work: takes the steps in place of @timer, in @thread
 * @watch: polls, in @thread, if the interrupts cannot be relied on
 * @stopped: the interrupts, @timer and @work must read nothing
 * @waking: the system is suspending or asleep, and a key is to wake it
 * @cannot_wake: making @irqs wake the system has failed, and that has been logged
 * @sampling: bit 0 is the right to use everything below. An interrupt takes it
 *	and hands it on to @timer, so no lock is needed.
 * @matrix: the lines
 * @decoder: gets every reading
 * @polling: all is open, and @timer only looks for a touch
 * @lingering: take one more reading even if this one is empty
 * @errors_seen: the matrix's error count before this reading
 * @retry_us: the pause after a reading with errors, else 0
 * @began: when @reading was begun; 0 between readings
 * @reading: the reading being taken
 */
struct sampler {
	void (*sampled)(struct sampler *sampler);
	bool (*is_in_secret)(struct sampler *sampler);
	struct device *dev;
	struct key_irqs irqs;
	u32 poll_us;
	struct hrtimer timer;
	struct kthread_worker *thread;
	struct kthread_work work;
	struct kthread_delayed_work watch;
	bool stopped;
	bool waking;
	bool cannot_wake;
	unsigned long sampling;
	struct matrix matrix;
	struct decoder decoder;
	bool polling;
	bool lingering;
	unsigned long errors_seen;
	u32 retry_us;
	ktime_t began;
	struct reading reading;
};

/* Process context. */
int devm_sampler_start(struct sampler *sampler, struct device *dev);
void sampler_stop(struct sampler *sampler);
void sampler_suspend(struct sampler *sampler);
void sampler_resume(struct sampler *sampler);

#endif
