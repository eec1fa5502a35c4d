// SPDX-License-Identifier: GPL-2.0
/*
 * "screen" mode: the screen is a sheet that keys overwrite in reading order.
 *
 * Backspace and Left cross rows and earlier lines, but never a program's
 * output. Enter blanks the rest of the row and, unlike a written newline,
 * never scrolls.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "keys.h"
#include "screen-editor.h"
#include "screen.h"

/* Stands in entry->text for padding that the cursor has passed over. */
#define PADDING	0

static u32 cell_for(u8 character)
{
	return character == PADDING ? CELL_BLANK | CELL_PADDING :
				      character | CELL_TYPED;
}

/* What a cell adds to the entry when the cursor moves over it. */
static u8 character_in(const struct entry *entry, u32 cell)
{
	u32 character = cell & CELL_CHAR;

	if (cell & CELL_PADDING)
		return PADDING;
	if (entry->disturbed && !(cell & CELL_TYPED))
		return ' ';
	return character >= ' ' && character <= '~' ? character : '?';
}

/* Padding with something typed after it in its row has become a gap. */
static void claim_padding(struct entry *entry, struct screen *screen)
{
	unsigned int position = screen_position(screen);
	unsigned int point = entry->point;

	while (position % screen->cols) {
		u32 *cell = screen_cell(screen, --position);

		if (!(*cell & CELL_PADDING))
			break;
		*cell = cell_for(' ');
		if (point && entry->text[--point] == PADDING)
			entry->text[point] = ' ';
	}
}

static enum edit_result type(struct entry *entry, struct screen *screen, u8 key)
{
	if (entry->point == ENTRY_MAX_CHARS)
		return EDIT_REFUSED;

	claim_padding(entry, screen);
	entry->text[entry->point++] = key;
	entry->length = max(entry->length, entry->point);
	screen_put(screen, cell_for(key));
	return EDIT_ACCEPTED;
}

static enum edit_result right(struct entry *entry, struct screen *screen)
{
	unsigned int position = screen_position(screen);

	if (position == screen_size(screen))
		return EDIT_ACCEPTED;
	if (entry->point == ENTRY_MAX_CHARS)
		return EDIT_REFUSED;

	if (entry->point == entry->length)
		entry->text[entry->length++] =
			character_in(entry, *screen_cell(screen, position));
	entry->point++;
	screen_seek(screen, position + 1);
	return EDIT_ACCEPTED;
}

/* Draw the entry anew after output that has cut it off from the cursor. */
static void retype_if_cut_off(struct entry *entry, struct screen *screen)
{
	unsigned int position = screen_position(screen);

	if (!entry->disturbed ||
	    (position && *screen_cell(screen, position - 1) ==
			 cell_for(entry->text[entry->point - 1])))
		return;

	for (unsigned int i = 0; i < entry->point; i++)
		screen_put(screen, cell_for(entry->text[i]));
	entry->disturbed = false;
}

/* Move the start of the entry back by one cell. */
static void annex(struct entry *entry, u32 cell)
{
	entry->length = min(entry->length + 1, ENTRY_MAX_CHARS + 0U);
	memmove(entry->text + 1, entry->text, entry->length - 1);
	entry->text[0] = character_in(entry, cell);
	entry->history--;
}

static bool left(struct entry *entry, struct screen *screen)
{
	unsigned int position;

	if (entry->point)
		retype_if_cut_off(entry, screen);
	position = screen_position(screen);
	if (!position || !(entry->point || entry->history))
		return false;

	if (entry->point)
		entry->point--;
	else
		annex(entry, *screen_cell(screen, position - 1));
	screen_seek(screen, position - 1);
	return true;
}

static void backspace(struct entry *entry, struct screen *screen)
{
	if (!left(entry, screen))
		return;

	entry->text[entry->point] = ' ';
	*screen_cell(screen, screen_position(screen)) = cell_for(' ');
}

static void enter(struct entry *entry, struct screen *screen)
{
	unsigned int position = screen_position(screen);
	unsigned int padding = 0;

	if (position < screen_size(screen))
		padding = screen->cols - position % screen->cols;
	for (unsigned int i = 0; i < padding; i++)
		*screen_cell(screen, position + i) = cell_for(PADDING);
	screen_seek(screen, position + padding);

	entry->history += padding + (entry->disturbed ? 0 : entry->point);
	entry->history = min(entry->history, screen_size(screen));

	entry->length = 0;
	for (unsigned int i = 0; i < entry->point; i++)
		if (entry->text[i] != PADDING)
			entry->text[entry->length++] = entry->text[i];
}

enum edit_result screen_editor_key(struct entry *entry, struct screen *screen,
				   u8 key)
{
	switch (key) {
	case ' ' ... '~':
		return type(entry, screen, key);
	case LCDTERM_KEY_RIGHT:
		return right(entry, screen);
	case LCDTERM_KEY_LEFT:
		left(entry, screen);
		break;
	case LCDTERM_KEY_BACKSPACE:
		backspace(entry, screen);
		break;
	case LCDTERM_KEY_CLEAR:
		screen_clear(screen);
		memzero_explicit(entry, sizeof(*entry));
		break;
	case LCDTERM_KEY_ENTER:
		enter(entry, screen);
		return EDIT_FINISHED;
	}
	return EDIT_ACCEPTED;
}
