/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_ENTRY_H
#define LCDTERM_ENTRY_H

#include <linux/types.h>

#include "uapi/lcdterm.h"

#define ENTRY_MAX_CHARS	LCDTERM_MAX_LINE

/**
 * struct field - where line mode shows the entry
 * @origin: the position of its first cell
 * @scrolls: the screen's count when that was so
 * @first: index of the character shown there
 * @drawn: how many are shown
 */
struct field {
	unsigned int origin;
	unsigned int scrolls;
	unsigned int first;
	unsigned int drawn;
};

/**
 * struct entry - the line being typed; starts out zeroed
 * @text: its characters
 * @length: how many there are
 * @point: index of the one under the cursor
 * @history: screen mode: cells just before the entry that keys put there
 * @displaced: screen mode: output has moved the cursor away from the entry
 * @field: line mode: see &struct field
 * @tapped: line mode: the key whose letters are being cycled through, or 0
 * @tapped_ms: when it was last pressed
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
	struct field field;
	u8 tapped;
	u32 tapped_ms;
};

enum edit_result {
	EDIT_ACCEPTED,
	EDIT_REFUSED,
	EDIT_ABANDONED,
	/* The entry holds a finished line, for the caller to take and wipe. */
	EDIT_FINISHED,
};

#endif
