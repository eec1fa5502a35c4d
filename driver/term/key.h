/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Inside the driver a key is one byte: printable ASCII, an LCDTERM_KEY_*, or a
 * control character with KEY_WITH_CTRL. 0 is no key.
 */
#ifndef LCDTERM_KEY_H
#define LCDTERM_KEY_H

#include <linux/types.h>

#include "uapi/lcdterm.h"

/* LCDTERM_KEY_HELD_ENTER comes this long after its press. */
#define ENTER_HELD_MS	600

/* Tells Ctrl-D from Delete, which have one code, since a tty gets different bytes for them. */
#define KEY_WITH_CTRL	0x80

static inline u8 ctrl_key(u8 character)
{
	return KEY_WITH_CTRL | (character & 0x1f);
}

/* The key that gives @byte in raw mode, or 0 if none does. */
static inline u8 key_of_byte(u8 byte)
{
	switch (byte) {
	case ' ' ... '~':
	case LCDTERM_KEY_HOME:
	case LCDTERM_KEY_END:
	case LCDTERM_KEY_LEFT:
	case LCDTERM_KEY_RIGHT:
	case LCDTERM_KEY_UP:
	case LCDTERM_KEY_DOWN:
	case LCDTERM_KEY_BACKSPACE:
	case LCDTERM_KEY_DELETE:
	case LCDTERM_KEY_ENTER:
	case LCDTERM_KEY_CLEAR:
	case LCDTERM_KEY_ESCAPE:
		return byte;
	default:
		return byte && byte < ' ' ? ctrl_key(byte) : 0;
	}
}

/* Does @key repeat while it is held? Digits do not, so that a slow finger spoils no PIN. */
static inline bool key_repeats(u8 key)
{
	return key == LCDTERM_KEY_LEFT || key == LCDTERM_KEY_RIGHT ||
	       key == LCDTERM_KEY_UP || key == LCDTERM_KEY_DOWN ||
	       key == LCDTERM_KEY_BACKSPACE || key == LCDTERM_KEY_DELETE;
}

/* What @key is to anyone who has not asked for LCDTERM_ENTRY_KNOB. */
static inline u8 key_without_knob(u8 key)
{
	if (key == LCDTERM_KEY_TURN_UP)
		return LCDTERM_KEY_UP;
	if (key == LCDTERM_KEY_TURN_DOWN)
		return LCDTERM_KEY_DOWN;
	return key == LCDTERM_KEY_HELD_ENTER ? LCDTERM_KEY_ENTER : key;
}

/* What @key means to an editor. Most LCDTERM_KEY_* are their shortcuts in a shell already. */
static inline u8 key_for_editing(u8 key)
{
	if (key == ctrl_key('M'))
		return LCDTERM_KEY_ENTER;
	if (key == ctrl_key('U'))
		return LCDTERM_KEY_CLEAR;
	if (key == ctrl_key('C'))
		return LCDTERM_KEY_ESCAPE;
	return key & ~KEY_WITH_CTRL;
}

static inline bool key_ends_an_entry(u8 key)
{
	key = key_for_editing(key_without_knob(key));
	return key == LCDTERM_KEY_ENTER || key == LCDTERM_KEY_CLEAR;
}

/* The LCDTERM_KEYS_* that a device has if it has @key. */
static inline u32 key_kinds(u8 key)
{
	bool is_letter = (key | ' ') >= 'a' && (key | ' ') <= 'z';

	return (key ? LCDTERM_KEYS_ANY : 0) | (is_letter ? LCDTERM_KEYS_LETTERS : 0) |
	       (key >= '0' && key <= '9' ? LCDTERM_KEYS_DIGITS : 0);
}

#endif
