// SPDX-License-Identifier: GPL-2.0
/* ask: takes one line, and decides whether it is typed, picked, or a value with a field of its own. */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "entry.h"
#include "field.h"
#include "prompt.h"
#include "value.h"

/* The driver edits the line. */
static int take_typed_line(struct device *device, const struct options *options,
			   const struct lcdterm_entry *entry)
{
	char line[LCDTERM_MAX_LINE + 1];
	const char *erase;
	int length;

	device_take_keys(device, entry);
	erase = prompt_show(device, options, MIN_FIELD_WIDTH);
	if (options->text && *options->text)
		check(lcdterm_start_entry(device->terminal, options->text));

	length = device_read(device, line, sizeof(line));
	if (length == KEY_TIMED_OUT)
		return prompt_time_out(device, erase);
	if (*line == LCDTERM_KEY_ESCAPE)
		return prompt_cancel(device, erase, options);
	device_write_on_signal(device, "");
	fwrite(line, 1, length, stdout);
	explicit_bzero(line, sizeof(line));
	return EXIT_SUCCESS;
}

/* The LCDTERM_KEYS_* of which a terminal needs one to type @character. */
static u32 keys_for(const struct lcdterm_entry *entry, int character)
{
	if (isdigit(character))
		return LCDTERM_KEYS_DIGITS;
	if (isalpha(character) && !entry->multitap_ms)
		return LCDTERM_KEYS_LETTERS;
	/* The driver does not tell of punctuation, so any pad that types may have it. */
	return LCDTERM_KEYS_DIGITS | LCDTERM_KEYS_LETTERS;
}

static bool must_pick(const struct device *device, const struct lcdterm_entry *entry)
{
	for (int character = ' '; character <= '~'; character++)
		if (entry_allows(entry, character) &&
		    device->info.keys & keys_for(entry, character))
			return false;
	/* An older module does not say which keys there are. */
	return device->info.keys;
}

static int take_picked_line(struct device *device, const struct options *options,
			    const struct lcdterm_entry *entry)
{
	char allowed['~' + 1] = "";
	struct lcdterm_item item = {
		.type = entry->mask ? LCDTERM_PASSWORD : LCDTERM_TEXT,
		.value = options->text,
		.allowed = allowed,
		.min_length = entry->min_length,
		.max_length = entry->max_length,
		.mask = entry->mask,
	};

	for (int character = ' '; character <= '~'; character++)
		if (entry_allows(entry, character))
			allowed[strlen(allowed)] = character;
	return ask_in_field(device, options, &item,
			    LCDTERM_FIELD_PICKS | (options->auto_enter ? LCDTERM_FIELD_FINISHES_AT_MAX : 0));
}

int run_ask(const struct options *options)
{
	struct lcdterm_entry entry;
	struct device device;

	if (options->from || options->to || options->step || options->type)
		return take_typed_value(options);

	entry = entry_from_options(options);
	if (options->perhaps_mask)
		warnx("'%s' is taken for the prompt; for a mask, write --mask='%s'",
		      options->perhaps_mask, options->perhaps_mask);
	/* A buffer would keep a copy of a PIN. */
	setbuf(stdout, NULL);
	device_open(&device, options->device);
	if (options->pick || must_pick(&device, &entry))
		return take_picked_line(&device, options, &entry);
	return take_typed_line(&device, options, &entry);
}
