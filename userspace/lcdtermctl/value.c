// SPDX-License-Identifier: GPL-2.0
/* Turns ask's options for a number, a time, a date or an address into an item, or names their fault. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "lib/rule.h"
#include "field.h"
#include "value.h"

static void refuse_options_of_lines(const struct options *options, const char *other)
{
	const struct {
		bool given;
		const char *name;
	} each[] = {
		{ options->mask, "mask" }, { options->digits, "digits" },
		{ options->allow, "allow" }, { options->min, "min" }, { options->max, "max" },
		{ options->auto_enter, "auto-enter" }, { options->multitap, "multitap" },
		{ options->ascii, "ascii" }, { options->pick, "pick" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(each); i++)
		if (each[i].given)
			errx(EXIT_USAGE, "--%s is for a line, and does not go with %s", each[i].name, other);
}

static long long read_number(const char *what, const char *text)
{
	unsigned int decimals = 0;
	long long number;

	if (!number_read(text, &number, &decimals))
		errx(EXIT_USAGE,
		     "%s must be a number such as -2.5, of up to 12 digits and 6 decimals, not '%s'",
		     what, text);
	return number;
}

static struct lcdterm_item number_from_options(const struct options *options, const char *start)
{
	long long from, to, step, first;

	if (!options->from || !options->to)
		errx(EXIT_USAGE, "stepping a number needs both --from and --to");
	refuse_options_of_lines(options, "--from and --to");
	from = read_number("--from", options->from);
	to = read_number("--to", options->to);
	step = read_number("--step", options->step ?: "1");
	first = read_number("--text", start ?: options->from);
	if (from > to)
		errx(EXIT_USAGE, "--from %s is more than --to %s", options->from, options->to);
	if (step <= 0)
		errx(EXIT_USAGE, "--step must be more than 0, not '%s'", options->step);
	if (first < from || first > to)
		errx(EXIT_USAGE, "--text must be a number from %s to %s, not '%s'",
		     options->from, options->to, start);
	return (struct lcdterm_item){
		LCDTERM_NUMBER, .value = start, .min = options->from, .max = options->to,
		.step = options->step,
	};
}

static const char *today(void)
{
	static char date[NUMBER_BYTES];
	time_t now = time(NULL);

	strftime(date, sizeof(date), "%F", localtime(&now));
	return date;
}

static struct lcdterm_item item_of_type(const struct options *options, const char *start)
{
	static const char *const names[] = { "time", "date", "ipv4" };
	struct lcdterm_item item = { .value = start };
	struct lcdterm_field *trial;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(options->type, names[i]))
			item.type = LCDTERM_TIME + i;
	if (!item.type)
		errx(EXIT_USAGE, "--type takes time, date or ipv4, not '%s'", options->type);
	if (options->from || options->to || options->step)
		errx(EXIT_USAGE, "--from, --to and --step are for a number, and do not go with --type");
	refuse_options_of_lines(options, "--type");
	if (!start && item.type == LCDTERM_DATE)
		item.value = today();

	trial = lcdterm_field_new(&item, "", 0);
	if (!trial)
		errx(EXIT_USAGE, "--text: %s", lcdterm_error());
	lcdterm_field_free(trial);
	return item;
}

static struct lcdterm_item item_from_options(const struct options *options)
{
	const char *start = options->text && *options->text ? options->text : NULL;

	return options->type ? item_of_type(options, start) : number_from_options(options, start);
}

int take_typed_value(const struct options *options)
{
	struct lcdterm_item item = item_from_options(options);
	struct device device;

	device_open(&device, options->device);
	return ask_in_field(&device, options, &item, 0);
}
