// SPDX-License-Identifier: GPL-2.0
/*
 * A number, which is typed or stepped. The first key that types replaces it.
 *
 * On a pad without "." and "-", D gives the point and C the sign. A 4x3 pad has no key left
 * at all, so there Backspace gives whichever of the two could come next, and otherwise deletes.
 */

#include <string.h>

#include "field.h"

static void begin(struct lcdterm_field *field, const char *value)
{
	unsigned int decimals = 0;

	number_read(value, &field->number.start, &decimals);
	field->number.number = field->number.start;
}

/* One of the two ends is the widest number. */
static unsigned int width_of_number(const struct lcdterm_field *field)
{
	const struct scale *scale = &field->rule->scale;
	char text[NUMBER_BYTES];
	unsigned int min = scale_write(scale, scale->min, text);
	unsigned int max = scale_write(scale, scale->max, text);

	return min > max ? min : max;
}

static enum lcdterm_outcome refuse_range(struct lcdterm_field *field)
{
	field_describe_range(field, field->refusal);
	return LCDTERM_REFUSED;
}

static enum lcdterm_outcome type_character(struct lcdterm_field *field, char character)
{
	char *typed = field->number.typed, *point = strchr(typed, '.');
	unsigned int length = strlen(typed), decimals = field->rule->scale.decimals;

	if (character == '.' && (point || !decimals))
		return point ? LCDTERM_REFUSED : field_refuse(field, "Whole numbers");
	if (point && strlen(point) > decimals)
		return field_refuse(field, "%u decimal%s only", decimals, decimals == 1 ? "" : "s");
	if (length >= width_of_number(field) + (*typed == '-'))
		return refuse_range(field);
	typed[length] = character;
	typed[length + 1] = '\0';
	return LCDTERM_EDITING;
}

static enum lcdterm_outcome change_sign(struct lcdterm_field *field)
{
	char *typed = field->number.typed;

	if (field->rule->scale.min >= 0)
		return refuse_range(field);
	if (*typed == '-') {
		memmove(typed, typed + 1, strlen(typed));
	} else {
		memmove(typed + 1, typed, strlen(typed) + 1);
		*typed = '-';
	}
	return LCDTERM_EDITING;
}

/* On a 4x3 pad, a second Backspace takes the point away again, and the digit before it. */
static enum lcdterm_outcome backspace(struct lcdterm_field *field)
{
	const struct scale *scale = &field->rule->scale;
	char *typed = field->number.typed;
	unsigned int length = strlen(typed);

	if (field->keyset.lacks_point) {
		if (!length && scale->min < 0)
			return change_sign(field);
		if (!strcmp(typed, "-")) {
			*typed = '\0';
			return field_back_out(field);
		}
		if (length && scale->decimals && !strchr(typed, '.') &&
		    type_character(field, '.') == LCDTERM_EDITING)
			return LCDTERM_EDITING;
		length -= length > 1 && typed[length - 1] == '.';
	}
	if (!length)
		return field_back_out(field);
	typed[length - 1] = '\0';
	return LCDTERM_EDITING;
}

/* Makes what has been typed the number, or drops it. */
static enum lcdterm_outcome take_typed(struct lcdterm_field *field)
{
	const struct scale *scale = &field->rule->scale;
	struct number_edit *edit = &field->number;
	unsigned int decimals = 0;
	char step[NUMBER_BYTES];
	long long number;
	bool is_number;

	if (!*edit->typed)
		return LCDTERM_DONE;
	is_number = number_read(edit->typed, &number, &decimals);
	*edit->typed = '\0';
	if (!is_number || number < scale->min || number > scale->max)
		return refuse_range(field);
	if ((number - scale->min) % scale->step && number != scale->max && number != edit->start) {
		scale_write(scale, scale->step, step);
		return field_refuse(field, "Steps of %s", step);
	}
	edit->number = number;
	return LCDTERM_DONE;
}

static enum lcdterm_outcome press(struct lcdterm_field *field, int key)
{
	const struct scale *scale = &field->rule->scale;
	struct number_edit *edit = &field->number;
	long long steps = field_steps(field, key, (scale->max - scale->min) / scale->step);

	if (steps) {
		if (take_typed(field) == LCDTERM_REFUSED)
			return LCDTERM_REFUSED;
		edit->number = scale_move(scale, edit->number, steps);
		return LCDTERM_EDITING;
	}

	switch (key) {
	case '0' ... '9':
		return type_character(field, key);
	case '.':
	case ',':
	case 'D':
		return type_character(field, '.');
	case '-':
	case 'C':
		return change_sign(field);
	case LCDTERM_KEY_BACKSPACE:
		return backspace(field);
	case LCDTERM_KEY_CLEAR:
	case LCDTERM_KEY_ESCAPE:
		if (!*edit->typed && edit->number == edit->start)
			return field_back_out(field);
		*edit->typed = '\0';
		edit->number = edit->start;
		return LCDTERM_EDITING;
	case LCDTERM_KEY_ENTER:
		return take_typed(field);
	default:
		return LCDTERM_REFUSED;
	}
}

static void write_number(struct lcdterm_field *field)
{
	scale_write(&field->rule->scale, field->number.number, field->output);
}

static unsigned int show(struct lcdterm_field *field, unsigned int width)
{
	const char *typed = field->number.typed;
	unsigned int length = strlen(typed);

	if (length)
		strcpy(field->output, typed + (length > width ? length - width : 0));
	else
		write_number(field);
	return strlen(field->output);
}

const struct editor number_editor = { begin, press, show, width_of_number, write_number };
