// SPDX-License-Identifier: GPL-2.0
/*
 * A time, a date or an address. Digits fill its places from the left, and a separator ends
 * a part early. Without digit keys, Up and Down change one part, and Enter goes to the next.
 */

#include <stdlib.h>
#include <string.h>

#include "field.h"

/* The index of the first digit of part @index; for the count of parts, that of all digits. */
static unsigned int start_of(const struct layout *layout, unsigned int index)
{
	unsigned int place = 0;

	while (index--)
		place += layout->parts[index].places;
	return place;
}

/* The part that the cursor is in. */
static unsigned int current_part(const struct lcdterm_field *field)
{
	const struct layout *layout = field->rule->layout;
	unsigned int index = layout->count - 1;

	while (start_of(layout, index) > field->parts.place)
		index--;
	return index;
}

static void get_numbers(const struct lcdterm_field *field, unsigned int numbers[MAX_PARTS])
{
	const struct layout *layout = field->rule->layout;
	const char *digit = field->parts.digits;

	for (unsigned int i = 0; i < MAX_PARTS; i++) {
		numbers[i] = 0;
		for (unsigned int k = 0; i < layout->count && k < layout->parts[i].places; k++)
			numbers[i] = 10 * numbers[i] + *digit++ - '0';
	}
}

static void set_part(struct lcdterm_field *field, unsigned int index, unsigned int number)
{
	const struct layout *layout = field->rule->layout;

	for (unsigned int place = start_of(layout, index + 1); place-- > start_of(layout, index);) {
		field->parts.digits[place] = '0' + number % 10;
		number /= 10;
	}
}

static void begin(struct lcdterm_field *field, const char *value)
{
	unsigned int numbers[MAX_PARTS] = {};

	layout_read(field->rule->layout, value, numbers);
	for (unsigned int i = 0; i < field->rule->layout->count; i++)
		set_part(field, i, numbers[i]);
	strcpy(field->parts.before, field->parts.digits);
}

/* The digits typed so far in this part become its whole number. */
static void end_part(struct lcdterm_field *field)
{
	unsigned int index = current_part(field), start = start_of(field->rule->layout, index);
	struct parts_edit *edit = &field->parts;
	unsigned int number = 0;

	if (edit->place == start)
		return;
	for (unsigned int place = start; place < edit->place; place++)
		number = 10 * number + edit->digits[place] - '0';
	set_part(field, index, number);
	edit->place = start_of(field->rule->layout, index + 1);
}

static void go_to_part(struct lcdterm_field *field, unsigned int index)
{
	end_part(field);
	if (index < field->rule->layout->count)
		field->parts.place = start_of(field->rule->layout, index);
}

/* A part goes round from its greatest value to its least. */
static void step_part(struct lcdterm_field *field, unsigned int index, long long steps)
{
	const struct layout *layout = field->rule->layout;
	unsigned int numbers[MAX_PARTS], min = layout->parts[index].min;
	long long count;

	go_to_part(field, index);
	get_numbers(field, numbers);
	count = layout_max(layout, numbers, index) - min + 1;
	set_part(field, index, min + (((long long)numbers[index] - min + steps) % count + count) % count);
}

/* After a refusal, typing starts again from the left; a knob goes to the part that is wrong. */
static enum lcdterm_outcome finish(struct lcdterm_field *field)
{
	const struct layout *layout = field->rule->layout;
	unsigned int numbers[MAX_PARTS];
	int wrong;

	end_part(field);
	get_numbers(field, numbers);
	wrong = layout_find_fault(layout, numbers);
	if (wrong < 0)
		return LCDTERM_DONE;

	field->parts.place = field->keyset.has_digits ? 0 : start_of(layout, wrong);
	if (field->keyset.has_digits)
		strcpy(field->parts.digits, field->parts.before);
	return field_refuse(field, "%s: %u to %u", layout->parts[wrong].name, layout->parts[wrong].min,
			    layout_max(layout, numbers, wrong));
}

static enum lcdterm_outcome press(struct lcdterm_field *field, int key)
{
	const struct layout *layout = field->rule->layout;
	struct parts_edit *edit = &field->parts;
	unsigned int index = current_part(field);
	bool filled_part = edit->filled_part;
	long long steps;

	edit->filled_part = false;
	switch (key) {
	case '0' ... '9':
		if (!edit->digits[edit->place])
			return LCDTERM_REFUSED;
		edit->digits[edit->place++] = key;
		edit->filled_part = edit->place == start_of(layout, index + 1);
		return LCDTERM_EDITING;
	case '.':
	case ':':
	case '-':
	case 'D':
	case LCDTERM_KEY_RIGHT:
		if (!filled_part)
			go_to_part(field, index + 1);
		return LCDTERM_EDITING;
	case LCDTERM_KEY_LEFT:
		go_to_part(field, index - (index > 0));
		return LCDTERM_EDITING;
	case LCDTERM_KEY_BACKSPACE:
		if (!edit->place)
			return field_back_out(field);
		edit->place--;
		edit->digits[edit->place] = edit->before[edit->place];
		return LCDTERM_EDITING;
	case LCDTERM_KEY_CLEAR:
	case LCDTERM_KEY_ESCAPE:
		if (!edit->place && !strcmp(edit->digits, edit->before))
			return field_back_out(field);
		edit->place = 0;
		strcpy(edit->digits, edit->before);
		return LCDTERM_EDITING;
	case LCDTERM_KEY_ENTER:
		if (field->keyset.has_digits || index + 1 == layout->count)
			return finish(field);
		go_to_part(field, index + 1);
		return LCDTERM_EDITING;
	default:
		steps = field_steps(field, key, layout->parts[index].max);
		if (steps)
			step_part(field, index, steps);
		return steps ? LCDTERM_EDITING : LCDTERM_REFUSED;
	}
}

static unsigned int width_of_parts(const struct lcdterm_field *field)
{
	const struct layout *layout = field->rule->layout;

	return start_of(layout, layout->count) + layout->count - 1;
}

/* For a knob, the cursor is on the last digit of the part that turns. A narrow row follows it. */
static unsigned int show(struct lcdterm_field *field, unsigned int width)
{
	const struct layout *layout = field->rule->layout;
	unsigned int index = current_part(field), end = start_of(layout, index + 1) + index;
	unsigned int cursor = field->keyset.has_digits ? field->parts.place + index : end - 1;
	unsigned int first = end > width ? end - width : 0;
	char digits[MAX_PLACES + 1], text[NUMBER_BYTES], *to = text;
	unsigned int place = field->parts.place;

	/* The old digits of a part that is half typed would read as a part of the new number. */
	strcpy(digits, field->parts.digits);
	if (place > start_of(layout, index))
		memset(digits + place, '_', start_of(layout, index + 1) - place);
	for (unsigned int i = 0; i < layout->count; i++)
		to += sprintf(to, "%.*s%c", layout->parts[i].places, digits + start_of(layout, i),
			      layout->separator);
	to[-1] = '\0';
	sprintf(field->output, "%.*s", width, text + first);
	return cursor > first ? cursor - first : 0;
}

static void write_parts(struct lcdterm_field *field)
{
	unsigned int numbers[MAX_PARTS];

	get_numbers(field, numbers);
	layout_write(field->rule->layout, numbers, field->output);
}

const struct editor parts_editor = { begin, press, show, width_of_parts, write_parts };
