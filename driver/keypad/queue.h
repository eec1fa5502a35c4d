/* SPDX-License-Identifier: GPL-2.0 */
/* The one queue that all of a terminal's keys go through, wherever they come from. */
#ifndef LCDTERM_QUEUE_H
#define LCDTERM_QUEUE_H

#include <linux/types.h>

struct device;
struct key_queue;

/**
 * struct key_sink - where the keys go
 * @expect: is told of each key as it is queued; atomic context
 * @take: gets each key, in a workqueue, one call at a time; may sleep
 * @is_secret: says whether the next key must go to @take alone; any context
 * @is_in_secret: says whether a secret may have been begun and not finished; any context
 * @wants_held_enter: says whether a button's Enter is to wait for its release; any context
 * @inputs_changed: is told how many input devices are attached, and the
 *	LCDTERM_KEYS_* that they have; may sleep
 * @context: the first argument of each
 */
struct key_sink {
	void (*expect)(void *context);
	void (*take)(void *context, u8 key);
	bool (*is_secret)(const void *context);
	bool (*is_in_secret)(const void *context);
	bool (*wants_held_enter)(const void *context);
	void (*inputs_changed)(void *context, u32 count, u32 keys);
	void *context;
};

/* Process context. */
struct key_queue *devm_key_queue_create(struct device *dev, const struct key_sink *sink);
void key_queue_drain(struct key_queue *queue);

/* Any context. */
const struct key_sink *key_queue_sink(const struct key_queue *queue);
void key_queue_add(struct key_queue *queue, u8 key);
void key_queue_repeat(struct key_queue *queue, u8 key);
unsigned long key_queue_overflowed(const struct key_queue *queue);

#endif
