// SPDX-License-Identifier: GPL-2.0
/*
 * Up and Down turn a wheel of choices in the cell after the text, and Enter
 * takes the one on show. The wheel goes back to its start after each
 * character, so that OK is always one step down, and a masked character does
 * not stay in sight.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "entry.h"
#include "field.h"
#include "pick.h"
#include "prompt.h"
#include "text.h"

#define DELETE	"\b"
#define FINISH	"\n"
#define LETTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define MARKS	" .,-_@!?#$%&*+=/:;'\"()[]{}<>\\|^`~"

static const char wheel[] = "0123456789" LETTERS MARKS DELETE FINISH;

#define CHOICES		((int)sizeof(wheel) - 1)
#define FINISH_PLACE	(CHOICES - 1)

struct picker {
	const struct lcdterm_entry *entry;
	struct field field;
	char text[LCDTERM_MAX_LINE + 1];
	unsigned int length;
	/* The index in wheel[] of the choice on show. */
	int place;
};

/* The LCDTERM_KEYS_* of which a terminal needs one to type @character. */
static u32 keys_for(const struct lcdterm_entry *entry, int character)
{
	if (isdigit(character))
		return LCDTERM_KEYS_DIGITS;
	if (isalpha(character) && !entry->multitap_ms)
		return LCDTERM_KEYS_LETTERS;
	/* The driver does not tell of punctuation, so any pad that types may have it. */
	return LCDTERM_KEYS_DIGITS | LCDTERM_KEYS_LETTERS;
}

bool must_pick(const struct device *device, const struct lcdterm_entry *entry)
{
	for (int character = ' '; character <= '~'; character++)
		if (entry_allows(entry, character) &&
		    device->info.keys & keys_for(entry, character))
			return false;
	/* An older module does not say which keys there are. */
	return device->info.keys;
}

static bool is_full(const struct picker *picker)
{
	return picker->length == (picker->entry->max_length ?: LCDTERM_MAX_LINE);
}

static bool is_offered(const struct picker *picker, char choice)
{
	if (choice == *DELETE)
		return picker->length;
	if (choice == *FINISH)
		return picker->length >= picker->entry->min_length;
	return !is_full(picker) && entry_allows(picker->entry, choice);
}

/* Stops at the first choice on offer from @place on. There is always one. */
static void turn_to(struct picker *picker, int place, int direction)
{
	picker->place = (place + CHOICES) % CHOICES;
	while (!is_offered(picker, wheel[picker->place]))
		picker->place = (picker->place + direction + CHOICES) % CHOICES;
}

/* Writes the end of the text, leaving @spare cells free. Returns the cells it has used. */
static unsigned int put_text(struct picker *picker, unsigned int spare)
{
	unsigned int room = picker->field.width > spare ? picker->field.width - spare : 0;
	unsigned int count = picker->length < room ? picker->length : room;

	for (unsigned int i = picker->length - count; i < picker->length; i++)
		put_utf8(picker->field.device->out, picker->entry->mask ?: (u32)picker->text[i]);
	return count;
}

static void draw(struct picker *picker)
{
	FILE *out = picker->field.device->out;
	char choice = wheel[picker->place];
	unsigned int cursor;

	field_begin(&picker->field);
	cursor = put_text(picker, choice == *FINISH ? strlen("OK") : 1);
	if (choice == *FINISH)
		fputs("OK", out);
	else if (choice == *DELETE)
		fputs("←", out);
	else
		putc(choice, out);
	field_show(&picker->field, cursor);
}

/* Returns true if @key finishes the line. */
static bool take_key(struct picker *picker, int key)
{
	bool typed = key != LCDTERM_KEY_ENTER;
	int choice = typed ? key : wheel[picker->place];

	if (choice == *FINISH)
		return true;

	if (entry_allows(picker->entry, choice) && !is_full(picker)) {
		picker->text[picker->length++] = choice;
		/* Whoever types expects Enter to finish. */
		turn_to(picker, typed || is_full(picker) ? FINISH_PLACE : 0, 1);
		return is_full(picker) && picker->entry->flags & LCDTERM_ENTRY_FINISH_AT_MAX;
	}

	if (choice == *DELETE) {
		picker->length -= picker->length > 0;
		turn_to(picker, picker->length ? picker->place : 0, 1);
	} else if (key == LCDTERM_KEY_CLEAR || key == LCDTERM_KEY_ESCAPE) {
		picker->length = 0;
		turn_to(picker, 0, 1);
	} else if (direction_of(key) && !entry_allows(picker->entry, key)) {
		turn_to(picker, picker->place + direction_of(key), direction_of(key));
	} else if (key) {
		device_ring_bell(picker->field.device);
	}
	return false;
}

static void finish(struct picker *picker)
{
	field_begin(&picker->field);
	if (!picker->entry->mask)
		put_text(picker, 0);
	field_close(&picker->field);
	picker->text[picker->length] = '\n';
	fwrite(picker->text, 1, picker->length + 1, stdout);
}

/* Static, so that the text is wiped even if an error ends the program. */
static struct picker the_picker;

static void wipe(void)
{
	explicit_bzero(&the_picker, sizeof(the_picker));
}

int take_picked_line(struct device *device, const struct options *options,
		     const struct lcdterm_entry *entry)
{
	struct lcdterm_entry raw = {
		.mode = LCDTERM_MODE_RAW,
		.timeout_ms = entry->timeout_ms,
		.flags = entry->mask ? LCDTERM_ENTRY_SECRET : 0,
	};
	struct picker *picker = &the_picker;
	int key;

	atexit(wipe);
	picker->entry = entry;
	picker->length = stpcpy(picker->text, options->text ?: "") - picker->text;
	turn_to(picker, picker->length ? FINISH_PLACE : 0, 1);

	device_take_keys(device, &raw);
	field_open(&picker->field, device, options, MIN_FIELD_WIDTH);
	do {
		draw(picker);
		key = field_read_key(&picker->field);
		if (key == KEY_TIMED_OUT)
			return prompt_time_out(device, picker->field.erase);
	} while (!take_key(picker, key));
	finish(picker);
	/* A secret claim that simply ended would count as cut off. */
	raw.flags = 0;
	device_take_keys(device, &raw);
	return EXIT_SUCCESS;
}
