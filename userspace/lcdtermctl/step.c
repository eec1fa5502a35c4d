// SPDX-License-Identifier: GPL-2.0
/* ask --from --to. Numbers are counted in millionths, so that steps of 0.1 add up exactly. */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "field.h"
#include "prompt.h"
#include "step.h"

#define MAX_DECIMALS	6
#define MAX_DIGITS	12
#define ONE		1000000LL
#define NUMBER_BYTES	32

struct scale {
	long long from, to, step, start;
	/* The most that any of those was written with. */
	int decimals;
};

static long long read_number(struct scale *scale, const char *what, const char *text)
{
	const char *at = text + (*text == '-' || *text == '+');
	int digits = 0, decimals = 0;
	long long number = 0, unit = ONE;

	for (; isdigit((u8)*at) && digits < MAX_DIGITS; digits++)
		number = number * 10 + (*at++ - '0') * ONE;
	if (*at == '.')
		for (at++; isdigit((u8)*at) && decimals < MAX_DECIMALS; decimals++) {
			unit /= 10;
			number += (*at++ - '0') * unit;
		}
	if (*at || (!digits && !decimals))
		errx(EXIT_USAGE,
		     "%s must be a number such as -2.5, of up to %d digits and %d decimals, not '%s'",
		     what, MAX_DIGITS, MAX_DECIMALS, text);
	if (decimals > scale->decimals)
		scale->decimals = decimals;
	return *text == '-' ? -number : number;
}

/* Returns the length of @text. */
static int write_number(const struct scale *scale, long long number, char text[NUMBER_BYTES])
{
	int length = sprintf(text, "%s%lld.%06lld", number < 0 ? "-" : "",
			     llabs(number) / ONE, llabs(number) % ONE);

	length -= MAX_DECIMALS - scale->decimals + !scale->decimals;
	text[length] = '\0';
	return length;
}

static void refuse_options_of_lines(const struct options *options)
{
	const char *const given[][2] = {
		{ options->mask, "mask" }, { options->digits, "digits" },
		{ options->allow, "allow" }, { options->min, "min" }, { options->max, "max" },
		{ options->auto_enter, "auto-enter" }, { options->multitap, "multitap" },
		{ options->ascii, "ascii" }, { options->pick, "pick" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(given); i++)
		if (given[i][0])
			errx(EXIT_USAGE, "--%s is for a line, and does not go with --from and --to",
			     given[i][1]);
}

static struct scale scale_from_options(const struct options *options)
{
	struct scale scale = {};

	if (!options->from || !options->to)
		errx(EXIT_USAGE, "stepping a number needs both --from and --to");
	refuse_options_of_lines(options);
	scale.from = read_number(&scale, "--from", options->from);
	scale.to = read_number(&scale, "--to", options->to);
	scale.step = read_number(&scale, "--step", options->step ?: "1");
	scale.start = read_number(&scale, "--text",
				  options->text && *options->text ? options->text : options->from);
	if (scale.from > scale.to)
		errx(EXIT_USAGE, "--from %s is more than --to %s", options->from, options->to);
	if (scale.step <= 0)
		errx(EXIT_USAGE, "--step must be more than 0, not '%s'", options->step);
	if (scale.start < scale.from || scale.start > scale.to)
		errx(EXIT_USAGE, "--text must be a number from %s to %s, not '%s'",
		     options->from, options->to, options->text);
	return scale;
}

/* The next whole number of steps from scale->from, even if @number is between two. */
static long long step_from(const struct scale *scale, long long number, int direction)
{
	long long beyond = (number - scale->from) % scale->step;

	if (direction > 0)
		number += scale->step - beyond;
	else
		number -= beyond ?: scale->step;
	return number < scale->from ? scale->from : number > scale->to ? scale->to : number;
}

/* One of the two ends is the widest number. */
static unsigned int width_of(const struct scale *scale)
{
	char text[NUMBER_BYTES];
	int from = write_number(scale, scale->from, text);
	int to = write_number(scale, scale->to, text);

	return from > to ? from : to;
}

int take_stepped_number(const struct options *options)
{
	struct scale scale = scale_from_options(options);
	unsigned int width = width_of(&scale);
	long long number = scale.start;
	char text[NUMBER_BYTES];
	struct device device;
	struct field field;
	int key;

	device_open_for_keys(&device, options);
	if (width > device.info.cols)
		errx(EXIT_USAGE, "numbers from %s to %s need %u cells, but a row has %u",
		     options->from, options->to, width, device.info.cols);
	field_open(&field, &device, options, width);
	do {
		int length = write_number(&scale, number, text);

		field_begin(&field);
		fputs(text, device.out);
		field_show(&field, length);
		key = field_read_key(&field);
		if (key == KEY_TIMED_OUT)
			return prompt_time_out(&device, field.erase);
		if (key == LCDTERM_KEY_CLEAR || key == LCDTERM_KEY_ESCAPE)
			number = scale.start;
		if (direction_of(key))
			number = step_from(&scale, number, direction_of(key));
	} while (key != LCDTERM_KEY_ENTER);
	field_begin(&field);
	fputs(text, device.out);
	field_close(&field);
	puts(text);
	return EXIT_SUCCESS;
}
