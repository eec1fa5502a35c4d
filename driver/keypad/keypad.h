/* SPDX-License-Identifier: GPL-2.0 */
/* A keypad as a source of keys. This is all that the rest of the driver knows of one. */
#ifndef LCDTERM_KEYPAD_H
#define LCDTERM_KEYPAD_H

#include <linux/types.h>

struct device;
struct keypad;
struct lcdterm_info;

/**
 * struct key_sink - where a keypad's keys go
 * @take: gets each key, in a workqueue, one call at a time; may sleep
 * @is_secret: says whether the next key must be kept from the input device; any context
 * @context: the first argument of both
 */
struct key_sink {
	void (*take)(void *context, u8 key);
	bool (*is_secret)(const void *context);
	void *context;
};

struct keypad *devm_keypad_create(struct device *dev, const struct key_sink *sink);

/* These accept NULL, the keypad of a terminal that has none. */
void keypad_suspend(struct keypad *keypad);
void keypad_resume(struct keypad *keypad);
void keypad_shut_down(struct keypad *keypad);
void keypad_describe(const struct keypad *keypad, struct lcdterm_info *info);
unsigned long keypad_overflowed(const struct keypad *keypad);
unsigned long keypad_ambiguous(const struct keypad *keypad);
unsigned long keypad_errors(const struct keypad *keypad);

#endif
