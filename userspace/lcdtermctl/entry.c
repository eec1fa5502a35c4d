// SPDX-License-Identifier: GPL-2.0
/* Turns ask's options into a struct lcdterm_entry, and names those that contradict others. */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "entry.h"
#include "text.h"

#define DEFAULT_MULTITAP_MS	1000

static bool is_printable(int character)
{
	return character >= ' ' && character <= '~';
}

bool entry_allows(const struct lcdterm_entry *entry, int character)
{
	static const u8 no_limit[sizeof(entry->allowed)];

	return is_printable(character) && (entry->allowed[character / 8] & 1 << character % 8 ||
					   !memcmp(entry->allowed, no_limit, sizeof(no_limit)));
}

/* Any other dash is a dash, so that +-. is the three characters of a signed number. */
static bool starts_with_range(const u8 *text)
{
	return text[1] == '-' && ((isdigit(text[0]) && isdigit(text[2])) ||
				  (islower(text[0]) && islower(text[2])) ||
				  (isupper(text[0]) && isupper(text[2])));
}

static void allow_one(struct lcdterm_entry *entry, int character)
{
	entry->allowed[character / 8] |= 1 << character % 8;
}

static void allow(struct lcdterm_entry *entry, const char *characters)
{
	if (!*characters)
		errx(EXIT_USAGE, "--allow needs at least one character");
	for (const u8 *at = (const u8 *)characters; *at; at++) {
		int first = *at;

		if (!is_printable(first))
			errx(EXIT_USAGE, "--allow takes printable ASCII only");
		if (starts_with_range(at))
			at += 2;
		if (first > *at)
			errx(EXIT_USAGE, "the range %c-%c in --allow runs backwards; write %c-%c",
			     first, *at, *at, first);
		for (int character = first; character <= *at; character++) {
			allow_one(entry, character);
			/* Most keypads type only capitals. */
			allow_one(entry, toupper(character));
		}
	}
}

static u32 mask_character(const char *text)
{
	struct cells mask = text_of(*text ? text : "*");
	u32 character = mask.count == 1 ? mask.at[0] : 0;

	free(mask.at);
	if (!character)
		errx(EXIT_USAGE, "--mask must be one character, not '%s'", text);
	return character;
}

/* The messages do not quote @text, which may be a password. */
static void check_text(const struct lcdterm_entry *entry, const char *text)
{
	size_t length = strlen(text), most = entry->max_length ?: LCDTERM_MAX_LINE;

	for (size_t i = 0; i < length; i++) {
		if (!is_printable(text[i]))
			errx(EXIT_USAGE, "--text takes printable ASCII only");
		if (!entry_allows(entry, text[i]))
			errx(EXIT_USAGE, "character %zu of --text is ruled out by --digits or --allow",
			     i + 1);
	}
	if (length > most)
		errx(EXIT_USAGE, "--text has %zu characters, but the line may have only %zu",
		     length, most);
}

static void check_combination(const struct lcdterm_entry *entry)
{
	if (entry->max_length && entry->min_length > entry->max_length)
		errx(EXIT_USAGE, "--min %u is more than --max %u",
		     entry->min_length, entry->max_length);
	if (!(entry->flags & LCDTERM_ENTRY_FINISH_AT_MAX))
		return;
	if (!entry->max_length)
		errx(EXIT_USAGE, "--auto-enter needs --max");
	if (entry->multitap_ms)
		errx(EXIT_USAGE,
		     "--auto-enter does not go with multi-tap: the last letter could not be tapped again");
}

struct lcdterm_entry entry_from_options(const struct options *options)
{
	struct lcdterm_entry entry = {
		.mode = LCDTERM_MODE_LINE,
		.timeout_ms = options->timeout_ms,
		.max_length = whole_number("--max", options->max, 1, LCDTERM_MAX_LINE, 0),
		.mask = options->mask ? mask_character(options->mask) : 0,
		.min_length = whole_number("--min", options->min, 0, LCDTERM_MAX_LINE, 0),
		.flags = (options->auto_enter ? LCDTERM_ENTRY_FINISH_AT_MAX : 0) |
			 (options->ascii ? LCDTERM_ENTRY_ALL_CHARACTERS : 0) |
			 (can_cancel(options) ? LCDTERM_ENTRY_CANCEL : 0),
	};

	if (options->pick && (options->multitap || options->ascii))
		errx(EXIT_USAGE, "--pick does not go with multi-tap: it offers every allowed character");
	if (options->multitap && *options->multitap)
		entry.multitap_ms = milliseconds("--multitap", options->multitap, 0);
	else if (options->multitap || options->ascii)
		entry.multitap_ms = DEFAULT_MULTITAP_MS;
	if (options->digits)
		allow(&entry, "0-9");
	if (options->allow)
		allow(&entry, options->allow);
	check_combination(&entry);
	if (options->text)
		check_text(&entry, options->text);
	return entry;
}
