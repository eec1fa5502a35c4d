// SPDX-License-Identifier: GPL-2.0
/* ask: takes one line, and decides whether it is typed, picked or stepped. */

#include <err.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "entry.h"
#include "pick.h"
#include "prompt.h"
#include "step.h"

static void start_with(struct device *device, const char *text)
{
	struct lcdterm_text request = { .text = (uintptr_t)text, .length = strlen(text) };

	device_ioctl(device, LCDTERM_SET_TEXT, &request);
}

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
		start_with(device, options->text);

	length = device_read(device, line, sizeof(line));
	if (length == KEY_TIMED_OUT)
		return prompt_time_out(device, erase);
	device_write_on_signal(device, "");
	fwrite(line, 1, length, stdout);
	explicit_bzero(line, sizeof(line));
	return EXIT_SUCCESS;
}

int run_ask(const struct options *options)
{
	struct lcdterm_entry entry;
	struct device device;

	if (options->from || options->to || options->step)
		return take_stepped_number(options);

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
