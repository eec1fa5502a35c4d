/* SPDX-License-Identifier: GPL-2.0 */
/* The line being typed, as editor.c shares it with the editor of each mode. */
#ifndef LCDTERM_ENTRY_H
#define LCDTERM_ENTRY_H

#include <linux/types.h>

#include "uapi/lcdterm.h"

#define ENTRY_MAX_CHARS	LCDTERM_MAX_LINE

/**
 * struct field - where line mode shows the entry
 * @origin: the screen position of its first cell
 * @scrolls: &screen.scrolls when it was drawn, to tell how far it has moved up since
 * @first: index of the character in its first cell
 * @drawn: how many characters it shows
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
 * @length: characters in @text
 * @point: index of the character under the cursor
 * @history: screen mode: how many cells before the entry are from earlier
 *	entries; the cursor may go back over them
 * @displaced: screen mode: output has moved the cursor away from the entry
 * @field: line mode: where the entry is shown
 * @tapped: line mode: the key whose letters are being cycled through, or 0
 * @tapped_ms: when @tapped was last pressed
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
