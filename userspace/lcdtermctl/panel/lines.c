// SPDX-License-Identifier: GPL-2.0

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lines.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static void take_line(struct value_reader *reader, struct lcdterm_panel *panel)
{
	char *name = reader->line, *value;
	size_t length = reader->length;

	reader->lines++;
	reader->length = 0;
	if (length == sizeof(reader->line) || memchr(name, '\0', length)) {
		warnx("standard input, line %lu: it is too long, or no text", reader->lines);
		return;
	}
	name[length - (length && name[length - 1] == '\r')] = '\0';
	if (!strncmp(name, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		name += strlen(BYTE_ORDER_MARK);
	name += strspn(name, " \t");
	value = name + strcspn(name, " \t");
	if (*value)
		*value++ = '\0';
	if (*name && lcdterm_panel_set(panel, name, value))
		warnx("standard input, line %lu: %s", reader->lines, lcdterm_error());
	explicit_bzero(reader->line, sizeof(reader->line));
}

void read_values(struct value_reader *reader, struct lcdterm_panel *panel)
{
	char bytes[512];
	ssize_t count = read(reader->fd, bytes, sizeof(bytes));

	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	if (count < 0)
		warn("standard input");
	if (count <= 0) {
		if (reader->length)
			take_line(reader, panel);
		reader->fd = -1;
	}
	for (ssize_t i = 0; i < count; i++) {
		if (bytes[i] == '\n')
			take_line(reader, panel);
		else if (reader->length < sizeof(reader->line))
			reader->line[reader->length++] = bytes[i];
	}
	explicit_bzero(bytes, sizeof(bytes));
}

void print_value(const char *name, const char *value)
{
	if (printf("%s%s%s\n", name, *value ? " " : "", value) < 0 || fflush(stdout))
		err(EXIT_FAILURE, "standard output");
}

void print_event(const struct lcdterm_event *event)
{
	if (event->type == LCDTERM_PROBLEM)
		warnx("%s", event->value);
	else
		print_value(event->name, event->value);
}
