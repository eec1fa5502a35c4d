// SPDX-License-Identifier: GPL-2.0
/*
 * The top half. An idle keypad waits for an interrupt. That takes the first
 * reading, and an hrtimer takes the rest with the interrupts disabled, until
 * every contact has settled open. So bounce and noise cost one interrupt per
 * sampling period at most.
 *
 * Where the lines may sleep, the same steps run in the IRQ thread and in a
 * real-time thread of the keypad's own.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "compat.h"
#include "lib/gpios.h"
#include "lib/property.h"
#include "lib/wait.h"
#include "sampler.h"

/* An interrupt handler busy-waits for this long at most, and leaves the rest to the timer. */
#define BUDGET_US	25
/* A timer that is due at once would run again within the same interrupt. */
#define MIN_PAUSE_US	15U
#define MAX_CONFIRM_US	2000U
#define MAX_RETRY_US	1000000U
#define MIN_PERIOD_US	250U
#define MAX_PERIOD_US	1000U
/* A line that is stuck for years should not cost a thousand readings a second. */
#define STUCK_AFTER_US	USEC_PER_SEC
#define STUCK_SLOWDOWN	3
#define DEFAULT_POLL_MS	10
#define MAX_POLL_MS	100
/* Polling within a secret: how often, how often over a bus, and for how long after a key. */
#define SECRET_POLL_US		1000U
#define SECRET_BUS_POLL_US	4000U
#define SECRET_POLLED_FOR_US	(30 * USEC_PER_SEC)

static void continue_in(struct sampler *sampler, u32 us)
{
	u64 ns = (u64)max(us, MIN_PAUSE_US) * NSEC_PER_USEC;

	hrtimer_start(&sampler->timer, ns_to_ktime(ns), HRTIMER_MODE_REL);
}

static u32 period_us(const struct sampler *sampler)
{
	u32 us = clamp(sampler->decoder.debounce_us / 4, MIN_PERIOD_US,
		       MAX_PERIOD_US);

	/* A first reading that fell between two bounces has seen no change yet. */
	if (!sampler->lingering && sampler->decoder.now_us - sampler->decoder.changed_us > STUCK_AFTER_US)
		us *= STUCK_SLOWDOWN;
	return sampler->retry_us ?: min(us, sampler->decoder.recheck_us);
}

/* Returns 0 once the reading is whole, else a wait in us. */
static unsigned int read_step(struct sampler *sampler)
{
	struct reading known;

	decoder_known(&sampler->decoder, &known);
	return matrix_read(&sampler->matrix, &sampler->reading, &known);
}

/*
 * A thread does not block interrupts, so it may exceed the budget to wait for a column to
 * settle. If the lines are on a bus, it busy-waits through every short pause of a scan:
 * otherwise a display on the same bus would start a long transfer in that pause.
 */
static bool may_busy_wait(const struct sampler *sampler, unsigned int us, ktime_t budget_ends)
{
	const struct matrix *matrix = &sampler->matrix;

	if (matrix->in_thread && matrix->scanned && us < MIN_PAUSE_US &&
	    (matrix->state == SCAN_SELECTED || matrix->lines_sleep))
		return true;
	return !ktime_after(ktime_add_us(ktime_get(), us), budget_ends);
}

/* Returns true while more readings are needed. */
static bool decode(struct sampler *sampler)
{
	ktime_t now = ktime_get();
	bool active;

	sampler->reading.took_us = ktime_us_delta(now, sampler->began);
	sampler->began = 0;

	/* A reading that a bus error has spoilt must not release a held key. */
	if (sampler->errors_seen != sampler->matrix.errors) {
		if (!sampler->retry_us)
			dev_err_ratelimited(sampler->dev,
					    "the keypad cannot be read: retrying until it works\n");
		sampler->errors_seen = sampler->matrix.errors;
		sampler->retry_us = clamp(2 * sampler->retry_us, MAX_PERIOD_US, MAX_RETRY_US);
		return true;
	}
	sampler->retry_us = 0;

	active = decoder_feed(&sampler->decoder, &sampler->reading, ktime_to_us(now));
	sampler->sampled(sampler);
	return active;
}

/*
 * A scan over a bus is slow, above all if a display shares that bus, and a tap could end
 * before a second scan. So the first one stays on the column of a new contact for the
 * minimum press, or for as much of it as the other columns can wait.
 */
static void begin_reading(struct sampler *sampler, ktime_t now)
{
	sampler->began = now;
	if (sampler->matrix.scanned && sampler->matrix.lines_sleep)
		sampler->reading.confirmed_us = min(READ_ONCE(sampler->decoder.min_press_us),
						    MAX_CONFIRM_US);
}

/*
 * Takes a reading, or as much of one as BUDGET_US allows. Returns true if all is
 * open; otherwise it has set the timer to carry on.
 */
static bool sample(struct sampler *sampler)
{
	ktime_t now = ktime_get(), budget_ends = ktime_add_us(now, BUDGET_US);
	unsigned int wait_us;

	if (!sampler->began)
		begin_reading(sampler, now);
	while ((wait_us = read_step(sampler))) {
		if (!may_busy_wait(sampler, wait_us, budget_ends)) {
			continue_in(sampler, wait_us);
			return false;
		}
		wait_ns(wait_us * NSEC_PER_USEC);
	}
	if (!decode(sampler) && !sampler->lingering)
		return true;

	wait_us = period_us(sampler);
	sampler->lingering = false;
	continue_in(sampler, wait_us);
	return false;
}

static void with_each_irq(struct sampler *sampler, void (*action)(unsigned int irq))
{
	for (unsigned int i = 0; i < sampler->irqs.count; i++)
		action(sampler->irqs.numbers[i]);
}

/* Takes the right to sample and disables the interrupts; false if it is taken already. */
static bool begin_sampling(struct sampler *sampler)
{
	if (test_and_set_bit_lock(0, &sampler->sampling))
		return false;

	with_each_irq(sampler, disable_irq_nosync);
	sampler->lingering = true;
	return true;
}

static void sample_if_touched(struct sampler *sampler)
{
	if (matrix_is_touched(&sampler->matrix) && begin_sampling(sampler))
		continue_in(sampler, 0);
}

/*
 * Returns 0 if the next key is to raise an interrupt. Any user can read the count of each
 * line's interrupts in /proc, which would tell the row of every key of a PIN.
 */
static u32 poll_period_us(struct sampler *sampler)
{
	u32 idle_us = ktime_to_us(ktime_get()) - sampler->decoder.changed_us;

	if (!sampler->irqs.count)
		return sampler->poll_us;
	if (sampler->irqs.count == 1 || idle_us > SECRET_POLLED_FOR_US ||
	    !sampler->is_in_secret(sampler))
		return 0;
	return sampler->irqs.lossy ? SECRET_BUS_POLL_US : SECRET_POLL_US;
}

static void wait_for_touch(struct sampler *sampler)
{
	u32 poll_us = poll_period_us(sampler);

	sampler->polling = poll_us;
	if (poll_us) {
		continue_in(sampler, poll_us);
		return;
	}

	clear_bit_unlock(0, &sampler->sampling);
	with_each_irq(sampler, enable_irq);

	/* An edge since the last reading may not have been latched. */
	sample_if_touched(sampler);
}

static irqreturn_t sampler_interrupt(int irq, void *data)
{
	struct sampler *sampler = data;

	if (READ_ONCE(sampler->waking)) {
		/*
		 * The controller may not have resumed, so the key is read later.
		 * Until then the interrupts stay off: a level would storm.
		 */
		pm_wakeup_hard_event(sampler->dev);
		begin_sampling(sampler);
	} else if (!READ_ONCE(sampler->stopped) && begin_sampling(sampler)) {
		sample(sampler);
	}
	return IRQ_HANDLED;
}

static void take_turn(struct sampler *sampler)
{
	if (sampler->polling && !matrix_is_touched(&sampler->matrix)) {
		wait_for_touch(sampler);
		return;
	}
	if (sampler->polling)
		sampler->lingering = true;
	sampler->polling = false;
	if (!sample(sampler))
		return;
	matrix_listen(&sampler->matrix);
	wait_for_touch(sampler);
}

static void sampler_work(struct kthread_work *work)
{
	take_turn(container_of(work, struct sampler, work));
}

static void watch_later(struct sampler *sampler)
{
	kthread_queue_delayed_work(sampler->thread, &sampler->watch,
				   usecs_to_jiffies(sampler->poll_us));
}

/* Looks for a press whose interrupt an expander's driver has swallowed. */
static void sampler_watch(struct kthread_work *work)
{
	struct sampler *sampler = container_of(work, struct sampler, watch.work);

	if (!test_bit(0, &sampler->sampling))
		sample_if_touched(sampler);
	watch_later(sampler);
}

static enum hrtimer_restart sampler_tick(struct hrtimer *timer)
{
	struct sampler *sampler = container_of(timer, struct sampler, timer);

	if (READ_ONCE(sampler->stopped))
		return HRTIMER_NORESTART;

	if (sampler->matrix.in_thread)
		kthread_queue_work(sampler->thread, &sampler->work);
	else
		take_turn(sampler);
	return HRTIMER_NORESTART;
}

/* Leaves the interrupts disabled once and the columns floating. */
void sampler_stop(struct sampler *sampler)
{
	WRITE_ONCE(sampler->stopped, true);
	with_each_irq(sampler, disable_irq);
	kthread_cancel_delayed_work_sync(&sampler->watch);
	hrtimer_cancel(&sampler->timer);
	/* The work may have armed the timer once more. */
	kthread_cancel_work_sync(&sampler->work);
	hrtimer_cancel(&sampler->timer);

	if (test_and_set_bit(0, &sampler->sampling))
		with_each_irq(sampler, enable_irq);
	matrix_release(&sampler->matrix);
	sampler->polling = false;
	sampler->began = 0;
}

/* Follows sampler_stop(). The timer samples first, and enables the interrupts once all is open. */
static void restart(struct sampler *sampler)
{
	WRITE_ONCE(sampler->stopped, false);
	continue_in(sampler, 0);
	if (sampler->irqs.lossy)
		watch_later(sampler);
}

static int enable_waking(struct sampler *sampler)
{
	for (unsigned int i = 0; i < sampler->irqs.count; i++) {
		int err = enable_irq_wake(sampler->irqs.numbers[i]);

		if (!err)
			continue;
		while (i--)
			disable_irq_wake(sampler->irqs.numbers[i]);
		return err;
	}
	return 0;
}

void sampler_suspend(struct sampler *sampler)
{
	sampler_stop(sampler);
	if (!device_may_wakeup(sampler->dev))
		return;
	if (enable_waking(sampler)) {
		if (!sampler->cannot_wake)
			dev_warn(sampler->dev,
				 "the keypad's interrupt cannot wake the system: ignoring wakeup-source\n");
		sampler->cannot_wake = true;
		return;
	}

	matrix_listen(&sampler->matrix);
	WRITE_ONCE(sampler->waking, true);
	clear_bit_unlock(0, &sampler->sampling);
	with_each_irq(sampler, enable_irq);
}

/* The driver core has resumed the GPIO controllers by now. */
void sampler_resume(struct sampler *sampler)
{
	if (sampler->waking) {
		sampler_stop(sampler);
		WRITE_ONCE(sampler->waking, false);
		for (unsigned int i = 0; i < sampler->irqs.count; i++)
			disable_irq_wake(sampler->irqs.numbers[i]);
	}
	restart(sampler);
}

/* The node's own interrupt comes from a logic gate that joins the sense lines. */
static int find_gate(struct key_irqs *irqs, struct device *dev)
{
	int irq = platform_get_irq_optional(to_platform_device(dev), 0);

	if (irq < 0)
		return irq;
	irqs->numbers[0] = irq;
	irqs->count = 1;
	return 0;
}

/* Unless every line has an interrupt, this succeeds with none: the keypad is polled. */
static int find_line_irqs(struct key_irqs *irqs, const struct gpio_descs *lines)
{
	for (unsigned int i = 0; i < lines->ndescs; i++) {
		int irq = gpiod_to_irq(lines->desc[i]);

		if (irq == -EPROBE_DEFER || irq == -ENOMEM)
			return irq;
		if (irq < 0)
			return 0;
		irqs->numbers[i] = irq;
	}
	irqs->count = lines->ndescs;
	/*
	 * gpio-pcf857x and its like report what has changed since their last
	 * interrupt. A release that a scan hides from them raises none, so the
	 * next press in that row looks like no change.
	 */
	irqs->lossy = lines_are_on_a_bus(lines);
	return 0;
}

static int explain_failure(struct device *dev, int err, bool gated, const struct matrix *matrix)
{
	if (gated)
		return dev_err_probe(dev, err,
				     "interrupts-extended must name one free interrupt\n");
	return dev_err_probe(dev, err, "%s-gpios must have free edge interrupts\n",
			     matrix->scanned ? "row" : "col");
}

static int request_irqs(const struct key_irqs *irqs, struct matrix *matrix, struct device *dev,
			irq_handler_t handler, unsigned long flags, void *data)
{
	for (unsigned int i = 0; i < irqs->count; i++) {
		int result;

		if (matrix->in_thread)
			result = devm_request_threaded_irq(dev, irqs->numbers[i], NULL, handler,
							   flags | IRQF_ONESHOT,
							   dev_name(dev), data);
		else
			result = devm_request_any_context_irq(dev, irqs->numbers[i], handler,
							      flags, dev_name(dev), data);
		if (result < 0)
			return result;
		/* Enabling an expander's interrupt sleeps, even if the lines do not. */
		matrix->in_thread |= result == IRQC_IS_NESTED;
	}
	return 0;
}

/* The interrupts start out disabled. Sets @matrix->in_thread if handling them must sleep. */
static int devm_key_irqs_request(struct key_irqs *irqs, struct matrix *matrix,
				 struct device *dev, irq_handler_t handler, void *data)
{
	bool gated = device_property_present(dev, "interrupts-extended") ||
		     device_property_present(dev, "interrupts");
	unsigned long flags = IRQF_NO_AUTOEN;
	int err;

	if (gated) {
		err = find_gate(irqs, dev);
	} else {
		flags |= IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING;
		err = find_line_irqs(irqs, matrix_sense_lines(matrix));
	}
	if (err)
		return explain_failure(dev, err, gated, matrix);

	err = request_irqs(irqs, matrix, dev, handler, flags, data);
	if (err)
		return explain_failure(dev, err, gated, matrix);
	return 0;
}

/*
 * The IRQ core leaves a disabled interrupt unmasked until it fires, and replays it later.
 * After a PIN, the counts would then show which rows it had.
 */
static void mask_when_disabled(unsigned int irq)
{
	irq_set_status_flags(irq, IRQ_DISABLE_UNLAZY);
}

static void mask_lazily(unsigned int irq)
{
	irq_clear_status_flags(irq, IRQ_DISABLE_UNLAZY);
}

static bool hides_rows_by_masking(const struct sampler *sampler)
{
	return sampler->irqs.count > 1 && !sampler->irqs.lossy;
}

static void sampler_remove(void *data)
{
	struct sampler *sampler = data;

	sampler_stop(sampler);
	if (hides_rows_by_masking(sampler))
		with_each_irq(sampler, mask_lazily);
	device_init_wakeup(sampler->dev, false);
}

static void destroy_thread(void *thread)
{
	kthread_destroy_worker(thread);
}

/* Real-time, since a key that goes up before it has been read is lost. */
static int devm_start_thread(struct sampler *sampler)
{
	sampler->thread = kthread_create_worker(0, "lcdterm-keypad");
	if (IS_ERR(sampler->thread))
		return PTR_ERR(sampler->thread);
	sched_set_fifo_low(sampler->thread->task);
	/* From 6.14 on it is created asleep. */
	wake_up_process(sampler->thread->task);
	return devm_add_action_or_reset(sampler->dev, destroy_thread, sampler->thread);
}

/* A key that is down at probe types nothing until it has been let go. */
static void ignore_stuck_keys(struct sampler *sampler)
{
	unsigned int wait_us;

	while ((wait_us = read_step(sampler)))
		fsleep(wait_us);
	decoder_ignore(&sampler->decoder, &sampler->reading);
}

/* The caller has set up the callbacks, the matrix and the decoder. */
int devm_sampler_start(struct sampler *sampler, struct device *dev)
{
	bool wakes = device_property_read_bool(dev, "wakeup-source");
	u32 poll_ms = DEFAULT_POLL_MS;
	int err;

	err = property_optional_u32(dev, "lcdterm,poll-interval-ms", 1,
				    MAX_POLL_MS, &poll_ms);
	if (err)
		return err;
	sampler->dev = dev;
	sampler->poll_us = poll_ms * USEC_PER_MSEC;
	hrtimer_setup(&sampler->timer, sampler_tick, CLOCK_MONOTONIC,
		      HRTIMER_MODE_REL);
	kthread_init_work(&sampler->work, sampler_work);
	kthread_init_delayed_work(&sampler->watch, sampler_watch);
	sampler->sampling = 1;
	err = devm_key_irqs_request(&sampler->irqs, &sampler->matrix, dev,
				    sampler_interrupt, sampler);
	if (err)
		return err;
	if (!sampler->irqs.count)
		dev_info(dev, "the keypad's lines have no interrupts: polling every %u ms\n",
			 poll_ms);
	if (wakes && !sampler->irqs.count)
		return dev_err_probe(dev, -EINVAL,
				     "wakeup-source must go with a keypad that has interrupts\n");
	if (sampler->matrix.in_thread) {
		err = devm_start_thread(sampler);
		if (err)
			return err;
	}

	dev_dbg(dev, "reading a %ux%u keypad in %s, with %u interrupts\n",
		sampler->matrix.rows->ndescs, sampler->matrix.cols->ndescs,
		sampler->matrix.in_thread ? "a thread" : "the top half", sampler->irqs.count);
	if (hides_rows_by_masking(sampler))
		with_each_irq(sampler, mask_when_disabled);
	ignore_stuck_keys(sampler);
	restart(sampler);
	err = devm_add_action_or_reset(dev, sampler_remove, sampler);
	if (err)
		return err;
	return device_init_wakeup(dev, wakes);
}
