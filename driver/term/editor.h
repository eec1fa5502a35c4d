/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_EDITOR_H
#define LCDTERM_EDITOR_H

#include "entry.h"

struct line_queue;
struct screen;

/**
 * struct editor - turns keys into echo and lines; starts out zeroed
 * @entry: the line being typed
 * @position: where the last key left the cursor
 * @refused: keys for which the line had no room
 */
struct editor {
	struct entry entry;
	unsigned int position;
	unsigned long refused;
};

void editor_key(struct editor *editor, struct screen *screen,
		struct line_queue *lines, u8 key);
void editor_note_output(struct editor *editor, struct screen *screen);

#endif
