// SPDX-License-Identifier: GPL-2.0
/* Any command line is wrong usage, or gives numbers and an entry that are within their limits. */

#include "tool-on-host.h"

#include "lcdtermctl/options.h"

/* As a static function it is dropped, with its calls into the rest of the program. */
static MAYBE_UNUSED int take_typed_value(const struct options *options);

#define MAX_WORDS	64

/* The parser never frees its list of arguments. */
static char *arguments[MAX_WORDS + 1];
#define calloc(count, size)	memset(arguments, 0, (count) * (size))
#define puts(text)		((int)strlen(text))

#include "lcdtermctl/entry.c"
#include "lcdtermctl/options.c"
#include "lcdtermctl/reading.c"
#include "lcdtermctl/text.c"
#include "lcdtermctl/value.c"

static enum option_id every_option[OPTION_IDS];

const struct command commands[] = {
	{ "ask", NULL, every_option, "", "", 0, MAX_WORDS },
	{ "clear", NULL, TAKES(NO_OPTION), "", "", 0, 0 },
	{ }
};

void print_help(const struct command *only)
{
}

static void check_entry(const struct options *options)
{
	struct lcdterm_entry entry = entry_from_options(options);

	assert(entry.max_length <= LCDTERM_MAX_LINE);
	assert(entry.min_length <= (entry.max_length ?: LCDTERM_MAX_LINE));
	assert(entry.timeout_ms <= LCDTERM_MAX_TIMEOUT_MS);
	assert(!entry.timeout_ms == !options->timeout_ms);
	assert(!entry.mask == !options->mask && (!entry.mask || entry.mask >= ' '));
	for (unsigned int code = 0; code < 8 * sizeof(entry.allowed); code++)
		assert(is_printable(code) || !(entry.allowed[code / 8] & 1 << code % 8));
}

/* What the tool accepts, the library accepts; and a step either way gives a value that fits. */
static void check_value(const struct options *options)
{
	struct lcdterm_item item = item_from_options(options);

	for (const char *key = "\016\020"; *key; key++) {
		struct lcdterm_field *field = lcdterm_field_new(&item, "", 0);
		char value[VALUE_BYTES];
		struct rule rule;

		assert(field && lcdterm_field_press(field, *key, 0) == LCDTERM_EDITING);
		assert(strlen(lcdterm_field_value(field)) <= lcdterm_field_width(field));
		assert(!rule_init(&rule, &item));
		assert(options->type || !rule_check(&rule, lcdterm_field_value(field), value));
		lcdterm_field_free(field);
	}
}

static void check_numbers(const char *word)
{
	struct reading reading;
	long number;

	if (parse_reading(word, &reading)) {
		assert(reading.value >= -MAX_READING && reading.value <= MAX_READING);
		assert(reading.is_percentage == !!strchr(word, '%'));
	}
	if (setjmp(tool_exit))
		return;
	number = whole_number("", word, -1000, 1000, 0);
	assert(parse_reading(word, &reading) && reading.value == number);
}

static void check_command_line(int count, char **words)
{
	struct options options = {};

	/* This makes getopt forget the former command line. */
	optind = 0;
	opterr = 0;
	getopt(1, words, "-");
	if (setjmp(tool_exit)) {
		/* --help and --version exit too. */
		assert(exit_status == EXIT_USAGE || exit_status == EXIT_SUCCESS);
		return;
	}
	parse_command_line(count, words, &options);
	assert(!options.arguments[options.argument_count]);
	if (options.from || options.to || options.step || options.type)
		check_value(&options);
	else
		check_entry(&options);
}

/* Any string can be a word, so the words are parted by NULs, as the kernel parts them. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *words[MAX_WORDS + 1] = { "lcdtermctl", "ask" }, *text = malloc(size + 1);
	static char spelled[MAX_WORDS][16];
	int count = size && data[0] & 1 ? 1 : 2;

	for (int id = NO_OPTION + 1; id < OPTION_IDS; id++)
		every_option[id - 1] = id;
	memcpy(text, data, size);
	text[size] = '\0';
	for (char *word = text + 1; word < text + size && count < MAX_WORDS;
	     word += strlen(word) + 1) {
		size_t option = (uint8_t)*word ^ 0x80;

		check_numbers(word);
		/* A lone byte from 0x80 on stands for an option, to spare finding its name. */
		words[count] = word;
		if (option > NO_OPTION && option < OPTION_IDS && !word[1])
			words[count] = strcpy(spelled[count], specs[option].name);
		count++;
	}
	words[count] = NULL;
	check_command_line(count, words);
	free(text);
	return 0;
}
