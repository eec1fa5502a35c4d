/* SPDX-License-Identifier: GPL-2.0 */
/* Turns the events of one input device into keys. */
#ifndef LCDTERM_KEYBOARD_H
#define LCDTERM_KEYBOARD_H

#include <linux/types.h>

struct input_dev;
struct key_queue;

/**
 * struct keyboard - buttons, a knob or a real keyboard; under the device's event lock
 * @dev: the device
 * @has_shift: its letters are small without Shift; others type capitals, as a pad does
 * @has_digits: it types, so its Enter never waits to see whether it is held
 * @enter_waits: Enter is down, and has given no key yet
 * @axis_type: EV_REL or EV_ABS if it has a knob or a wheel, else 0
 * @axis: the code of that axis
 * @position: the latest value of an absolute axis
 * @modifiers: one bit for each Shift, Ctrl and Alt key that is down
 * @caps_lock: is on; may be read without the lock
 * @latest_code: of the latest press until its release; only that key may repeat
 */
struct keyboard {
	struct input_dev *dev;
	bool has_shift;
	bool has_digits;
	bool enter_waits;
	u16 axis_type;
	u16 axis;
	int position;
	unsigned int modifiers;
	bool caps_lock;
	u16 latest_code;
};

u32 keyboard_init(struct keyboard *keyboard, struct input_dev *dev);
void keyboard_event(struct keyboard *keyboard, struct key_queue *queue, unsigned int type,
		    unsigned int code, int value);
void keyboard_enter_is_held(struct keyboard *keyboard, struct key_queue *queue);

#endif
