// SPDX-License-Identifier: GPL-2.0
/* The life of an entry in any mode, from its first key to the line queue. */

#include <linux/string.h>

#include "editor.h"
#include "line-editor.h"
#include "line-queue.h"
#include "screen-editor.h"
#include "screen.h"

#define LAST_CHARACTER	0x10ffff

/* Is every option in range, and zero unless its mode has a use for it? */
bool editor_accepts(const struct lcdterm_entry *options)
{
	struct lcdterm_entry rest = *options;

	if (options->mode > LCDTERM_MODE_RAW ||
	    options->timeout_ms > LCDTERM_MAX_TIMEOUT_MS ||
	    options->multitap_ms > LCDTERM_MAX_TIMEOUT_MS ||
	    options->max_length > ENTRY_MAX_CHARS ||
	    options->mask > LAST_CHARACTER || (options->mask && options->mask < ' '))
		return false;
	if (options->mode == LCDTERM_MODE_LINE)
		return !memchr_inv(options->reserved, 0, sizeof(options->reserved));

	if (rest.mode != LCDTERM_MODE_DEFAULT)
		rest.timeout_ms = 0;
	rest.mode = 0;
	return !memchr_inv(&rest, 0, sizeof(rest));
}

static enum edit_result edit(struct editor *editor, struct screen *screen, u8 key,
			     u32 now_ms)
{
	/* The echo must land on the glass. */
	screen->modes.shift = 0;
	if (screen->cursor.col >= screen->cols)
		screen_seek(screen, screen_position(screen));

	if (editor->options.mode == LCDTERM_MODE_LINE)
		return line_editor_key(&editor->entry, screen, &editor->options, key, now_ms);
	return screen_editor_key(&editor->entry, screen, key);
}

/* Wipes the text, which may be a PIN. Only the history outlives an entry. */
static void close_entry(struct entry *entry, struct screen *screen)
{
	unsigned int history = entry->history;

	memzero_explicit(entry, sizeof(*entry));
	entry->history = history;
	screen->entry_open = false;
}

/* Echoes @key, and adds the entry to @lines if the key finishes it. */
void editor_key(struct editor *editor, struct screen *screen,
		struct line_queue *lines, u8 key, u32 now_ms)
{
	struct entry *entry = &editor->entry;

	if (editor->options.mode == LCDTERM_MODE_RAW) {
		line_queue_add_key(lines, key);
		return;
	}

	screen->entry_open = true;
	screen->pictured = false;
	switch (edit(editor, screen, key, now_ms)) {
	case EDIT_ACCEPTED:
		break;
	case EDIT_REFUSED:
		editor->refused++;
		break;
	case EDIT_FINISHED:
		line_queue_add(lines, entry->text, entry->length);
		fallthrough;
	case EDIT_ABANDONED:
		close_entry(entry, screen);
		break;
	}
	editor->position = screen_position(screen);
}

/* Erases the entry, as Escape does. Returns true if it had any text. */
bool editor_abandon(struct editor *editor, struct screen *screen)
{
	bool moved_by_output = screen_position(screen) != editor->position;
	struct cursor cursor = screen->cursor;
	bool had_text = editor->entry.length;

	if (screen->entry_open)
		edit(editor, screen, LCDTERM_KEY_ESCAPE, 0);
	if (moved_by_output)
		screen->cursor = cursor;
	editor->entry.history = 0;
	close_entry(&editor->entry, screen);
	return had_text;
}

/* Call after a program has written to the screen. */
void editor_note_output(struct editor *editor, struct screen *screen)
{
	editor->entry.history = 0;
	if (editor->entry.length && screen_position(screen) != editor->position)
		editor->entry.displaced = true;
}
