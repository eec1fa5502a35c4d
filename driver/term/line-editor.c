// SPDX-License-Identifier: GPL-2.0
/*
 * "line" mode: the entry is edited in a field that runs from the prompt to the
 * end of the row, and scrolls sideways within it.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "line-editor.h"
#include "multitap.h"
#include "screen.h"

/* Room for a character and the cursor after it. */
#define MIN_FIELD_WIDTH	2

/* An empty set allows every character. */
static bool is_allowed(const struct lcdterm_entry *options, u8 character)
{
	return options->allowed[character / 8] & BIT(character % 8) ||
	       !memchr_inv(options->allowed, 0, sizeof(options->allowed));
}

/* The allowed character on @key that follows @previous; 0 if the key has none. */
static u8 next_letter(const struct lcdterm_entry *options, u8 key, u8 previous)
{
	const char *letters = multitap_characters(key, options->flags & LCDTERM_ENTRY_ALL_CHARACTERS);
	const char *found = previous ? strchr(letters, previous) : NULL;
	unsigned int count = strlen(letters);
	unsigned int from = found ? found - letters + 1 : 0;

	for (unsigned int i = 0; i < count; i++)
		if (is_allowed(options, letters[(from + i) % count]))
			return letters[(from + i) % count];
	return 0;
}

static enum edit_result insert(struct entry *entry,
			       const struct lcdterm_entry *options, u8 character)
{
	u8 *at = &entry->text[entry->point];

	if (!character || !is_allowed(options, character) ||
	    entry->length == (options->max_length ?: ENTRY_MAX_CHARS))
		return EDIT_REFUSED;

	memmove(at + 1, at, entry->length++ - entry->point++);
	*at = character;
	if (options->flags & LCDTERM_ENTRY_FINISH_AT_MAX && entry->length == options->max_length)
		return EDIT_FINISHED;
	return EDIT_ACCEPTED;
}

/* A digit key, as on a phone: pressed @again, it changes the letter that it just gave. */
static enum edit_result tap(struct entry *entry, const struct lcdterm_entry *options,
			    u8 key, bool again, u32 now_ms)
{
	u8 last = again ? entry->text[entry->point - 1] : 0;
	u8 next = next_letter(options, key, last);

	if (again && next != last)
		entry->text[entry->point - 1] = next;
	else if (insert(entry, options, next) == EDIT_REFUSED)
		return EDIT_REFUSED;
	entry->tapped = key;
	entry->tapped_ms = now_ms;
	return EDIT_ACCEPTED;
}

static void delete(struct entry *entry)
{
	u8 *at = &entry->text[entry->point];

	if (entry->point < entry->length)
		memmove(at, at + 1, --entry->length - entry->point);
}

/* Changes the text alone; line_editor_key() redraws the field. */
static enum edit_result edit(struct entry *entry, const struct lcdterm_entry *options,
			     u8 key, u32 now_ms)
{
	bool again = key == entry->tapped &&
		     now_ms - entry->tapped_ms < options->multitap_ms;

	entry->tapped = 0;
	if (options->multitap_ms && key >= '0' && key <= '9')
		return tap(entry, options, key, again, now_ms);

	switch (key) {
	case ' ' ... '~':
		return insert(entry, options, key);
	case LCDTERM_KEY_LEFT:
		entry->point -= entry->point > 0;
		break;
	case LCDTERM_KEY_RIGHT:
		entry->point += entry->point < entry->length;
		break;
	case LCDTERM_KEY_HOME:
		entry->point = 0;
		break;
	case LCDTERM_KEY_END:
		entry->point = entry->length;
		break;
	case LCDTERM_KEY_BACKSPACE:
		if (!entry->point)
			break;
		entry->point--;
		fallthrough;
	case LCDTERM_KEY_DELETE:
		delete(entry);
		break;
	case LCDTERM_KEY_CLEAR:
	case LCDTERM_KEY_ESCAPE:
		entry->length = 0;
		entry->point = 0;
		return EDIT_ABANDONED;
	case LCDTERM_KEY_ENTER:
		return entry->length < options->min_length ? EDIT_REFUSED : EDIT_FINISHED;
	case LCDTERM_KEY_UP:
	case LCDTERM_KEY_DOWN:
		break;
	default:
		return EDIT_REFUSED;
	}
	return EDIT_ACCEPTED;
}

/*
 * Blanks the field, following it if it has scrolled. Returns false if it needs
 * a new place: it showed nothing, has scrolled away, or has been written over.
 */
static bool lift_field(struct field *field, struct screen *screen)
{
	bool scrolls = screen_row_scrolls(screen, field->origin / screen->cols);
	unsigned int scrolled = scrolls ? (screen->scrolls - field->scrolls) * screen->cols : 0;
	unsigned int origin = field->origin - scrolled;
	bool whole = field->drawn;

	if (origin >= screen_size(screen) || origin % screen->cols != field->origin % screen->cols ||
	    scrolls != screen_row_scrolls(screen, origin / screen->cols))
		return false;
	for (unsigned int i = 0; i < field->drawn; i++) {
		u32 *cell = screen_cell(screen, origin + i);

		if (*cell & CELL_TYPED)
			*cell = CELL_BLANK;
		else
			whole = false;
	}
	field->origin = origin;
	return whole;
}

/* Starts the field at the cursor, or on the next row if too little of this one is left. */
static void open_field(struct field *field, struct screen *screen)
{
	screen_make_room(screen);
	if (screen->cursor.col && screen->cursor.col + MIN_FIELD_WIDTH > screen->cols) {
		screen_place(screen, screen_next_row(screen, screen->cursor.row), 0);
		screen_make_room(screen);
	}
	field->origin = screen_position(screen);
}

static void draw_field(struct entry *entry, struct screen *screen, u32 mask, bool finished)
{
	struct field *field = &entry->field;
	unsigned int width = screen->cols - field->origin % screen->cols;
	/* The cursor leaves a finished field, so the text can have its cell too. */
	unsigned int cursor_cells = finished ? 0 : 1;

	/* Keep the cursor in sight, and show as much as fits. */
	field->first = clamp_t(int, min_t(int, field->first, entry->length + cursor_cells - width),
			       max_t(int, entry->point + cursor_cells - width, 0), entry->point);
	field->drawn = min(entry->length - field->first, width);
	field->scrolls = screen->scrolls;
	for (unsigned int i = 0; i < field->drawn; i++)
		*screen_cell(screen, field->origin + i) =
			(mask ? mask | CELL_MASK : entry->text[field->first + i]) | CELL_TYPED;
	screen_place(screen, field->origin / screen->cols,
		     field->origin % screen->cols + entry->point - field->first);
}

/* Searches the whole screen, since output may have moved mask characters anywhere. */
static void wipe_masks(struct screen *screen)
{
	for (unsigned int i = 0; i < screen->rows * screen->span; i++)
		if (screen->cells[i] & CELL_MASK)
			screen->cells[i] = CELL_BLANK;
}

enum edit_result line_editor_key(struct entry *entry, struct screen *screen,
				 const struct lcdterm_entry *options, u8 key,
				 u32 now_ms)
{
	enum edit_result result = edit(entry, options, key, now_ms);
	struct field *field = &entry->field;
	bool in_place = lift_field(field, screen);

	if (options->mask)
		wipe_masks(screen);
	if (!in_place) {
		if (result == EDIT_ABANDONED)
			return result;
		open_field(field, screen);
	}
	if (result != EDIT_FINISHED || !options->mask)
		draw_field(entry, screen, options->mask, result == EDIT_FINISHED);
	if (result == EDIT_FINISHED)
		screen_place(screen, screen_next_row(screen, field->origin / screen->cols), 0);
	return result;
}

bool line_editor_would_take(const struct lcdterm_entry *options, const u8 *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (text[i] < ' ' || text[i] > '~' || !is_allowed(options, text[i]))
			return false;
	return length <= (options->max_length ?: ENTRY_MAX_CHARS);
}

/* Opens an empty @entry at the cursor, with @text in it. */
void line_editor_start(struct entry *entry, struct screen *screen,
		       const struct lcdterm_entry *options, const u8 *text, size_t length)
{
	memcpy(entry->text, text, length);
	entry->length = length;
	entry->point = length;
	open_field(&entry->field, screen);
	draw_field(entry, screen, options->mask, false);
}
