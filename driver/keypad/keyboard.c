// SPDX-License-Identifier: GPL-2.0
/*
 * Turns the events of one input device into keys. The device's own driver has
 * debounced them. A number pad always types digits, whatever Num Lock says.
 */

#include <linux/ctype.h>
#include <linux/input.h>

#include "term/key.h"
#include "codes.h"
#include "keyboard.h"
#include "queue.h"

#define RELEASED	0
#define PRESSED		1

/* More steps than this in one event are no knob's. */
#define MAX_STEPS	128

/* A modifier's bit is its place here. */
static const u16 modifier_codes[] = {
	KEY_LEFTSHIFT, KEY_RIGHTSHIFT, KEY_LEFTCTRL, KEY_RIGHTCTRL, KEY_LEFTALT, KEY_RIGHTALT,
};

#define SHIFT	(BIT(0) | BIT(1))
#define CTRL	(BIT(2) | BIT(3))
#define ALT	(BIT(4) | BIT(5))

static u8 translate(const struct keyboard *keyboard, u16 code)
{
	bool shift = keyboard->modifiers & SHIFT;
	u8 key = shift ? shifted_key_of_code(code) : key_of_code(code);

	/* Some number pads spell a digit out as Alt and its number, which is not meant as text. */
	if (keyboard->modifiers & ALT)
		return 0;
	if (code == KEY_TAB)
		return ctrl_key('I');
	if (keyboard->modifiers & CTRL && key >= '@' && key <= '_')
		return ctrl_key(key);
	if (isupper(key) && keyboard->has_shift && shift == keyboard->caps_lock)
		return tolower(key);
	return key;
}

static void end_waiting_enter(struct keyboard *keyboard, struct key_queue *queue, u8 key)
{
	if (keyboard->enter_waits)
		key_queue_add(queue, key);
	keyboard->enter_waits = false;
}

/* Call it, under the device's event lock, once Enter has waited for long enough. */
void keyboard_enter_is_held(struct keyboard *keyboard, struct key_queue *queue)
{
	end_waiting_enter(keyboard, queue, LCDTERM_KEY_HELD_ENTER);
}

static void take_key_event(struct keyboard *keyboard, struct key_queue *queue, u16 code, int value)
{
	const struct key_sink *sink = key_queue_sink(queue);
	u8 key;

	for (unsigned int i = 0; i < ARRAY_SIZE(modifier_codes); i++)
		if (code == modifier_codes[i])
			keyboard->modifiers = (keyboard->modifiers & ~BIT(i)) | !!value << i;
	if (value == RELEASED) {
		if (code != keyboard->latest_code)
			return;
		/* It may be the last digit of a PIN. */
		keyboard->latest_code = KEY_RESERVED;
		end_waiting_enter(keyboard, queue, LCDTERM_KEY_ENTER);
		return;
	}

	key = translate(keyboard, code);
	if (value != PRESSED) {
		if (code == keyboard->latest_code && key_repeats(key))
			key_queue_repeat(queue, key);
		return;
	}

	/* An Enter that is still down types now, so that the order is kept. */
	end_waiting_enter(keyboard, queue, LCDTERM_KEY_ENTER);
	keyboard->latest_code = code;
	if (code == KEY_CAPSLOCK)
		WRITE_ONCE(keyboard->caps_lock, !keyboard->caps_lock);
	if (key == LCDTERM_KEY_ENTER && !keyboard->has_digits && sink->wants_held_enter(sink->context))
		keyboard->enter_waits = true;
	else if (key)
		key_queue_add(queue, key);
}

/* An encoder that counts from 0 up to its number of steps, and perhaps round again. */
static s64 steps_to(struct keyboard *keyboard, int position)
{
	s64 range = (s64)input_abs_get_max(keyboard->dev, keyboard->axis) -
		    input_abs_get_min(keyboard->dev, keyboard->axis);
	s64 steps = (s64)position - keyboard->position;

	keyboard->position = position;
	/* rotary-encoder reports each step by itself, so a long jump is one across the end. */
	if (abs(steps) > 1 && 2 * abs(steps) > range)
		return steps > 0 ? -1 : 1;
	return steps;
}

/* Any context. */
void keyboard_event(struct keyboard *keyboard, struct key_queue *queue, unsigned int type,
		    unsigned int code, int value)
{
	s64 steps;

	if (type == EV_KEY)
		take_key_event(keyboard, queue, code, value);
	if (type == EV_SYN || type != keyboard->axis_type || code != keyboard->axis)
		return;

	steps = type == EV_REL ? value : steps_to(keyboard, value);
	for (int left = min_t(s64, abs(steps), MAX_STEPS); left; left--)
		key_queue_add(queue, steps > 0 ? LCDTERM_KEY_TURN_UP : LCDTERM_KEY_TURN_DOWN);
}

/* A wheel, a dial, or a device's only axis. So a mouse's moves and a touch type nothing. */
static void find_axis(struct keyboard *keyboard)
{
	struct input_dev *dev = keyboard->dev;
	unsigned int relative = bitmap_weight(dev->relbit, REL_CNT);

	if (test_bit(REL_WHEEL, dev->relbit) || test_bit(REL_DIAL, dev->relbit)) {
		keyboard->axis_type = EV_REL;
		keyboard->axis = test_bit(REL_WHEEL, dev->relbit) ? REL_WHEEL : REL_DIAL;
	} else if (relative == 1) {
		keyboard->axis_type = EV_REL;
		keyboard->axis = find_first_bit(dev->relbit, REL_CNT);
	} else if (!relative && bitmap_weight(dev->absbit, ABS_CNT) == 1) {
		keyboard->axis_type = EV_ABS;
		keyboard->axis = find_first_bit(dev->absbit, ABS_CNT);
		keyboard->position = input_abs_get_val(dev, keyboard->axis);
	}
}

/* Returns the LCDTERM_KEYS_* that @dev has; 0 if it can type nothing. */
u32 keyboard_init(struct keyboard *keyboard, struct input_dev *dev)
{
	unsigned int code;
	u32 kinds = 0;

	*keyboard = (struct keyboard){
		.dev = dev,
		.has_shift = test_bit(KEY_LEFTSHIFT, dev->keybit) ||
			     test_bit(KEY_RIGHTSHIFT, dev->keybit),
	};
	find_axis(keyboard);
	for_each_set_bit(code, dev->keybit, KEY_CNT)
		kinds |= key_kinds(key_of_code(code));
	keyboard->has_digits = kinds & LCDTERM_KEYS_DIGITS;
	return kinds | (keyboard->axis_type ? LCDTERM_KEYS_ANY : 0);
}
