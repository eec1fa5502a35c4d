// SPDX-License-Identifier: GPL-2.0
/* Parses the command line. */

#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "help.h"
#include "options.h"
#include "text.h"
#include "uapi/lcdterm.h"
#include "version.h"

#define NO_OPTION	1
#define FIRST_FIELD	256
#define FIELD(name)	NULL, FIRST_FIELD + offsetof(struct options, name)

static const struct option known[] = {
	{ "align", required_argument, FIELD(align) },
	{ "allow", required_argument, FIELD(allow) },
	{ "ascii", no_argument, FIELD(ascii) },
	{ "auto-enter", no_argument, FIELD(auto_enter) },
	{ "clear", no_argument, FIELD(clear) },
	{ "col", required_argument, FIELD(col) },
	{ "count", required_argument, FIELD(count) },
	{ "delay", required_argument, FIELD(delay) },
	{ "digits", no_argument, FIELD(digits) },
	{ "end", no_argument, FIELD(end) },
	{ "file", required_argument, FIELD(file) },
	{ "for", required_argument, FIELD(duration) },
	{ "from", required_argument, FIELD(from) },
	{ "height", required_argument, FIELD(height) },
	{ "if-long", no_argument, FIELD(if_long) },
	{ "index", no_argument, FIELD(index) },
	{ "invert", no_argument, FIELD(invert) },
	{ "level", required_argument, FIELD(level) },
	{ "mask", optional_argument, FIELD(mask) },
	{ "max", required_argument, FIELD(max) },
	{ "min", required_argument, FIELD(min) },
	{ "multitap", optional_argument, FIELD(multitap) },
	{ "no-newline", no_argument, FIELD(no_newline) },
	{ "pause", required_argument, FIELD(pause) },
	{ "pick", no_argument, FIELD(pick) },
	{ "row", required_argument, FIELD(row) },
	{ "stale", required_argument, FIELD(stale) },
	{ "stdio", no_argument, FIELD(stdio) },
	{ "step", required_argument, FIELD(step) },
	{ "text", required_argument, FIELD(text) },
	{ "timeout", required_argument, FIELD(timeout) },
	{ "title", required_argument, FIELD(title) },
	{ "to", required_argument, FIELD(to) },
	{ "width", required_argument, FIELD(width) },
	{ "wrap", no_argument, FIELD(wrap) },
	/* These abbreviations are older than the options that would make them ambiguous. */
	{ "f", required_argument, FIELD(file) },
	{ "p", no_argument, FIELD(pick) },
	{ "s", required_argument, FIELD(step) },
	{ "st", required_argument, FIELD(step) },
	{ "w", required_argument, FIELD(width) },
	{ "device", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	/* Likewise older than --height. */
	{ "h", no_argument, NULL, 'h' },
	{ "he", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

const struct command *find_command(const char *name)
{
	for (const struct command *command = commands; command->name; command++)
		if (!strcmp(command->name, name))
			return command;
	errx(EXIT_USAGE, "there is no command '%s'; see lcdtermctl --help", name);
}

static const char **field_of(struct options *options, int value)
{
	return (const char **)((char *)options + value - FIRST_FIELD);
}

static void check_usage(const struct command *command, struct options *options)
{
	for (const struct option *option = known; option->val >= FIRST_FIELD; option++) {
		char spelling[32];

		snprintf(spelling, sizeof(spelling), "--%s", option->name);
		if (*field_of(options, option->val) && !strstr(command->synopsis, spelling))
			errx(EXIT_USAGE, "%s does not take %s", command->name, spelling);
	}
	if (options->argument_count < command->min_arguments ||
	    options->argument_count > command->max_arguments)
		errx(EXIT_USAGE, "usage: lcdtermctl %s %s", command->name, command->synopsis);
}

static bool is_negative_number(const char *word)
{
	return word[0] == '-' && isdigit((u8)word[1 + (word[1] == '.')]);
}

/* Also 0,5 and 500ms, which deserve a message and not a place as the prompt. */
static bool looks_like_time(const char *word)
{
	const char *unit = word + strspn(word, "0123456789.,");

	return unit > word && isdigit((u8)unit[-1]) &&
	       (!*unit || !strcmp(unit, "s") || !strcmp(unit, "ms"));
}

static bool is_one_cell(const char *word)
{
	struct cells cells = text_of(word);

	free(cells.at);
	return cells.count == 1;
}

/* getopt takes an optional value only after "=", but people also write it as the @next word. */
static void store_option(struct options *options, const char **field, const char *next)
{
	*field = optarg ?: "";
	if (optarg || !next)
		return;
	if (field == &options->multitap && looks_like_time(next)) {
		*field = next;
		optind++;
	} else if (field == &options->mask && is_one_cell(next)) {
		options->perhaps_mask = next;
	}
}

/* One character after --mask is the mask if there is a prompt besides. */
static void settle_mask(struct options *options)
{
	char **words = options->arguments;

	if (!options->perhaps_mask || options->argument_count != 2)
		return;
	if (words[0] == options->perhaps_mask)
		words[0] = words[1];
	words[--options->argument_count] = NULL;
	options->mask = options->perhaps_mask;
	options->perhaps_mask = NULL;
}

/* The words after the program that "run" is to start are that program's, even without "--". */
static bool has_program_to_run(const struct options *options)
{
	return options->argument_count == 2 && !strcmp(options->arguments[0], "run");
}

/* Leaves all other words in options->arguments. Returns true if help is asked for. */
static bool read_options(int argc, char **argv, struct options *options)
{
	/* With "-", getopt hands over the other words in their turn. */
	const char *letters = getenv("POSIXLY_CORRECT") ? "+d:h" : "-d:h";
	bool help = false;

	while (optind < argc && !has_program_to_run(options)) {
		int value;

		if (is_negative_number(argv[optind])) {
			options->arguments[options->argument_count++] = argv[optind++];
			continue;
		}
		value = getopt_long(argc, argv, letters, known, NULL);
		if (value == -1)
			break;
		if (value == '?')
			errx(EXIT_USAGE, "see lcdtermctl --help; put -- before text that starts with -");
		else if (value == NO_OPTION)
			options->arguments[options->argument_count++] = optarg;
		else if (value == 'h')
			help = true;
		else if (value == 'V')
			exit(puts("lcdtermctl " LCDTERM_VERSION) < 0);
		else if (value == 'd')
			options->device = optarg;
		else
			store_option(options, field_of(options, value), argv[optind]);
	}
	while (optind < argc)
		options->arguments[options->argument_count++] = argv[optind++];
	return help;
}

const struct command *parse_command_line(int argc, char **argv, struct options *options)
{
	const struct command *command = NULL;
	bool help;

	options->device = getenv("LCDTERM_DEVICE") ?: "/dev/lcdterm";
	options->arguments = calloc(argc + 1, sizeof(*argv));
	if (!options->arguments)
		err(EXIT_FAILURE, NULL);
	help = read_options(argc, argv, options);

	if (options->argument_count) {
		command = find_command(*options->arguments++);
		options->argument_count--;
	}
	if (help) {
		print_help(command);
		exit(EXIT_SUCCESS);
	}
	if (!command)
		errx(EXIT_USAGE, "a command is needed; see lcdtermctl --help");

	settle_mask(options);
	check_usage(command, options);
	return command;
}

long whole_number(const char *what, const char *text, long min, long max, long fallback)
{
	long number;
	char *end;

	if (!text)
		return fallback;
	number = strtol(text, &end, 10);
	if (end == text || *end || number < min || number > max)
		errx(EXIT_USAGE, "%s must be a whole number from %ld to %ld, not '%s'",
		     what, min, max, text);
	return number;
}

double real_number(const char *what, const char *text, double min, double max,
		   double fallback)
{
	double number;
	char *end;

	if (!text)
		return fallback;
	number = strtod(text, &end);
	if (end == text || *end || !(number >= min && number <= max))
		errx(EXIT_USAGE, "%s must be a number from %g to %g, not '%s'",
		     what, min, max, text);
	return number;
}

unsigned int inherited_level(void)
{
	return strcmp(getenv(LEVEL_VARIABLE) ?: "", "alert") ? LCDTERM_LEVEL_NORMAL : LCDTERM_LEVEL_ALERT;
}

unsigned int screen_level(const char *name, unsigned int fallback)
{
	if (!name)
		return fallback;
	if (!strcmp(name, "background"))
		return LCDTERM_LEVEL_BACKGROUND;
	if (!strcmp(name, "normal"))
		return LCDTERM_LEVEL_NORMAL;
	if (!strcmp(name, "alert"))
		return LCDTERM_LEVEL_ALERT;
	errx(EXIT_USAGE, "--level takes background, normal or alert, not '%s'", name);
}

unsigned int milliseconds(const char *what, const char *seconds, unsigned int fallback)
{
	if (!seconds)
		return fallback;
	return real_number(what, seconds, 0.001, LCDTERM_MAX_TIMEOUT_MS / 1000, 0) * 1000 + 0.5;
}
