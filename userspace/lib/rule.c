// SPDX-License-Identifier: GPL-2.0
/* The one place that judges values, whether a person, a program or a file gives them. */

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "rule.h"

#define MAX_DECIMALS	6
#define MAX_DIGITS	12
#define ONE		1000000LL

enum { YEAR, MONTH, DAY };

static const struct layout layouts[] = {
	[LCDTERM_TIME] = { "06:45", ':', 2, { { "Hour", 2, 0, 23 }, { "Minute", 2, 0, 59 } } },
	[LCDTERM_DATE] = {
		"2027-01-31", '-', 3, { { "Year", 4, 1, 9999 }, { "Month", 2, 1, 12 }, { "Day", 2, 1, 31 } },
	},
	[LCDTERM_IPV4] = { "10.0.0.30", '.', 4, { [0 ... 3] = { "Each", 3, 0, 255 } } },
};

bool number_read(const char *text, long long *number, unsigned int *decimals)
{
	const char *at = text + (*text == '-' || *text == '+');
	unsigned int digits = 0, written = 0;
	long long size = 0, unit = ONE;

	for (; isdigit((u8)*at) && digits < MAX_DIGITS; digits++)
		size = size * 10 + (*at++ - '0') * ONE;
	if (*at == '.')
		for (at++; isdigit((u8)*at) && written < MAX_DECIMALS; written++) {
			unit /= 10;
			size += (*at++ - '0') * unit;
		}
	if (written > *decimals)
		*decimals = written;
	*number = *text == '-' ? -size : size;
	return !*at && (digits || written);
}

unsigned int scale_write(const struct scale *scale, long long number, char text[NUMBER_BYTES])
{
	unsigned int length = sprintf(text, "%s%lld.%06lld", number < 0 ? "-" : "",
				      llabs(number) / ONE, llabs(number) % ONE);

	length -= MAX_DECIMALS - scale->decimals + !scale->decimals;
	text[length] = '\0';
	return length;
}

long long scale_move(const struct scale *scale, long long number, long long steps)
{
	long long beyond = (number - scale->min) % scale->step;

	number += (steps + (steps < 0 && beyond > 0)) * scale->step - beyond;
	return number < scale->min ? scale->min : number > scale->max ? scale->max : number;
}

unsigned int layout_max(const struct layout *layout, const unsigned int *numbers, unsigned int index)
{
	static const u8 days[] = { 31, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };
	unsigned int year = numbers[YEAR], month = numbers[MONTH];

	if (layout != &layouts[LCDTERM_DATE] || index != DAY || month > 12)
		return layout->parts[index].max;
	return days[month] + (month == 2 && !(year % (year % 100 ? 4 : 400)));
}

int layout_find_fault(const struct layout *layout, const unsigned int *numbers)
{
	for (unsigned int i = 0; i < layout->count; i++)
		if (numbers[i] < layout->parts[i].min || numbers[i] > layout_max(layout, numbers, i))
			return i;
	return -1;
}

bool layout_read(const struct layout *layout, const char *text, unsigned int *numbers)
{
	for (unsigned int i = 0; i < layout->count; i++) {
		size_t digits = strspn(text, "0123456789");

		if (!digits || digits > layout->parts[i].places ||
		    text[digits] != (i + 1 < layout->count ? layout->separator : '\0'))
			return false;
		numbers[i] = strtoul(text, NULL, 10);
		text += digits + 1;
	}
	return layout_find_fault(layout, numbers) < 0;
}

/* An address has no leading zeros, since other programs would take those for octal. */
void layout_write(const struct layout *layout, const unsigned int *numbers, char *text)
{
	for (unsigned int i = 0; i < layout->count; i++) {
		if (i)
			*text++ = layout->separator;
		text += sprintf(text, "%0*u", layout->separator == '.' ? 1 : layout->parts[i].places,
				numbers[i]);
	}
}

static int read_limit(struct scale *scale, const char *what, const char *text, long long *number)
{
	if (!text)
		return fail_with(EINVAL, "a number needs both min and max");
	if (number_read(text, number, &scale->decimals))
		return 0;
	return fail_with(EINVAL,
			 "%s must be a number such as -2.5, of up to %d digits and %d decimals, not '%s'",
			 what, MAX_DIGITS, MAX_DECIMALS, text);
}

static int init_scale(struct scale *scale, const struct lcdterm_item *item)
{
	long long value;
	int err;

	if (item->decimals > MAX_DECIMALS)
		return fail_with(EINVAL, "decimals must be at most %d", MAX_DECIMALS);
	scale->decimals = item->decimals;
	err = read_limit(scale, "min", item->min, &scale->min) ?:
	      read_limit(scale, "max", item->max, &scale->max) ?:
	      read_limit(scale, "step", item->step ?: "1", &scale->step) ?:
	      read_limit(scale, "value", item->value ?: item->min, &value);
	if (err)
		return err;
	if (scale->min > scale->max)
		return fail_with(EINVAL, "min %s is more than max %s", item->min, item->max);
	if (scale->step <= 0)
		return fail_with(EINVAL, "step must be more than 0, not '%s'", item->step);
	return 0;
}

static int init_choices(struct rule *rule, const char *const *choices)
{
	unsigned int count = 0;

	while (choices && choices[count])
		count++;
	if (!count)
		return fail_with(EINVAL, "a choice needs at least one thing to choose");
	rule->choices = calloc(count, sizeof(*rule->choices));
	if (!rule->choices)
		return fail_for_memory();
	for (; rule->choice_count < count; rule->choice_count++) {
		rule->choices[rule->choice_count] = strdup(choices[rule->choice_count]);
		if (!rule->choices[rule->choice_count])
			return fail_for_memory();
	}
	return 0;
}

static int init_text(struct rule *rule, const struct lcdterm_item *item)
{
	rule->min_length = item->min_length;
	rule->max_length = item->max_length ?: LCDTERM_MAX_LINE;
	rule->mask = item->type == LCDTERM_PASSWORD ? item->mask ?: '*' : 0;
	if (rule->max_length > LCDTERM_MAX_LINE || rule->min_length > rule->max_length)
		return fail_with(EINVAL, "the lengths must be in order, and at most %d", LCDTERM_MAX_LINE);
	if (item->mask && (item->mask < ' ' || item->mask > 0x10ffff))
		return fail_with(EINVAL, "the mask must be a printable character");
	if (item->allowed && !*item->allowed)
		return fail_with(EINVAL, "allowed needs at least one character");

	for (const char *at = item->allowed; at && *at; at++)
		if (*at < ' ' || *at > '~')
			return fail_with(EINVAL, "allowed takes printable ASCII only");
	for (int character = ' '; character <= '~'; character++)
		rule->allowed[character] = !item->allowed || strchr(item->allowed, character);
	return 0;
}

int rule_init(struct rule *rule, const struct lcdterm_item *item)
{
	static const unsigned int zeros[ARRAY_SIZE(item->reserved)];

	*rule = (struct rule){ item->type };
	if ((unsigned int)item->type > LCDTERM_ALERT || memcmp(item->reserved, zeros, sizeof(zeros)))
		return fail_with(EINVAL, "this liblcdterm does not know that type of item, or one of its options");

	switch (item->type) {
	case LCDTERM_CHOICE:
		return init_choices(rule, item->choices);
	case LCDTERM_NUMBER:
		return init_scale(&rule->scale, item);
	case LCDTERM_TIME:
	case LCDTERM_DATE:
	case LCDTERM_IPV4:
		rule->layout = &layouts[item->type];
		return 0;
	case LCDTERM_TEXT:
	case LCDTERM_PASSWORD:
		return init_text(rule, item);
	default:
		return 0;
	}
}

void rule_free(struct rule *rule)
{
	while (rule->choice_count)
		free(rule->choices[--rule->choice_count]);
	free(rule->choices);
}

bool rule_allows(const struct rule *rule, int character)
{
	return character >= ' ' && character <= '~' && rule->allowed[character];
}

int rule_find_choice(const struct rule *rule, const char *text)
{
	for (unsigned int i = 0; i < rule->choice_count; i++)
		if (!strcmp(text, rule->choices[i]))
			return i;
	return -1;
}

static int check_number(const struct scale *scale, const char *text, char *value)
{
	char min[NUMBER_BYTES], max[NUMBER_BYTES];
	long long number = scale->min, written;
	unsigned int decimals = 0;

	/* Reading it back shows whether it has more decimals than the scale. */
	if (!text || number_read(text, &number, &decimals)) {
		scale_write(scale, number, value);
		number_read(value, &written, &decimals);
		if (written == number && number >= scale->min && number <= scale->max)
			return 0;
	}
	scale_write(scale, scale->min, min);
	scale_write(scale, scale->max, max);
	return fail_with(EINVAL, "it must be a number from %s to %s with at most %u decimals, not '%s'",
			 min, max, scale->decimals, text);
}

static int check_parts(const struct rule *rule, const char *text, char *value)
{
	unsigned int numbers[MAX_PARTS] = {};

	if (!text && rule->type == LCDTERM_DATE)
		text = "2000-01-01";
	if (text && !layout_read(rule->layout, text, numbers))
		return fail_with(EINVAL, "it must be like %s, not '%s'", rule->layout->example, text);
	layout_write(rule->layout, numbers, value);
	return 0;
}

/*
 * The messages do not quote @text, which may be a password. One that is too short is let
 * through, since it stands for a value that has yet to be given.
 */
static int check_text(const struct rule *rule, const char *text)
{
	for (size_t i = 0; text[i]; i++)
		if (!rule_allows(rule, text[i]))
			return fail_with(EINVAL, "its character %zu is not allowed", i + 1);
	if (strlen(text) > rule->max_length)
		return fail_with(EINVAL, "it may have only %u characters", rule->max_length);
	return 0;
}

int rule_check(const struct rule *rule, const char *text, char value[VALUE_BYTES])
{
	int err = 0;

	switch (rule->type) {
	case LCDTERM_NUMBER:
		return check_number(&rule->scale, text, value);
	case LCDTERM_TIME:
	case LCDTERM_DATE:
	case LCDTERM_IPV4:
		return check_parts(rule, text, value);
	case LCDTERM_SWITCH:
		text = text ?: "off";
		if (strcmp(text, "on") && strcmp(text, "off"))
			err = fail_with(EINVAL, "it must be on or off, not '%s'", text);
		break;
	case LCDTERM_CHOICE:
		text = text ?: rule->choices[0];
		if (rule_find_choice(rule, text) < 0)
			err = fail_with(EINVAL, "it must be one of its choices, such as '%s', not '%s'",
					rule->choices[0], text);
		break;
	case LCDTERM_TEXT:
	case LCDTERM_PASSWORD:
		err = check_text(rule, text ?: "");
		break;
	case LCDTERM_ACTION:
		if (text && *text)
			err = fail_with(EINVAL, "an action has no value");
		break;
	default:
		break;
	}
	if (!err && snprintf(value, VALUE_BYTES, "%s", text ?: "") >= VALUE_BYTES)
		err = fail_with(EINVAL, "it may have only %d bytes", VALUE_BYTES - 1);
	return err;
}
