// SPDX-License-Identifier: GPL-2.0
/*
 * "screen" mode: the screen is a sheet that keys overwrite in reading order.
 *
 * The cursor keys cross rows and earlier lines, but never a program's
 * output. Enter blanks the rest of the row and, unlike a written newline,
 * never scrolls. Those blanks are "padding": unlike typed spaces, they are
 * left out of a line that is edited across them.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "screen-editor.h"
#include "screen.h"

/* Stands in entry->text for padding that the cursor has passed over. */
#define PADDING	0

static u32 cell_for(u8 character)
{
	return character == PADDING ? CELL_BLANK | CELL_PADDING :
				      character | CELL_TYPED;
}

/* Does @cell show something that a program wrote? */
static bool is_output(u32 cell)
{
	return (cell & CELL_CHAR) != CELL_BLANK && !(cell & CELL_BY_KEY);
}

/* Marks a cell that the cursor moves over as typed. Returns its character for the entry. */
static u8 adopt(u32 *cell)
{
	u8 character = *cell & CELL_PADDING ? PADDING : *cell & CELL_CHAR;

	*cell = cell_for(character);
	return character;
}

/* Typing after padding in the same row turns that padding into spaces. */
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

	if (position == screen_end(screen))
		return EDIT_ACCEPTED;
	if (entry->point == ENTRY_MAX_CHARS)
		return EDIT_REFUSED;

	if (entry->point == entry->length) {
		u32 *cell = screen_cell(screen, position);

		if (!entry->displaced && is_output(*cell))
			return EDIT_ACCEPTED;
		entry->text[entry->length++] = entry->displaced ? ' ' : adopt(cell);
	}
	entry->point++;
	screen_seek(screen, position + 1);
	return EDIT_ACCEPTED;
}

/* Do the last @count characters before the point stand before @position? */
static bool stands_before(const struct entry *entry, struct screen *screen,
			  unsigned int position, unsigned int count)
{
	for (unsigned int i = 1; i <= count; i++)
		if (*screen_cell(screen, position - i) !=
		    cell_for(entry->text[entry->point - i]))
			return false;
	return true;
}

/*
 * If output has moved the cursor away from the entry, this finds the entry on
 * the screen and puts the cursor back. Returns false if it is no longer there.
 */
static bool rejoin(struct entry *entry, struct screen *screen)
{
	unsigned int position = screen_position(screen);

	if (!entry->point ||
	    (position ? stands_before(entry, screen, position, 1) : !entry->displaced))
		return true;

	entry->displaced = false;
	for (position = screen_size(screen); position >= entry->point; position--) {
		if (stands_before(entry, screen, position, entry->point)) {
			screen_seek(screen, position);
			return true;
		}
	}
	return false;
}

/* Extends the entry backwards by @cell, the last one of its history. */
static void annex(struct entry *entry, u32 *cell)
{
	entry->length = min(entry->length + 1, ENTRY_MAX_CHARS + 0U);
	memmove(entry->text + 1, entry->text, entry->length - 1);
	entry->text[0] = adopt(cell);
	entry->history--;
}

/* Returns false if the cursor can go no further. Redraws an entry that output erased. */
static bool left(struct entry *entry, struct screen *screen)
{
	unsigned int position;

	if (!rejoin(entry, screen))
		for (unsigned int i = 0; i < entry->point; i++)
			screen_put(screen, cell_for(entry->text[i]));
	position = screen_position(screen);
	if (!position || !(entry->point || entry->history))
		return false;
	if (!entry->point && is_output(*screen_cell(screen, position - 1)))
		return false;

	if (entry->point)
		entry->point--;
	else
		annex(entry, screen_cell(screen, position - 1));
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

static void delete(struct entry *entry, struct screen *screen)
{
	if (entry->point < entry->length) {
		type(entry, screen, ' ');
		left(entry, screen);
	}
}

static void go_left(struct entry *entry, struct screen *screen,
		    unsigned int cells)
{
	while (cells-- && left(entry, screen))
		;
}

static void go_right(struct entry *entry, struct screen *screen,
		     unsigned int cells)
{
	while (cells--)
		right(entry, screen);
}

static void end(struct entry *entry, struct screen *screen)
{
	unsigned int length = entry->length;

	while (length > entry->point && entry->text[length - 1] <= ' ')
		length--;
	go_right(entry, screen, length - entry->point);
}

static void escape(struct entry *entry, struct screen *screen)
{
	if (!rejoin(entry, screen))
		return;
	end(entry, screen);
	for (unsigned int count = entry->point; count && rejoin(entry, screen); count--)
		backspace(entry, screen);
}

/* The line ends at the cursor, and loses its padding. */
static void enter(struct entry *entry, struct screen *screen)
{
	unsigned int position = screen_position(screen);
	unsigned int padding = 0;

	if (position < screen_end(screen))
		padding = screen->cols - position % screen->cols;
	for (unsigned int i = 0; i < padding; i++)
		*screen_cell(screen, position + i) = cell_for(PADDING);
	screen_seek(screen, position + padding);

	entry->history += padding + (entry->displaced ? 0 : entry->point);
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
	case LCDTERM_KEY_DELETE:
		delete(entry, screen);
		break;
	case LCDTERM_KEY_UP:
		if (screen_position(screen) >= screen->cols)
			go_left(entry, screen, screen->cols);
		break;
	case LCDTERM_KEY_DOWN:
		if (screen_position(screen) + screen->cols < screen_end(screen))
			go_right(entry, screen, screen->cols);
		break;
	case LCDTERM_KEY_HOME:
		go_left(entry, screen, entry->point);
		break;
	case LCDTERM_KEY_END:
		end(entry, screen);
		break;
	case LCDTERM_KEY_ESCAPE:
		escape(entry, screen);
		return EDIT_ABANDONED;
	case LCDTERM_KEY_CLEAR:
		screen_clear(screen);
		entry->history = 0;
		return EDIT_ABANDONED;
	case LCDTERM_KEY_ENTER:
		enter(entry, screen);
		return EDIT_FINISHED;
	default:
		return EDIT_REFUSED;
	}
	return EDIT_ACCEPTED;
}
