// SPDX-License-Identifier: GPL-2.0
/* ask: takes one line. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "prompt.h"
#include "text.h"

static void allow(struct lcdterm_entry *entry, const char *characters)
{
	if (!*characters)
		errx(EXIT_USAGE, "--allow needs at least one character");
	for (; *characters; characters++) {
		/* Keypads type capitals. */
		int character = *characters >= 'a' && *characters <= 'z' ?
				*characters - 'a' + 'A' : *characters;

		if (character < ' ' || character > '~')
			errx(EXIT_USAGE, "--allow takes printable ASCII only");
		entry->allowed[character / 8] |= 1 << character % 8;
	}
}

static u32 mask_character(const char *text)
{
	struct cells mask = text_of(*text ? text : "*");

	if (mask.count != 1)
		errx(EXIT_USAGE, "--mask must be one character, not '%s'", text);
	return mask.at[0];
}

int run_ask(const struct options *options)
{
	struct lcdterm_entry entry = {
		.mode = LCDTERM_MODE_LINE,
		.timeout_ms = milliseconds("--timeout", options->timeout, 0),
		.max_length = whole_number("--max", options->max, 1, LCDTERM_MAX_LINE, 0),
		.mask = options->mask ? mask_character(options->mask) : 0,
	};
	char line[LCDTERM_MAX_LINE + 1];
	const char *erase;
	struct device device;
	int length;

	if (options->multitap)
		entry.multitap_ms = milliseconds("--multitap",
						 *options->multitap ? options->multitap : "1", 0);
	if (options->digits)
		allow(&entry, "0123456789");
	if (options->allow)
		allow(&entry, options->allow);

	device_open(&device, options->device);
	device_take_keys(&device, &entry);
	erase = prompt_show(&device, options, MIN_FIELD_WIDTH);

	length = device_read(&device, line, sizeof(line));
	if (length == KEY_TIMED_OUT)
		return prompt_time_out(&device, erase);
	device_write_on_signal(&device, "");
	fwrite(line, 1, length, stdout);
	explicit_bzero(line, sizeof(line));
	return EXIT_SUCCESS;
}
