// SPDX-License-Identifier: GPL-2.0
/*
 * The top half. An idle keypad waits for an interrupt. That takes the first
 * reading, and an hrtimer takes the rest with the interrupt disabled, until
 * every contact has settled open. So bounce and noise cost one interrupt per
 * sampling period at most.
 */

#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/platform_device.h>

#include "../compat.h"
#include "sampler.h"

/* A contact must outlast 5 us; the sixth covers udelay()'s rounding. */
#define SPIKE_US	6
#define MIN_PERIOD_US	250U
#define MAX_PERIOD_US	1000U
/* A line that is stuck for years should not cost a thousand readings a second. */
#define STUCK_AFTER_US	USEC_PER_SEC
#define STUCK_SLOWDOWN	3

/* Returns true while more readings are needed. */
static bool sample(struct sampler *sampler)
{
	struct reading reading = {};
	u32 now_us;

	matrix_read(&sampler->matrix, &reading);
	if (decoder_is_news(&sampler->decoder, &reading)) {
		struct reading earlier = reading;

		udelay(SPIKE_US);
		matrix_read(&sampler->matrix, &reading);
		decoder_confirm(&sampler->decoder, &reading, &earlier);
	}

	now_us = ktime_to_us(ktime_get());
	if (memcmp(&reading, &sampler->last, sizeof(reading)))
		sampler->changed_us = now_us;
	sampler->last = reading;
	return decoder_feed(&sampler->decoder, &reading, now_us);
}

static void sample_later(struct sampler *sampler)
{
	u32 period_us = clamp(sampler->decoder.debounce_us / 4, MIN_PERIOD_US,
			      MAX_PERIOD_US);

	if (sampler->decoder.now_us - sampler->changed_us > STUCK_AFTER_US)
		period_us *= STUCK_SLOWDOWN;
	hrtimer_start(&sampler->timer, ns_to_ktime(period_us * NSEC_PER_USEC),
		      HRTIMER_MODE_REL);
}

static void begin_sampling(struct sampler *sampler)
{
	if (test_and_set_bit_lock(0, &sampler->sampling))
		return;

	disable_irq_nosync(sampler->irq);
	sample(sampler);
	sample_later(sampler);
}

static void end_sampling(struct sampler *sampler)
{
	clear_bit_unlock(0, &sampler->sampling);
	enable_irq(sampler->irq);

	/* An edge since the last reading may not have been latched. */
	if (matrix_is_touched(&sampler->matrix))
		begin_sampling(sampler);
}

static irqreturn_t sampler_interrupt(int irq, void *sampler)
{
	begin_sampling(sampler);
	return IRQ_HANDLED;
}

static enum hrtimer_restart sampler_tick(struct hrtimer *timer)
{
	struct sampler *sampler = container_of(timer, struct sampler, timer);

	if (sample(sampler))
		sample_later(sampler);
	else
		end_sampling(sampler);
	return HRTIMER_NORESTART;
}

static void sampler_stop(void *data)
{
	struct sampler *sampler = data;

	disable_irq(sampler->irq);
	hrtimer_cancel(&sampler->timer);
}

/* The caller has set up the matrix and the decoder. Stops at unbind. */
int sampler_start(struct sampler *sampler, struct device *dev)
{
	int err;

	hrtimer_setup(&sampler->timer, sampler_tick, CLOCK_MONOTONIC,
		      HRTIMER_MODE_REL);
	sampler->irq = platform_get_irq_optional(to_platform_device(dev), 0);
	if (sampler->irq < 0)
		return dev_err_probe(dev, sampler->irq,
				     "interrupts-extended must name the gate\n");
	err = devm_request_irq(dev, sampler->irq, sampler_interrupt,
			       IRQF_NO_AUTOEN, dev_name(dev), sampler);
	if (err)
		return dev_err_probe(dev, err,
				     "interrupts-extended must name a free interrupt\n");

	/* Start as if sampling: the timer enables the interrupt once all is open. */
	matrix_read(&sampler->matrix, &sampler->last);
	decoder_ignore(&sampler->decoder, &sampler->last);
	sampler->sampling = 1;
	sample_later(sampler);
	return devm_add_action_or_reset(dev, sampler_stop, sampler);
}
