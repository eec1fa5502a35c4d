// SPDX-License-Identifier: GPL-2.0
/* The life of an entry, from its first key to the line queue. */

#include <linux/string.h>

#include "editor.h"
#include "line-queue.h"
#include "screen-editor.h"
#include "screen.h"

static void wipe(struct entry *entry)
{
	unsigned int history = entry->history;

	memzero_explicit(entry, sizeof(*entry));
	entry->history = history;
}

void editor_key(struct editor *editor, struct screen *screen,
		struct line_queue *lines, u8 key)
{
	struct entry *entry = &editor->entry;

	screen->entry_open = true;
	switch (screen_editor_key(entry, screen, key)) {
	case EDIT_ACCEPTED:
		break;
	case EDIT_REFUSED:
		editor->refused++;
		break;
	case EDIT_FINISHED:
		line_queue_add(lines, entry->text, entry->length);
		fallthrough;
	case EDIT_ABANDONED:
		wipe(entry);
		screen->entry_open = false;
		break;
	}
	editor->position = screen_position(screen);
}

/* Call after a program has written to the screen. */
void editor_note_output(struct editor *editor, struct screen *screen)
{
	editor->entry.history = 0;
	if (editor->entry.length && screen_position(screen) != editor->position)
		editor->entry.displaced = true;
}
