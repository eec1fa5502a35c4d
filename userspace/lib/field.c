// SPDX-License-Identifier: GPL-2.0
/* What all fields have in common, and the simplest of them: a choice from a list. */

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "field.h"

#define KNOWN_FLAGS	(2 * LCDTERM_FIELD_IN_PANEL - 1)

/* Steps of a knob that follow each other this soon are fast. */
#define FAST_TURN_MS	60
/* The first fast steps count as one each, so that a short flick stays exact. */
#define EXACT_TURNS	8
/* However fast the knob turns, crossing the whole range takes this many steps. */
#define FEWEST_TURNS	50
#define MAX_DOUBLINGS	60

/* Digits that follow each other this soon make one number. */
#define NUMBERED_MS	1000

enum lcdterm_outcome field_refuse(struct lcdterm_field *field, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(field->refusal, sizeof(field->refusal), format, arguments);
	va_end(arguments);
	return LCDTERM_REFUSED;
}

enum lcdterm_outcome field_back_out(const struct lcdterm_field *field)
{
	return field->flags & LCDTERM_FIELD_CANCELS ? LCDTERM_CANCELLED : LCDTERM_EDITING;
}

/* The steps double with every second fast turn. */
static long long steps_of_turn(struct lcdterm_field *field, int key, long long range)
{
	bool fast = key == field->turn_key && field->now_ms - field->turn_ms < FAST_TURN_MS;
	long long most = range / FEWEST_TURNS ?: 1, steps;

	if (!fast)
		field->fast_turns = 0;
	else if (field->fast_turns < EXACT_TURNS + 2 * MAX_DOUBLINGS)
		field->fast_turns++;
	field->turn_key = key;
	field->turn_ms = field->now_ms;
	steps = field->fast_turns < EXACT_TURNS ? 1 : 1LL << (field->fast_turns - EXACT_TURNS) / 2;
	return steps < most ? steps : most;
}

long long field_steps(struct lcdterm_field *field, int key, long long range)
{
	switch (key) {
	case LCDTERM_KEY_TURN_UP:
		return steps_of_turn(field, key, range);
	case LCDTERM_KEY_TURN_DOWN:
		return -steps_of_turn(field, key, range);
	case LCDTERM_KEY_UP:
	case LCDTERM_KEY_RIGHT:
		return 1;
	case LCDTERM_KEY_DOWN:
	case LCDTERM_KEY_LEFT:
		return -1;
	case 'A':
	case 'B':
		return !field->keyset.has_spare_letters ? 0 : key == 'A' ? 1 : -1;
	default:
		return 0;
	}
}

static void begin_choice(struct lcdterm_field *field, const char *value)
{
	field->chosen = rule_find_choice(field->rule, value);
}

static enum lcdterm_outcome choose_by_number(struct lcdterm_field *field, unsigned int digit)
{
	unsigned int number = field->due_ms ? 10 * (field->chosen + 1) + digit : digit;

	if (number > field->rule->choice_count)
		number = digit;
	if (!number || number > field->rule->choice_count)
		return field_refuse(field, "1 to %u", field->rule->choice_count);
	field->chosen = number - 1;
	field->due_ms = field->now_ms + NUMBERED_MS;
	return LCDTERM_EDITING;
}

static enum lcdterm_outcome press_choice(struct lcdterm_field *field, int key)
{
	unsigned int count = field->rule->choice_count;
	int move = keyset_move_in_list(&field->keyset, key);

	/* lcdtermctl's menu has always ignored letters. */
	if (key >= 'A' && !(field->flags & LCDTERM_FIELD_IN_PANEL))
		move = 0;
	if (field->flags & LCDTERM_FIELD_NUMBERED && key >= '0' && key <= '9')
		return choose_by_number(field, key - '0');
	field->due_ms = 0;
	if (key == LCDTERM_KEY_ENTER)
		return LCDTERM_DONE;
	if (key_goes_back(key))
		return field_back_out(field);
	if (key == LCDTERM_KEY_RIGHT || key == LCDTERM_KEY_LEFT)
		move = key == LCDTERM_KEY_RIGHT ? 1 : -1;
	field->chosen = (field->chosen + count + move) % count;
	return move ? LCDTERM_EDITING : LCDTERM_REFUSED;
}

static void write_choice(struct lcdterm_field *field)
{
	snprintf(field->output, sizeof(field->output), "%s", field->rule->choices[field->chosen]);
}

static unsigned int show_choice(struct lcdterm_field *field, unsigned int width)
{
	struct canvas canvas;

	canvas_begin(&canvas, width, 1);
	canvas_put(&canvas, 0, 0, field->rule->choices[field->chosen]);
	canvas_spell_row(&canvas, 0, field->output);
	return 0;
}

static unsigned int width_of_choice(const struct lcdterm_field *field)
{
	return 1;
}

static const struct editor choice_editor = {
	begin_choice, press_choice, show_choice, width_of_choice, write_choice,
};

static const struct editor *const editors[LCDTERM_ALERT + 1] = {
	[LCDTERM_CHOICE] = &choice_editor,
	[LCDTERM_NUMBER] = &number_editor,
	[LCDTERM_TIME] = &parts_editor,
	[LCDTERM_DATE] = &parts_editor,
	[LCDTERM_IPV4] = &parts_editor,
	[LCDTERM_TEXT] = &text_editor,
	[LCDTERM_PASSWORD] = &text_editor,
};

/* @field is zeroed, but for its own rule. */
void field_start(struct lcdterm_field *field, const struct rule *rule, const char *value,
		 const struct keyset *keyset, unsigned int flags)
{
	field->editor = editors[rule->type];
	field->rule = rule;
	field->keyset = *keyset;
	field->flags = flags;
	field->editor->begin(field, value);
}

struct lcdterm_field *lcdterm_field_new(const struct lcdterm_item *item, const char *keys,
					unsigned int flags)
{
	struct lcdterm_field *field = calloc(1, sizeof(*field));
	char value[VALUE_BYTES];
	struct keyset keyset;
	int err = field ? rule_init(&field->own_rule, item) : fail_for_memory();

	if (!err && (!editors[item->type] || flags & ~KNOWN_FLAGS))
		err = fail_with(EINVAL, "there is no field of that type, or with those flags");
	/* A choice may be longer than a value that can be stored. */
	if (!err && (item->type != LCDTERM_CHOICE || !item->value ||
		     rule_find_choice(&field->own_rule, item->value) < 0))
		err = rule_check(&field->own_rule, item->value, value);
	if (err) {
		lcdterm_field_free(field);
		errno = -err;
		return NULL;
	}

	keyset_init(&keyset, keys);
	field_start(field, &field->own_rule,
		    item->type == LCDTERM_CHOICE && item->value ? item->value : value, &keyset, flags);
	/* Of choices that read alike, the value may point to the very one. */
	for (unsigned int i = 0; i < field->rule->choice_count; i++)
		if (item->value == item->choices[i])
			field->chosen = i;
	explicit_bzero(value, sizeof(value));
	return field;
}

void lcdterm_field_free(struct lcdterm_field *field)
{
	if (!field)
		return;
	rule_free(&field->own_rule);
	explicit_bzero(field, sizeof(*field));
	free(field);
}

void field_set_time(struct lcdterm_field *field, int64_t now_ms)
{
	field->now_ms = now_ms;
	if (now_ms >= field->due_ms)
		field->due_ms = 0;
}

/* Among five buttons, Left is the one that goes back. In a time or the like, it first moves back. */
static bool is_left_button(const struct lcdterm_field *field, int key)
{
	return key == LCDTERM_KEY_LEFT && field->flags & LCDTERM_FIELD_IN_PANEL &&
	       field->keyset.has_up && !(field->rule->layout && field->parts.place);
}

enum lcdterm_outcome lcdterm_field_press(struct lcdterm_field *field, int key, int64_t now_ms)
{
	field_set_time(field, now_ms);
	*field->refusal = '\0';
	key = key_plain(key);
	if (key == LCDTERM_KEY_HELD_ENTER && !(field->flags & LCDTERM_FIELD_CANCELS))
		key = LCDTERM_KEY_ENTER;
	if (key == LCDTERM_KEY_HELD_ENTER || is_left_button(field, key))
		return field_back_out(field);
	return field->editor->press(field, key);
}

unsigned int lcdterm_field_width(const struct lcdterm_field *field)
{
	return field->editor->width(field);
}

const char *lcdterm_field_text(struct lcdterm_field *field, unsigned int width, unsigned int *cursor)
{
	width = width < 1 ? 1 : width > LCDTERM_MAX_CELLS / 2 ? LCDTERM_MAX_CELLS / 2 : width;
	*cursor = field->editor->show(field, width);
	if (*cursor >= width)
		*cursor = width - 1;
	return field->output;
}

const char *lcdterm_field_refusal(const struct lcdterm_field *field)
{
	return field->refusal;
}

const char *lcdterm_field_value(struct lcdterm_field *field)
{
	field->editor->value(field);
	return field->output;
}

unsigned int lcdterm_field_index(const struct lcdterm_field *field)
{
	return field->rule->type == LCDTERM_CHOICE ? field->chosen : 0;
}

void field_describe_range(const struct lcdterm_field *field, char text[REFUSAL_BYTES])
{
	const struct scale *scale = &field->rule->scale;
	char min[NUMBER_BYTES], max[NUMBER_BYTES];

	*text = '\0';
	if (field->rule->type != LCDTERM_NUMBER)
		return;
	scale_write(scale, scale->min, min);
	scale_write(scale, scale->max, max);
	snprintf(text, REFUSAL_BYTES, "%s to %s", min, max);
}
