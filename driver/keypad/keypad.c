// SPDX-License-Identifier: GPL-2.0
/* A matrix keypad: turns the presses and releases that the decoder finds into keys. */

#include <linux/device.h>
#include <linux/property.h>

#include "lib/property.h"
#include "term/key.h"
#include "input-events.h"
#include "keymap.h"
#include "keypad.h"
#include "queue.h"
#include "sampler.h"

#define DEFAULT_DEBOUNCE_MS	10
#define MAX_DEBOUNCE_MS		1000
#define DEFAULT_MIN_PRESS_US	2000
#define MAX_MIN_PRESS_US	50000
#define DEFAULT_REPEAT_MS	100
#define DEFAULT_HOLD_MS		600
/* The limits of the times for repeating and for holding. */
#define MIN_HELD_MS		10
#define MAX_HELD_MS		10000

/**
 * struct held_key - the latest key, while it is down and has more to say
 * @row: where it is
 * @col: where it is
 * @repeats: the key that it repeats, or 0
 * @on_release: the key that it types when it goes up, or 0
 * @second: what @on_release becomes when it has been held, or 0
 * @due_us: when it next repeats, or counts as held
 */
struct held_key {
	unsigned int row;
	unsigned int col;
	u8 repeats;
	u8 on_release;
	u8 second;
	u32 due_us;
};

/**
 * struct keypad - one keypad
 * @sampler: the top half
 * @keymap: what each key means
 * @events: the input device; used by @sampler
 * @repeat_delay_ms: from a press to its first repeat; 0 for none
 * @repeat_period_ms: from one repeat to the next
 * @hold_ms: how long a key must be down to have its second meaning
 * @held: used by @sampler
 * @queue: gets the keys
 */
struct keypad {
	struct sampler sampler;
	struct keymap keymap;
	struct input_events events;
	u32 repeat_delay_ms;
	u32 repeat_period_ms;
	u32 hold_ms;
	struct held_key held;
	struct key_queue *queue;
};

static void let_go(struct keypad *keypad)
{
	if (keypad->held.on_release)
		key_queue_add(keypad->queue, keypad->held.on_release);
	keypad->held = (struct held_key){};
}

static void press(struct keypad *keypad, unsigned int row, unsigned int col)
{
	const struct meaning *meaning = &keypad->keymap.meanings[row][col];
	u8 key = READ_ONCE(meaning->tapped), second = READ_ONCE(meaning->held);
	u32 now_us = keypad->sampler.decoder.now_us;

	/* An earlier key that is still down types now, so that the order is kept. */
	let_go(keypad);
	if (second) {
		keypad->held = (struct held_key){
			.row = row, .col = col, .on_release = key, .second = second,
			.due_us = now_us + keypad->hold_ms * USEC_PER_MSEC,
		};
		return;
	}

	if (key)
		key_queue_add(keypad->queue, key);
	if (keypad->repeat_delay_ms && key_repeats(key))
		keypad->held = (struct held_key){
			.row = row, .col = col, .repeats = key,
			.due_us = now_us + keypad->repeat_delay_ms * USEC_PER_MSEC,
		};
}

/* Top half: the decoder has found a press or a release. */
static void keypad_report(struct decoder *decoder, unsigned int row,
			  unsigned int col, bool pressed)
{
	struct keypad *keypad = container_of(decoder, struct keypad, sampler.decoder);
	const struct key_sink *sink = key_queue_sink(keypad->queue);

	if (!pressed || !sink->is_secret(sink->context))
		input_events_report(&keypad->events, row, col, pressed);
	if (pressed)
		press(keypad, row, col);
	else if (row == keypad->held.row && col == keypad->held.col)
		let_go(keypad);
}

/* Top half, after each reading. */
static void keypad_time_held_key(struct sampler *sampler)
{
	struct keypad *keypad = container_of(sampler, struct keypad, sampler);
	struct held_key *held = &keypad->held;
	u32 now_us = sampler->decoder.now_us;

	if ((s32)(now_us - held->due_us) < 0)
		return;
	if (held->second)
		held->on_release = held->second;
	if (held->repeats) {
		held->due_us = now_us + keypad->repeat_period_ms * USEC_PER_MSEC;
		key_queue_repeat(keypad->queue, held->repeats);
	}
}

static bool keypad_is_in_secret(struct sampler *sampler)
{
	const struct key_sink *sink = key_queue_sink(container_of(sampler, struct keypad, sampler)->queue);

	return sink->is_in_secret(sink->context);
}

static int read_times(struct keypad *keypad, struct device *dev)
{
	u32 debounce_ms = DEFAULT_DEBOUNCE_MS;
	int err;

	err = property_optional_u32(dev, "debounce-delay-ms", 0, MAX_DEBOUNCE_MS, &debounce_ms);
	if (err)
		return err;
	keypad->sampler.decoder.debounce_us = debounce_ms * USEC_PER_MSEC;

	keypad->sampler.decoder.min_press_us = DEFAULT_MIN_PRESS_US;
	err = property_optional_u32(dev, "lcdterm,min-press-us", 0, MAX_MIN_PRESS_US,
				    &keypad->sampler.decoder.min_press_us);
	if (err)
		return err;

	err = property_optional_u32(dev, "lcdterm,repeat-delay-ms", MIN_HELD_MS,
				    MAX_HELD_MS, &keypad->repeat_delay_ms);
	if (err)
		return err;
	keypad->hold_ms = DEFAULT_HOLD_MS;
	err = property_optional_u32(dev, "lcdterm,hold-time-ms", MIN_HELD_MS, MAX_HELD_MS,
				    &keypad->hold_ms);
	if (err)
		return err;
	keypad->repeat_period_ms = DEFAULT_REPEAT_MS;
	return property_optional_u32(dev, "lcdterm,repeat-period-ms", MIN_HELD_MS,
				     MAX_HELD_MS, &keypad->repeat_period_ms);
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

	property_warn_if_present(dev, "all-cols-on-delay-us", "a slow cable needs col-scan-delay-us");
	property_warn_if_present(dev, "keypad,num-rows", "row-gpios gives the number");
	property_warn_if_present(dev, "keypad,num-columns", "col-gpios gives the number");
	property_warn_if_present(dev, "linux,no-autorepeat", "only lcdterm,repeat-delay-ms makes keys repeat");
	property_warn_if_present(dev, "linux,wakeup", "use wakeup-source");

	err = keymap_init(&keypad->keymap, dev, matrix->rows->ndescs, matrix->cols->ndescs);
	if (err)
		return err;
	if (device_property_read_bool(dev, "lcdterm,input-device")) {
		err = devm_input_events_init(&keypad->events, dev, &keypad->keymap);
		if (err)
			return err;
	}

	keypad->sampler.sampled = keypad_time_held_key;
	keypad->sampler.is_in_secret = keypad_is_in_secret;
	decoder->decode = matrix->scanned ? scanned_decode : dpst_decode;
	decoder->group_count = matrix->scanned ? matrix->cols->ndescs : DPST_AXES;
	decoder->report = keypad_report;
	decoder->groups = devm_kcalloc(dev, decoder->group_count, sizeof(*decoder->groups),
				       GFP_KERNEL);
	if (!decoder->groups)
		return -ENOMEM;
	return devm_sampler_start(&keypad->sampler, dev);
}

/* Returns NULL if @dev describes no keypad. Keys may arrive at once. */
struct keypad *devm_keypad_create(struct device *dev, struct key_queue *queue)
{
	struct keypad *keypad;
	int err;

	if (!device_property_present(dev, "row-gpios") &&
	    !device_property_present(dev, "col-gpios") &&
	    !device_property_present(dev, "lcdterm,keypad-type") &&
	    !device_property_present(dev, "lcdterm,legend") &&
	    !device_property_present(dev, "lcdterm,input-device"))
		return NULL;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return ERR_PTR(-ENOMEM);
	keypad->queue = queue;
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
	if (keypad)
		sampler_stop(&keypad->sampler);
}

void keypad_describe(const struct keypad *keypad, struct lcdterm_info *info)
{
	if (!keypad)
		return;
	info->keys = keymap_kinds(&keypad->keymap);
	info->keypad_rows = keypad->sampler.matrix.rows->ndescs;
	info->keypad_cols = keypad->sampler.matrix.cols->ndescs;
	info->keypad_read = keypad->sampler.matrix.in_thread ? LCDTERM_READ_IN_THREAD :
							       LCDTERM_READ_IN_TOP_HALF;
}

/* The caller serialises this and keypad_show_legend(). */
int keypad_set_legend(struct keypad *keypad, const char *legend)
{
	return keymap_set_legend(&keypad->keymap, keypad->sampler.dev, "legend", legend);
}

/* Returns the length of what it has put into @text, or -E2BIG. */
int keypad_show_legend(struct keypad *keypad, char *text, size_t size)
{
	return keymap_show_legend(&keypad->keymap, text, size);
}

u32 keypad_min_press(const struct keypad *keypad)
{
	return READ_ONCE(keypad->sampler.decoder.min_press_us);
}

int keypad_set_min_press(struct keypad *keypad, u32 us)
{
	if (us > MAX_MIN_PRESS_US)
		return -EINVAL;
	WRITE_ONCE(keypad->sampler.decoder.min_press_us, us);
	return 0;
}

unsigned long keypad_ambiguous(const struct keypad *keypad)
{
	return keypad ? READ_ONCE(keypad->sampler.decoder.ambiguous) : 0;
}

unsigned long keypad_errors(const struct keypad *keypad)
{
	return keypad ? READ_ONCE(keypad->sampler.matrix.errors) : 0;
}
