/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_KEYPAD_H
#define LCDTERM_KEYPAD_H

#include <linux/types.h>

struct device;
struct keypad;
struct lcdterm_info;

/* Takes one key. Runs in a workqueue, one call at a time, and may sleep. */
typedef void keypad_deliver_fn(void *context, u8 key);

struct keypad *devm_keypad_create(struct device *dev, keypad_deliver_fn *deliver,
				  void *context, const bool *secret);

/* These accept NULL, the keypad of a terminal that has none. */
void keypad_suspend(struct keypad *keypad);
void keypad_resume(struct keypad *keypad);
void keypad_shut_down(struct keypad *keypad);
void keypad_describe(const struct keypad *keypad, struct lcdterm_info *info);
unsigned long keypad_overflowed(const struct keypad *keypad);
unsigned long keypad_ambiguous(const struct keypad *keypad);
unsigned long keypad_errors(const struct keypad *keypad);

#endif
