// SPDX-License-Identifier: GPL-2.0
/*
 * A text or a password. A keyboard types it, and a pad of digits taps it as on a phone.
 *
 * Otherwise it is picked: Up and Down turn a wheel of candidates in the cell after the text,
 * and Enter takes the one on show. The wheel goes back to its start after each character, so
 * that OK is always one step down, and a masked character does not stay in sight.
 */

#include <string.h>

#include "field.h"
#include "term/multitap.h"

#define MULTITAP_MS	1000

#define DELETE	"\b"
#define FINISH	"\n"
#define LETTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define MARKS	" .,-_@!?#$%&*+=/:;'\"()[]{}<>\\|^`~"

static const char wheel[] = "0123456789" LETTERS MARKS DELETE FINISH;

#define CANDIDATES	((int)sizeof(wheel) - 1)
#define FINISH_PLACE	(CANDIDATES - 1)

static bool picks(const struct lcdterm_field *field)
{
	return field->flags & LCDTERM_FIELD_PICKS || !field->keyset.has_digits;
}

static bool is_full(const struct lcdterm_field *field)
{
	return field->text.length == field->rule->max_length;
}

/* In a panel, OK is always on offer, so that choosing it too early can say what is lacking. */
static bool is_offered(const struct lcdterm_field *field, char candidate)
{
	if (candidate == *DELETE)
		return field->text.length;
	if (candidate == *FINISH)
		return field->text.length >= field->rule->min_length ||
		       field->flags & LCDTERM_FIELD_IN_PANEL;
	return !is_full(field) && rule_allows(field->rule, candidate);
}

/* Stops at the first candidate on offer from @place on. There is always one. */
static void turn_to(struct lcdterm_field *field, int place, int direction)
{
	field->text.place = (place + CANDIDATES) % CANDIDATES;
	while (!is_offered(field, wheel[field->text.place]))
		field->text.place = (field->text.place + direction + CANDIDATES) % CANDIDATES;
}

static void begin(struct lcdterm_field *field, const char *value)
{
	field->text.length = stpcpy(field->text.text, value) - field->text.text;
	turn_to(field, field->text.length ? FINISH_PLACE : 0, 1);
}

static enum lcdterm_outcome append(struct lcdterm_field *field, int character, bool typed)
{
	struct text_edit *edit = &field->text;

	if (!rule_allows(field->rule, character))
		return LCDTERM_REFUSED;
	if (is_full(field))
		return field_refuse(field, "At most %u", field->rule->max_length);
	edit->text[edit->length++] = character;
	/* Whoever types expects Enter to finish. */
	turn_to(field, typed || is_full(field) ? FINISH_PLACE : 0, 1);
	return is_full(field) && field->flags & LCDTERM_FIELD_FINISHES_AT_MAX ? LCDTERM_DONE :
										  LCDTERM_EDITING;
}

/* The allowed character on a digit's key that follows @previous; 0 if the key has none. */
static char next_on_key(const struct rule *rule, int key, char previous)
{
	const char *characters = multitap_characters(key, true);
	const char *found = previous ? strchr(characters, previous) : NULL;
	size_t count = strlen(characters), from = found ? found - characters + 1 : 0;

	for (size_t i = 0; i < count; i++)
		if (rule_allows(rule, characters[(from + i) % count]))
			return characters[(from + i) % count];
	return 0;
}

/* While &lcdterm_field.due_ms is set, the latest character can still change, and is not masked. */
static enum lcdterm_outcome tap(struct lcdterm_field *field, int key, bool again)
{
	struct text_edit *edit = &field->text;
	char next = next_on_key(field->rule, key, again ? edit->text[edit->length - 1] : 0);
	enum lcdterm_outcome outcome = LCDTERM_EDITING;

	if (again)
		edit->text[edit->length - 1] = next;
	else
		outcome = append(field, next, true);
	if (outcome == LCDTERM_EDITING && next_on_key(field->rule, key, next) != next) {
		edit->tapped = key;
		field->due_ms = field->now_ms + MULTITAP_MS;
	}
	return outcome;
}

static enum lcdterm_outcome erase(struct lcdterm_field *field, unsigned int count)
{
	struct text_edit *edit = &field->text;

	if (!edit->length && field->flags & LCDTERM_FIELD_CANCELS)
		return LCDTERM_CANCELLED;
	edit->length -= count < edit->length ? count : edit->length;
	explicit_bzero(edit->text + edit->length, sizeof(edit->text) - edit->length);
	turn_to(field, edit->length ? edit->place : 0, 1);
	return LCDTERM_EDITING;
}

static enum lcdterm_outcome finish(struct lcdterm_field *field)
{
	if (field->text.length >= field->rule->min_length)
		return LCDTERM_DONE;
	turn_to(field, 0, 1);
	return field_refuse(field, "At least %u", field->rule->min_length);
}

/* 2 and 8 are the arrows of a pad, unless they are characters of the text. */
static int direction_of(struct lcdterm_field *field, int key)
{
	if (rule_allows(field->rule, key))
		return 0;
	if (key == '2' || key == '8')
		return key == '2' ? 1 : -1;
	return key < ' ' ? field_steps(field, key, 0) : 0;
}

static enum lcdterm_outcome press(struct lcdterm_field *field, int key)
{
	bool again = field->due_ms && key == field->text.tapped, was_tapping = field->due_ms;
	int direction = picks(field) ? direction_of(field, key) : 0;
	bool typed = key != LCDTERM_KEY_ENTER || !picks(field);

	field->due_ms = 0;
	if (direction) {
		turn_to(field, field->text.place + direction, direction);
		return LCDTERM_EDITING;
	}

	key = typed ? key : wheel[field->text.place];
	if (key == LCDTERM_KEY_ENTER)
		return finish(field);
	if (key == LCDTERM_KEY_BACKSPACE)
		return erase(field, 1);
	if (key == LCDTERM_KEY_CLEAR || key == LCDTERM_KEY_ESCAPE)
		return erase(field, field->text.length);
	if (key == LCDTERM_KEY_RIGHT && was_tapping)
		return LCDTERM_EDITING;
	if (key >= '0' && key <= '9' && !picks(field) && !field->keyset.has_small_letters)
		return tap(field, key, again);
	return append(field, key, typed);
}

/* Returns the cells that it takes. */
static unsigned int spell_candidate(const struct lcdterm_field *field, char *to)
{
	char candidate[] = { wheel[field->text.place], '\0' };
	const char *text = *candidate == *FINISH ? "OK" : *candidate == *DELETE ? "←" : candidate;

	sprintf(to, field->flags & LCDTERM_FIELD_IN_PANEL ? "[%s]" : "%s", text);
	return width_of_text(to);
}

/* Shows the end of the text, with room for the candidate or the cursor. */
static unsigned int show(struct lcdterm_field *field, unsigned int width)
{
	const struct text_edit *edit = &field->text;
	char candidate[8] = "", *to = field->output;
	unsigned int spare = picks(field) ? spell_candidate(field, candidate) : 1;
	unsigned int room = width > spare ? width - spare : 0;
	unsigned int count = edit->length < room ? edit->length : room;

	for (unsigned int i = edit->length - count; i < edit->length; i++) {
		bool masked = field->rule->mask && !(field->due_ms && i + 1 == edit->length);

		to = spell_character(masked ? field->rule->mask : (u32)edit->text[i], to);
	}
	strcpy(to, candidate);
	if (field->due_ms && count)
		return count - 1;
	return count + (picks(field) && field->flags & LCDTERM_FIELD_IN_PANEL);
}

static unsigned int width_of_entry(const struct lcdterm_field *field)
{
	return picks(field) && field->flags & LCDTERM_FIELD_IN_PANEL ? strlen("[OK]") : strlen("OK");
}

static void write_text(struct lcdterm_field *field)
{
	strcpy(field->output, field->text.text);
}

const struct editor text_editor = { begin, press, show, width_of_entry, write_text };
