// SPDX-License-Identifier: GPL-2.0
/* The life of an entry in any mode, from its first key to the line queue. */

#include <linux/string.h>

#include "editor.h"
#include "key.h"
#include "line-editor.h"
#include "line-queue.h"
#include "screen-editor.h"
#include "screen.h"

#define LAST_CHARACTER	0x10ffff

static bool line_mode_accepts(const struct lcdterm_entry *options)
{
	struct lcdterm_entry rest = *options;

	if (options->min_length > (options->max_length ?: ENTRY_MAX_CHARS))
		return false;
	/* With multi-tap, the last character is not known until the next key. */
	if (options->flags & LCDTERM_ENTRY_FINISH_AT_MAX &&
	    (!options->max_length || options->multitap_ms))
		return false;
	if (options->flags & LCDTERM_ENTRY_ALL_CHARACTERS && !options->multitap_ms)
		return false;

	rest.min_length = 0;
	rest.flags &= ~(LCDTERM_ENTRY_FINISH_AT_MAX | LCDTERM_ENTRY_ALL_CHARACTERS |
			LCDTERM_ENTRY_CANCEL);
	return !memchr_inv(rest.reserved, 0, sizeof(rest.reserved));
}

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
	if (rest.mode != LCDTERM_MODE_DEFAULT) {
		rest.timeout_ms = 0;
		rest.flags &= ~LCDTERM_ENTRY_KEEP_DISCARDING;
	}
	if (rest.mode == LCDTERM_MODE_LINE)
		return line_mode_accepts(&rest);

	if (rest.mode == LCDTERM_MODE_RAW)
		rest.flags &= ~(LCDTERM_ENTRY_SECRET | LCDTERM_ENTRY_KNOB);
	rest.mode = 0;
	return !memchr_inv(&rest, 0, sizeof(rest));
}

/* The echo must land on the glass. */
static void bring_cursor_into_sight(struct screen *screen)
{
	screen->modes.shift = 0;
	if (screen->cursor.col >= screen->cols)
		screen_seek(screen, screen_position(screen));
}

static enum edit_result edit(struct editor *editor, struct screen *screen, u8 key,
			     u32 now_ms)
{
	bring_cursor_into_sight(screen);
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

static bool cancels(const struct editor *editor, u8 key)
{
	return editor->options.flags & LCDTERM_ENTRY_CANCEL && !editor->entry.length &&
	       (key == LCDTERM_KEY_BACKSPACE || key == LCDTERM_KEY_CLEAR || key == LCDTERM_KEY_ESCAPE);
}

/* Echoes @key. Returns true if it finishes the entry, which is then added to @lines. */
bool editor_key(struct editor *editor, struct screen *screen,
		struct line_queue *lines, u8 key, u32 now_ms)
{
	struct entry *entry = &editor->entry;
	enum edit_result result;

	if (editor->options.mode == LCDTERM_MODE_RAW) {
		line_queue_add_key(lines, key & ~KEY_WITH_CTRL);
		return false;
	}

	if (cancels(editor, key_for_editing(key))) {
		editor_abandon(editor, screen);
		line_queue_add(lines, &(u8){ LCDTERM_KEY_ESCAPE }, 1);
		return false;
	}

	screen->entry_open = true;
	screen->pictured = false;
	result = edit(editor, screen, key_for_editing(key), now_ms);
	if (result == EDIT_REFUSED)
		editor->refused++;
	if (result == EDIT_FINISHED)
		line_queue_add(lines, entry->text, entry->length);
	if (result == EDIT_FINISHED || result == EDIT_ABANDONED)
		close_entry(entry, screen);
	editor->position = screen_position(screen);
	return result == EDIT_FINISHED;
}

/* Line mode: replaces the entry with @text. Returns false if that could not have been typed. */
bool editor_start_with(struct editor *editor, struct screen *screen, const u8 *text,
		       size_t length)
{
	if (!line_editor_would_take(&editor->options, text, length))
		return false;

	editor_abandon(editor, screen);
	screen->entry_open = true;
	screen->pictured = false;
	bring_cursor_into_sight(screen);
	line_editor_start(&editor->entry, screen, &editor->options, text, length);
	editor->position = screen_position(screen);
	return true;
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
