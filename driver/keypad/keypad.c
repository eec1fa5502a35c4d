// SPDX-License-Identifier: GPL-2.0
/* Carries keys from the top half through a kfifo to a workqueue. */

#include <linux/device.h>
#include <linux/kfifo.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#include "lib/property.h"
#include "uapi/lcdterm.h"
#include "input-events.h"
#include "keymap.h"
#include "keypad.h"
#include "sampler.h"

#define FIFO_KEYS		256
#define DEFAULT_DEBOUNCE_MS	10
#define MAX_DEBOUNCE_MS		1000
#define DEFAULT_REPEAT_MS	100
#define MIN_REPEAT_MS		10
#define MAX_REPEAT_MS		10000

/**
 * struct keypad - one keypad
 * @sampler: the top half
 * @keymap: what each key means
 * @events: the input device; used by @sampler
 * @repeat_delay_ms: from a press to its first repeat; 0 for none
 * @repeat_period_ms: from one repeat to the next
 * @repeating: the key that is held and repeats, or 0; used by @sampler
 * @repeat_due_us: when @repeating is next due
 * @fifo: @sampler is its only writer and @work its only reader, so no lock
 * @overflowed: keys that found @fifo full; written by @sampler
 * @work: the bottom half
 * @sink: gets the keys from @work
 */
struct keypad {
	struct sampler sampler;
	struct keymap keymap;
	struct input_events events;
	u32 repeat_delay_ms;
	u32 repeat_period_ms;
	u8 repeating;
	u32 repeat_due_us;
	DECLARE_KFIFO(fifo, u8, FIFO_KEYS);
	unsigned long overflowed;
	struct work_struct work;
	struct key_sink sink;
};

static void queue_key(struct keypad *keypad, u8 key)
{
	if (!kfifo_put(&keypad->fifo, key))
		WRITE_ONCE(keypad->overflowed, keypad->overflowed + 1);
	queue_work(system_highpri_wq, &keypad->work);
}

static bool repeats(u8 key)
{
	return key == LCDTERM_KEY_LEFT || key == LCDTERM_KEY_RIGHT ||
	       key == LCDTERM_KEY_UP || key == LCDTERM_KEY_DOWN ||
	       key == LCDTERM_KEY_BACKSPACE || key == LCDTERM_KEY_DELETE;
}

/* Top half: the decoder has found a press or a release. */
static void keypad_report(struct decoder *decoder, unsigned int row,
			  unsigned int col, bool pressed)
{
	struct keypad *keypad =
		container_of(decoder, struct keypad, sampler.decoder);
	u8 key = keymap_key(keypad->keymap.codes[row][col]);

	if (!pressed || !keypad->sink.is_secret(keypad->sink.context))
		input_events_report(&keypad->events, row, col, pressed);
	if (pressed || key == keypad->repeating)
		keypad->repeating = 0;
	if (!pressed || !key)
		return;

	queue_key(keypad, key);
	if (keypad->repeat_delay_ms && repeats(key)) {
		keypad->repeating = key;
		keypad->repeat_due_us = decoder->now_us +
					keypad->repeat_delay_ms * USEC_PER_MSEC;
	}
}

/* Top half, after each reading: repeats the held key if that is due. */
static void keypad_repeat(struct sampler *sampler)
{
	struct keypad *keypad = container_of(sampler, struct keypad, sampler);
	u32 now_us = sampler->decoder.now_us;

	if (!keypad->repeating || (s32)(now_us - keypad->repeat_due_us) < 0)
		return;

	keypad->repeat_due_us = now_us + keypad->repeat_period_ms * USEC_PER_MSEC;
	/* Repeats that pile up unseen would overshoot when the worker resumes. */
	if (kfifo_is_empty(&keypad->fifo))
		queue_key(keypad, keypad->repeating);
}

static void keypad_work(struct work_struct *work)
{
	struct keypad *keypad = container_of(work, struct keypad, work);
	u8 key;

	while (kfifo_peek(&keypad->fifo, &key)) {
		/* It may be part of a PIN. */
		keypad->fifo.buf[keypad->fifo.kfifo.out % FIFO_KEYS] = 0;
		/* Wipe before the top half can see the slot as free. */
		smp_wmb();
		kfifo_skip(&keypad->fifo);
		keypad->sink.take(keypad->sink.context, key);
	}
}

static void keypad_drain(void *data)
{
	struct keypad *keypad = data;

	flush_work(&keypad->work);
}

static int read_times(struct keypad *keypad, struct device *dev)
{
	u32 debounce_ms = DEFAULT_DEBOUNCE_MS;
	int err;

	err = property_optional_u32(dev, "debounce-delay-ms", 0, MAX_DEBOUNCE_MS, &debounce_ms);
	if (err)
		return err;
	keypad->sampler.decoder.debounce_us = debounce_ms * USEC_PER_MSEC;

	err = property_optional_u32(dev, "lcdterm,repeat-delay-ms", MIN_REPEAT_MS,
				    MAX_REPEAT_MS, &keypad->repeat_delay_ms);
	if (err)
		return err;
	keypad->repeat_period_ms = DEFAULT_REPEAT_MS;
	return property_optional_u32(dev, "lcdterm,repeat-period-ms", MIN_REPEAT_MS,
				     MAX_REPEAT_MS, &keypad->repeat_period_ms);
}

static int keypad_init(struct keypad *keypad, struct device *dev)
{
	struct decoder *decoder = &keypad->sampler.decoder;
	struct matrix *matrix = &keypad->sampler.matrix;
	int err;

	err = read_times(keypad, dev);
	if (err)
		return err;
	err = matrix_init(matrix, dev);
	if (err)
		return err;
	err = keymap_init(&keypad->keymap, dev, matrix->rows->ndescs, matrix->cols->ndescs);
	if (err)
		return err;
	if (device_property_read_bool(dev, "lcdterm,input-device")) {
		err = devm_input_events_init(&keypad->events, dev, &keypad->keymap,
					     matrix->cols->ndescs);
		if (err)
			return err;
	}

	keypad->sampler.sampled = keypad_repeat;
	decoder->decode = matrix->scanned ? scanned_decode : dpst_decode;
	decoder->group_count = matrix->scanned ? matrix->cols->ndescs : DPST_AXES;
	decoder->report = keypad_report;

	INIT_KFIFO(keypad->fifo);
	INIT_WORK(&keypad->work, keypad_work);
	err = devm_add_action_or_reset(dev, keypad_drain, keypad);
	if (err)
		return err;
	return devm_sampler_start(&keypad->sampler, dev);
}

/* Returns NULL if @dev describes no keypad. Keys may arrive at once. */
struct keypad *devm_keypad_create(struct device *dev, const struct key_sink *sink)
{
	struct keypad *keypad;
	int err;

	if (!device_property_present(dev, "row-gpios") &&
	    !device_property_present(dev, "col-gpios") &&
	    !device_property_present(dev, "lcdterm,keypad-type") &&
	    !device_property_present(dev, "lcdterm,input-device"))
		return NULL;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return ERR_PTR(-ENOMEM);
	keypad->sink = *sink;
	err = keypad_init(keypad, dev);
	if (err)
		return ERR_PTR(err);
	return keypad;
}

void keypad_suspend(struct keypad *keypad)
{
	if (keypad)
		sampler_suspend(&keypad->sampler);
}

void keypad_resume(struct keypad *keypad)
{
	if (keypad)
		sampler_resume(&keypad->sampler);
}

void keypad_shut_down(struct keypad *keypad)
{
	if (!keypad)
		return;
	sampler_stop(&keypad->sampler);
	keypad_drain(keypad);
}

void keypad_describe(const struct keypad *keypad, struct lcdterm_info *info)
{
	if (!keypad)
		return;
	info->keypad_rows = keypad->sampler.matrix.rows->ndescs;
	info->keypad_cols = keypad->sampler.matrix.cols->ndescs;
	info->keypad_read = keypad->sampler.matrix.in_thread ? LCDTERM_READ_IN_THREAD :
							       LCDTERM_READ_IN_TOP_HALF;
}

unsigned long keypad_overflowed(const struct keypad *keypad)
{
	return keypad ? READ_ONCE(keypad->overflowed) : 0;
}

unsigned long keypad_ambiguous(const struct keypad *keypad)
{
	return keypad ? READ_ONCE(keypad->sampler.decoder.ambiguous) : 0;
}

unsigned long keypad_errors(const struct keypad *keypad)
{
	return keypad ? READ_ONCE(keypad->sampler.matrix.errors) : 0;
}
