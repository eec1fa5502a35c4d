// SPDX-License-Identifier: GPL-2.0
/* Gets and sets a legend in sysfs, and checks one first with the driver's own parser. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pad.h"

void pad_open(struct pad *pad, const struct device *device, bool to_set)
{
	pad->rows = device->info.keypad_rows;
	pad->cols = device->info.keypad_cols;
	pad->keys = pad->rows * pad->cols;
	if (!pad->keys)
		errx(EXIT_FAILURE, "%s has no matrix keypad, and so no legend", device->path);
	if (pad->keys > MAX_PAD_KEYS)
		errx(EXIT_FAILURE, "%s has more than %d keys", device->path, MAX_PAD_KEYS);

	check(lcdterm_sysfs_path(device->terminal, "legend", pad->path, sizeof(pad->path)));
	pad->fd = open(pad->path, (to_set ? O_RDWR : O_RDONLY) | O_CLOEXEC);
	if (pad->fd >= 0)
		return;
	if (errno == EACCES)
		errx(EXIT_FAILURE, "this user may not set the legend of %s: run the command with sudo",
		     device->path);
	if (errno == ENOENT)
		errx(EXIT_FAILURE, "%s does not exist: is sysfs mounted, and lcdterm.ko up to date?",
		     pad->path);
	err(EXIT_FAILURE, "%s", pad->path);
}

void pad_get_legend(const struct pad *pad, char text[LEGEND_BYTES])
{
	ssize_t length = pread(pad->fd, text, LEGEND_BYTES - 1, 0);

	if (length < 0)
		err(EXIT_FAILURE, "%s", pad->path);
	text[length] = '\0';
	text[strcspn(text, "\n")] = '\0';
}

void pad_set_legend(const struct pad *pad, const char *text)
{
	size_t length = strlen(text);

	if (length > (size_t)getpagesize())
		errx(EXIT_FAILURE, "the legend has %zu bytes, but sysfs takes only %d",
		     length, getpagesize());
	if (pwrite(pad->fd, text, length, 0) < 0)
		err(EXIT_FAILURE, "%s", pad->path);
}

static void explain_key(unsigned int number, const char *text)
{
	size_t length = strcspn(text, "}");
	const char *hold = text + length + !!text[length];

	if (*text < ' ' || *text > '~')
		errx(EXIT_USAGE, "key %u of the legend is not printable ASCII", number);
	/* The fault may be in the second meaning of a named key. */
	if (*text == '{' && !strncasecmp(hold, "{hold:", strlen("{hold:")))
		length = hold - text + strcspn(hold, "}");
	errx(EXIT_USAGE,
	     "key %u of the legend, '%.*s', is not like 5, {enter} or *{hold:clear}; man lcdtermctl lists the names",
	     number, (int)length + 1, text);
}

void pad_parse(const struct pad *pad, const char *text, struct meaning *meanings)
{
	unsigned int count = 0;

	for (; *text; count++) {
		struct meaning meaning;
		const char *rest = legend_read_key(text, &meaning);

		if (!rest)
			explain_key(count + 1, text);
		if (count < pad->keys)
			meanings[count] = meaning;
		text = rest;
	}
	if (count != pad->keys)
		errx(EXIT_USAGE, "the legend must have %u keys (%u rows of %u), not %u",
		     pad->keys, pad->rows, pad->cols, count);
}

void pad_format(const struct pad *pad, const struct meaning *meanings, char text[LEGEND_BYTES])
{
	for (unsigned int i = 0; i < pad->keys; i++) {
		legend_write_key(meanings[i], text);
		text += strlen(text);
	}
}
