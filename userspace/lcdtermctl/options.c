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

/* What getopt returns for a word that is no option, and for one of specs[]. */
#define PLAIN_WORD	1
#define FIRST_SPEC	256
#define FIELD(name)	offsetof(struct options, name)

/* The type of its field in struct options follows from this. */
enum option_type { FLAG, TEXT, OPTIONAL_TEXT, SECONDS, LEVEL };

static const struct spec {
	const char *name;
	enum option_type type;
	size_t field;
} specs[OPTION_IDS] = {
	[OPT_ALIGN] = { "--align", TEXT, FIELD(align) },
	[OPT_ALLOW] = { "--allow", TEXT, FIELD(allow) },
	[OPT_ASCII] = { "--ascii", FLAG, FIELD(ascii) },
	[OPT_AUTO_ENTER] = { "--auto-enter", FLAG, FIELD(auto_enter) },
	[OPT_CANCEL] = { "--cancel", FLAG, FIELD(cancel) },
	[OPT_CLEAR] = { "--clear", FLAG, FIELD(clear) },
	[OPT_COL] = { "--col", TEXT, FIELD(col) },
	[OPT_COUNT] = { "--count", TEXT, FIELD(count) },
	[OPT_DELAY] = { "--delay", TEXT, FIELD(delay) },
	[OPT_DIGITS] = { "--digits", FLAG, FIELD(digits) },
	[OPT_END] = { "--end", FLAG, FIELD(end) },
	[OPT_FILE] = { "--file", TEXT, FIELD(file) },
	[OPT_FOR] = { "--for", SECONDS, FIELD(duration_ms) },
	[OPT_FROM] = { "--from", TEXT, FIELD(from) },
	[OPT_HEIGHT] = { "--height", TEXT, FIELD(height) },
	[OPT_IF_LONG] = { "--if-long", FLAG, FIELD(if_long) },
	[OPT_INDEX] = { "--index", FLAG, FIELD(index) },
	[OPT_INVERT] = { "--invert", FLAG, FIELD(invert) },
	[OPT_LEVEL] = { "--level", LEVEL, FIELD(level) },
	[OPT_LIST] = { "--list", FLAG, FIELD(list) },
	[OPT_MASK] = { "--mask", OPTIONAL_TEXT, FIELD(mask) },
	[OPT_MAX] = { "--max", TEXT, FIELD(max) },
	[OPT_MIN] = { "--min", TEXT, FIELD(min) },
	[OPT_MULTITAP] = { "--multitap", OPTIONAL_TEXT, FIELD(multitap) },
	[OPT_NO_NEWLINE] = { "--no-newline", FLAG, FIELD(no_newline) },
	[OPT_NUMBERED] = { "--numbered", FLAG, FIELD(numbered) },
	[OPT_PAUSE] = { "--pause", TEXT, FIELD(pause) },
	[OPT_PICK] = { "--pick", FLAG, FIELD(pick) },
	[OPT_PREVIEW] = { "--preview", TEXT, FIELD(preview) },
	[OPT_ROW] = { "--row", TEXT, FIELD(row) },
	[OPT_STALE] = { "--stale", SECONDS, FIELD(stale_ms) },
	[OPT_START] = { "--start", TEXT, FIELD(start) },
	[OPT_STDIO] = { "--stdio", FLAG, FIELD(stdio) },
	[OPT_STEP] = { "--step", TEXT, FIELD(step) },
	[OPT_TEXT] = { "--text", TEXT, FIELD(text) },
	[OPT_TIMEOUT] = { "--timeout", SECONDS, FIELD(timeout_ms) },
	[OPT_TITLE] = { "--title", TEXT, FIELD(title) },
	[OPT_TO] = { "--to", TEXT, FIELD(to) },
	[OPT_TYPE] = { "--type", TEXT, FIELD(type) },
	[OPT_WIDTH] = { "--width", TEXT, FIELD(width) },
	[OPT_WRAP] = { "--wrap", FLAG, FIELD(wrap) },
};

static const struct option other_options[] = {
	/* These abbreviations are older than the options that would make them ambiguous. */
	{ "f", required_argument, NULL, FIRST_SPEC + OPT_FILE },
	{ "n", no_argument, NULL, FIRST_SPEC + OPT_NO_NEWLINE },
	{ "p", no_argument, NULL, FIRST_SPEC + OPT_PICK },
	{ "s", required_argument, NULL, FIRST_SPEC + OPT_STEP },
	{ "st", required_argument, NULL, FIRST_SPEC + OPT_STEP },
	{ "w", required_argument, NULL, FIRST_SPEC + OPT_WIDTH },
	{ "h", no_argument, NULL, 'h' },
	{ "he", no_argument, NULL, 'h' },
	{ "device", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

/* getopt has to know every option, since options may come before the command's name. */
static const struct option *all_options(void)
{
	static struct option all[OPTION_IDS + ARRAY_SIZE(other_options)];

	for (int id = NO_OPTION + 1; id < OPTION_IDS; id++)
		all[id - 1] = (struct option){
			.name = specs[id].name + strlen("--"),
			.has_arg = specs[id].type == FLAG ? no_argument :
				   specs[id].type == OPTIONAL_TEXT ? optional_argument : required_argument,
			.val = FIRST_SPEC + id,
		};
	memcpy(all + OPTION_IDS - 1, other_options, sizeof(other_options));
	return all;
}

const struct command *find_command(const char *name)
{
	for (const struct command *command = commands; command->name; command++)
		if (!strcmp(command->name, name))
			return command;
	errx(EXIT_USAGE, "there is no command '%s'; see lcdtermctl --help", name);
}

static unsigned int screen_level(const char *name)
{
	static const char *const names[] = { "background", "normal", "alert" };

	if (!name)
		return strcmp(getenv(LEVEL_VARIABLE) ?: "", "alert") ? LCDTERM_LEVEL_NORMAL :
									LCDTERM_LEVEL_ALERT;
	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(name, names[i]))
			return LCDTERM_LEVEL_BACKGROUND + i;
	errx(EXIT_USAGE, "--level takes background, normal or alert, not '%s'", name);
}

/* @text is NULL if the option was not given. */
static void fill_in(struct options *options, const struct spec *spec, const char *text)
{
	void *field = (char *)options + spec->field;

	if (spec->type == FLAG)
		*(bool *)field = text;
	else if (spec->type == SECONDS)
		*(unsigned int *)field = milliseconds(spec->name, text, 0);
	else if (spec->type == LEVEL)
		*(unsigned int *)field = screen_level(text);
	else
		*(const char **)field = text;
}

static void check_usage(const struct command *command, const struct options *options,
			const char *const *given)
{
	for (enum option_id id = NO_OPTION + 1; id < OPTION_IDS; id++) {
		const enum option_id *taken = command->options;

		while (*taken && *taken != id)
			taken++;
		if (given[id] && !*taken)
			errx(EXIT_USAGE, "%s does not take %s", command->name, specs[id].name);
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
static void note_option(struct options *options, const char **given, enum option_id id,
			const char *next)
{
	given[id] = optarg ?: "";
	if (optarg || !next)
		return;
	if (id == OPT_MULTITAP && looks_like_time(next)) {
		given[id] = next;
		optind++;
	} else if (id == OPT_MASK && is_one_cell(next)) {
		options->perhaps_mask = next;
	}
}

/* One character after --mask is the mask if there is a prompt besides. */
static void settle_mask(struct options *options, const char **given)
{
	char **words = options->arguments;

	if (!options->perhaps_mask || options->argument_count != 2)
		return;
	if (words[0] == options->perhaps_mask)
		words[0] = words[1];
	words[--options->argument_count] = NULL;
	given[OPT_MASK] = options->perhaps_mask;
	options->perhaps_mask = NULL;
}

/* The words after the program that "run" is to start are that program's, even without "--". */
static bool has_program_to_run(const struct options *options)
{
	return options->argument_count == 2 && !strcmp(options->arguments[0], "run");
}

/* Leaves all other words in options->arguments. Returns true if help is asked for. */
static bool read_options(int argc, char **argv, struct options *options, const char **given)
{
	/* With "-", getopt hands over the other words in their turn. */
	const char *letters = getenv("POSIXLY_CORRECT") ? "+d:h" : "-d:h";
	const struct option *known = all_options();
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
		else if (value == PLAIN_WORD)
			options->arguments[options->argument_count++] = optarg;
		else if (value == 'h')
			help = true;
		else if (value == 'V')
			exit(puts("lcdtermctl " LCDTERM_VERSION) < 0);
		else if (value == 'd')
			options->device = optarg;
		else
			note_option(options, given, value - FIRST_SPEC, argv[optind]);
	}
	while (optind < argc)
		options->arguments[options->argument_count++] = argv[optind++];
	return help;
}

const struct command *parse_command_line(int argc, char **argv, struct options *options)
{
	const struct command *command = NULL;
	const char *given[OPTION_IDS] = {};
	bool help;

	options->device = getenv("LCDTERM_DEVICE") ?: "/dev/lcdterm";
	options->arguments = calloc(argc + 1, sizeof(*argv));
	if (!options->arguments)
		err(EXIT_FAILURE, NULL);
	help = read_options(argc, argv, options, given);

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

	settle_mask(options, given);
	check_usage(command, options, given);
	for (const enum option_id *id = command->options; *id; id++)
		fill_in(options, &specs[*id], given[*id]);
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

unsigned int milliseconds(const char *what, const char *seconds, unsigned int fallback)
{
	if (!seconds)
		return fallback;
	return real_number(what, seconds, 0.001, LCDTERM_MAX_TIMEOUT_MS / 1000, 0) * 1000 + 0.5;
}
