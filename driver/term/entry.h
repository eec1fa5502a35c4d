/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_ENTRY_H
#define LCDTERM_ENTRY_H

#include <linux/types.h>

#define ENTRY_MAX_CHARS	1024

/**
 * struct entry - the line being typed; starts out zeroed
 * @text: its characters
 * @length: how many there are
 * @point: index of the one under the cursor
 * @history: cells just before the entry that keys, not a program, put there
 * @displaced: output has moved the cursor away from the entry
 *
 * The text is kept here and not read off the screen, so that neither
 * scrolling nor output changes what is delivered.
 */
struct entry {
	u8 text[ENTRY_MAX_CHARS];
	unsigned int length;
	unsigned int point;
	unsigned int history;
	bool displaced;
};

enum edit_result {
	EDIT_ACCEPTED,
	EDIT_REFUSED,
	EDIT_ABANDONED,
	/* The entry holds a finished line, for the caller to take and wipe. */
	EDIT_FINISHED,
};

#endif
