/* SPDX-License-Identifier: GPL-2.0 */
/* Turns keys into echo on the screen and lines in the queue, in any entry mode. */
#ifndef LCDTERM_EDITOR_H
#define LCDTERM_EDITOR_H

#include "entry.h"

struct line_queue;
struct screen;

/**
 * struct editor - turns keys into echo and lines; starts out zeroed
 * @options: the mode and its options; change them only while no entry is open
 * @entry: the line being typed
 * @position: where the last key left the cursor
 * @refused: keys that the line had no room or no use for
 */
struct editor {
	struct lcdterm_entry options;
	struct entry entry;
	unsigned int position;
	unsigned long refused;
};

bool editor_accepts(const struct lcdterm_entry *options);
bool editor_key(struct editor *editor, struct screen *screen,
		struct line_queue *lines, u8 key, u32 now_ms);
bool editor_start_with(struct editor *editor, struct screen *screen, const u8 *text,
		       size_t length);
bool editor_abandon(struct editor *editor, struct screen *screen);
void editor_note_output(struct editor *editor, struct screen *screen);

#endif
