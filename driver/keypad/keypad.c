// SPDX-License-Identifier: GPL-2.0
/* Carries keys from the top half through a kfifo to a workqueue. */

#include <linux/device.h>
#include <linux/kfifo.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#include "../property.h"
#include "keymap.h"
#include "keypad.h"
#include "sampler.h"

#define FIFO_KEYS		256
#define DEFAULT_DEBOUNCE_MS	10
#define MAX_DEBOUNCE_MS		1000

/**
 * struct keypad - one keypad
 * @sampler: the top half
 * @keymap: what each key means
 * @fifo: @sampler is its only writer and @work its only reader, so no lock
 * @overflowed: keys that found @fifo full; written by @sampler
 * @work: the bottom half
 * @deliver: takes each key
 * @context: its first argument
 */
struct keypad {
	struct sampler sampler;
	struct keymap keymap;
	DECLARE_KFIFO(fifo, u8, FIFO_KEYS);
	unsigned long overflowed;
	struct work_struct work;
	keypad_deliver_fn *deliver;
	void *context;
};

/* Top half. */
static void keypad_report(struct decoder *decoder, unsigned int row,
			  unsigned int col, bool pressed)
{
	struct keypad *keypad =
		container_of(decoder, struct keypad, sampler.decoder);
	u8 key = keymap_key(keypad->keymap.codes[row][col]);

	if (!pressed || !key)
		return;
	if (!kfifo_put(&keypad->fifo, key))
		WRITE_ONCE(keypad->overflowed, keypad->overflowed + 1);
	queue_work(system_highpri_wq, &keypad->work);
}

static void keypad_work(struct work_struct *work)
{
	struct keypad *keypad = container_of(work, struct keypad, work);
	u8 key;

	while (kfifo_get(&keypad->fifo, &key))
		keypad->deliver(keypad->context, key);
}

static void keypad_drain(void *data)
{
	struct keypad *keypad = data;

	flush_work(&keypad->work);
	memzero_explicit(keypad->fifo.buf, sizeof(keypad->fifo.buf));
}

static int keypad_init(struct keypad *keypad, struct device *dev)
{
	struct decoder *decoder = &keypad->sampler.decoder;
	struct matrix *matrix = &keypad->sampler.matrix;
	u32 debounce_ms = DEFAULT_DEBOUNCE_MS;
	int err;

	err = property_optional_u32(dev, "debounce-delay-ms", 0,
				    MAX_DEBOUNCE_MS, &debounce_ms);
	if (err)
		return err;
	err = matrix_init(matrix, dev);
	if (err)
		return err;
	err = keymap_init(&keypad->keymap, dev, matrix->rows->ndescs,
			  matrix->cols->ndescs);
	if (err)
		return err;

	decoder->decode = dpst_decode;
	decoder->group_count = DPST_AXES;
	decoder->report = keypad_report;
	decoder->debounce_us = debounce_ms * USEC_PER_MSEC;

	INIT_KFIFO(keypad->fifo);
	INIT_WORK(&keypad->work, keypad_work);
	err = devm_add_action_or_reset(dev, keypad_drain, keypad);
	if (err)
		return err;
	return sampler_start(&keypad->sampler, dev);
}

/* Returns NULL if @dev describes no keypad. Keys may arrive at once. */
struct keypad *devm_keypad_create(struct device *dev,
				  keypad_deliver_fn *deliver, void *context)
{
	struct keypad *keypad;
	int err;

	if (!device_property_present(dev, "row-gpios") &&
	    !device_property_present(dev, "col-gpios") &&
	    !device_property_present(dev, "lcdterm,keypad-type"))
		return NULL;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return ERR_PTR(-ENOMEM);
	keypad->deliver = deliver;
	keypad->context = context;
	err = keypad_init(keypad, dev);
	return err ? ERR_PTR(err) : keypad;
}

unsigned long keypad_overflowed(const struct keypad *keypad)
{
	return keypad ? READ_ONCE(keypad->overflowed) : 0;
}

unsigned long keypad_ambiguous(const struct keypad *keypad)
{
	return keypad ? READ_ONCE(keypad->sampler.decoder.ambiguous) : 0;
}
