// SPDX-License-Identifier: GPL-2.0
/*
 * The top half. An idle keypad waits for an interrupt. That takes the first
 * reading, and an hrtimer takes the rest with the interrupts disabled, until
 * every contact has settled open. So bounce and noise cost one interrupt per
 * sampling period at most.
 *
 * On lines that sleep the same steps run in the IRQ thread and a work item.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../compat.h"
#include "../property.h"
#include "sampler.h"

/* A contact must outlast 5 us; the sixth covers udelay()'s rounding. */
#define SPIKE_US	6
/* No handler waits beyond this; the timer takes the rest of the scan. */
#define BUDGET_US	25
/* A timer that is due at once would run again within the same interrupt. */
#define MIN_PAUSE_US	15U
#define MAX_RETRY_US	1000000U
#define MIN_PERIOD_US	250U
#define MAX_PERIOD_US	1000U
/* A line that is stuck for years should not cost a thousand readings a second. */
#define STUCK_AFTER_US	USEC_PER_SEC
#define STUCK_SLOWDOWN	3
#define DEFAULT_POLL_MS	10
#define MAX_POLL_MS	100

static void continue_in(struct sampler *sampler, u32 us)
{
	u64 ns = (u64)max(us, MIN_PAUSE_US) * NSEC_PER_USEC;

	hrtimer_start(&sampler->timer, ns_to_ktime(ns), HRTIMER_MODE_REL);
}

static u32 period_us(const struct sampler *sampler)
{
	u32 us = clamp(sampler->decoder.debounce_us / 4, MIN_PERIOD_US,
		       MAX_PERIOD_US);

	if (sampler->decoder.now_us - sampler->changed_us > STUCK_AFTER_US)
		us *= STUCK_SLOWDOWN;
	return max(us, sampler->retry_us);
}

/* Returns 0 once the reading is whole and free of spikes, else a wait in us. */
static unsigned int read_step(struct sampler *sampler)
{
	unsigned int wait_us = matrix_read(&sampler->matrix, &sampler->reading);

	if (wait_us)
		return wait_us;
	if (sampler->confirming) {
		sampler->confirming = false;
		decoder_confirm(&sampler->decoder, &sampler->reading,
				&sampler->earlier);
	} else if (decoder_is_news(&sampler->decoder, &sampler->reading)) {
		sampler->confirming = true;
		sampler->earlier = sampler->reading;
		return SPIKE_US;
	}
	return 0;
}

/* Returns true while more readings are needed. */
static bool decode(struct sampler *sampler)
{
	u32 now_us = ktime_to_us(ktime_get());
	bool active;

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

	if (memcmp(&sampler->reading, &sampler->earlier, sizeof(sampler->reading)) ||
	    decoder_is_news(&sampler->decoder, &sampler->reading))
		sampler->changed_us = now_us;
	sampler->earlier = sampler->reading;
	active = decoder_feed(&sampler->decoder, &sampler->reading, now_us);
	sampler->sampled(sampler);
	return active;
}

/* Returns true if all is open; otherwise the timer carries on. */
static bool sample(struct sampler *sampler)
{
	ktime_t budget_ends = ktime_add_us(ktime_get(), BUDGET_US);
	unsigned int wait_us;

	while ((wait_us = read_step(sampler))) {
		if (ktime_after(ktime_add_us(ktime_get(), wait_us), budget_ends)) {
			continue_in(sampler, wait_us);
			return false;
		}
		udelay(wait_us);
	}
	if (!decode(sampler) && !sampler->lingering)
		return true;

	sampler->lingering = false;
	continue_in(sampler, period_us(sampler));
	return false;
}

static bool begin_sampling(struct sampler *sampler)
{
	if (test_and_set_bit_lock(0, &sampler->sampling))
		return false;

	for (unsigned int i = 0; i < sampler->irq_count; i++)
		disable_irq_nosync(sampler->irqs[i]);
	sampler->lingering = true;
	return true;
}

static void end_sampling(struct sampler *sampler)
{
	matrix_listen(&sampler->matrix);
	if (!sampler->irq_count) {
		sampler->polling = true;
		continue_in(sampler, sampler->poll_us);
		return;
	}

	clear_bit_unlock(0, &sampler->sampling);
	for (unsigned int i = 0; i < sampler->irq_count; i++)
		enable_irq(sampler->irqs[i]);

	/* An edge since the last reading may not have been latched. */
	if (matrix_is_touched(&sampler->matrix) && begin_sampling(sampler))
		continue_in(sampler, 0);
}

static irqreturn_t sampler_interrupt(int irq, void *sampler)
{
	if (begin_sampling(sampler))
		sample(sampler);
	return IRQ_HANDLED;
}

static void take_turn(struct sampler *sampler)
{
	if (sampler->polling && !matrix_is_touched(&sampler->matrix)) {
		continue_in(sampler, sampler->poll_us);
		return;
	}
	if (sampler->polling)
		sampler->lingering = true;
	sampler->polling = false;
	if (sample(sampler))
		end_sampling(sampler);
}

static void sampler_work(struct work_struct *work)
{
	take_turn(container_of(work, struct sampler, work));
}

static enum hrtimer_restart sampler_tick(struct hrtimer *timer)
{
	struct sampler *sampler = container_of(timer, struct sampler, timer);

	if (READ_ONCE(sampler->stopped))
		return HRTIMER_NORESTART;

	if (sampler->matrix.sleeps)
		queue_work(system_highpri_wq, &sampler->work);
	else
		take_turn(sampler);
	return HRTIMER_NORESTART;
}

static void sampler_stop(void *data)
{
	struct sampler *sampler = data;

	WRITE_ONCE(sampler->stopped, true);
	for (unsigned int i = 0; i < sampler->irq_count; i++)
		disable_irq(sampler->irqs[i]);
	hrtimer_cancel(&sampler->timer);
	/* The work may have armed the timer once more. */
	cancel_work_sync(&sampler->work);
	hrtimer_cancel(&sampler->timer);
	matrix_release(&sampler->matrix);
}

static int request(struct sampler *sampler, struct device *dev, int irq,
		   unsigned long flags)
{
	int result;

	flags |= IRQF_NO_AUTOEN;
	if (sampler->matrix.sleeps)
		result = devm_request_threaded_irq(dev, irq, NULL, sampler_interrupt,
						   flags | IRQF_ONESHOT,
						   dev_name(dev), sampler);
	else
		result = devm_request_any_context_irq(dev, irq, sampler_interrupt,
						      flags, dev_name(dev), sampler);
	if (result < 0)
		return result;

	/* Enabling an expander's interrupt sleeps, even if the lines do not. */
	if (result == IRQC_IS_NESTED)
		sampler->matrix.sleeps = true;
	sampler->irqs[sampler->irq_count++] = irq;
	return 0;
}

static int request_line_irqs(struct sampler *sampler, struct device *dev)
{
	const char *name = sampler->matrix.scanned ? "row-gpios" : "col-gpios";
	struct gpio_descs *lines = matrix_sense_lines(&sampler->matrix);
	int irqs[MAX_LINES];

	for (unsigned int i = 0; i < lines->ndescs; i++) {
		irqs[i] = gpiod_to_irq(lines->desc[i]);
		if (irqs[i] == -EPROBE_DEFER || irqs[i] == -ENOMEM)
			return irqs[i];
		if (irqs[i] < 0) {
			dev_info(dev, "%s have no interrupts: polling every %ld ms\n",
				 name, sampler->poll_us / USEC_PER_MSEC);
			return 0;
		}
	}
	for (unsigned int i = 0; i < lines->ndescs; i++) {
		int err = request(sampler, dev, irqs[i],
				  IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING);

		if (err)
			return dev_err_probe(dev, err,
					     "%s must have free edge interrupts\n", name);
	}
	return 0;
}

static int request_irqs(struct sampler *sampler, struct device *dev)
{
	int gate;

	if (!device_property_present(dev, "interrupts-extended") &&
	    !device_property_present(dev, "interrupts"))
		return request_line_irqs(sampler, dev);

	gate = platform_get_irq_optional(to_platform_device(dev), 0);
	if (gate >= 0)
		gate = request(sampler, dev, gate, 0);
	if (gate < 0)
		return dev_err_probe(dev, gate,
				     "interrupts-extended must name one free interrupt\n");
	return 0;
}

/* The caller has set up @sampled, the matrix and the decoder. */
int devm_sampler_start(struct sampler *sampler, struct device *dev)
{
	u32 poll_ms = DEFAULT_POLL_MS;
	unsigned int wait_us;
	int err;

	err = property_optional_u32(dev, "lcdterm,poll-interval-ms", 1,
				    MAX_POLL_MS, &poll_ms);
	if (err)
		return err;
	sampler->dev = dev;
	sampler->poll_us = poll_ms * USEC_PER_MSEC;
	hrtimer_setup(&sampler->timer, sampler_tick, CLOCK_MONOTONIC,
		      HRTIMER_MODE_REL);
	INIT_WORK(&sampler->work, sampler_work);
	sampler->sampling = 1;
	err = request_irqs(sampler, dev);
	if (err)
		return err;

	while ((wait_us = matrix_read(&sampler->matrix, &sampler->reading)))
		fsleep(wait_us);
	decoder_ignore(&sampler->decoder, &sampler->reading);

	/* Start as if sampling: the interrupts are enabled once all is open. */
	continue_in(sampler, 0);
	return devm_add_action_or_reset(dev, sampler_stop, sampler);
}
