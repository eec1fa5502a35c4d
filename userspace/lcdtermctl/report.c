// SPDX-License-Identifier: GPL-2.0
/* Puts the host name first and the addresses next, since they are what people look for. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>

#include "machine.h"
#include "report.h"

#define LINE_BYTES	80
#define NO_ADDRESS	"No IP address"

static void add_line(struct report *report, const char *text)
{
	report->lines = reallocarray(report->lines, report->count + 1, sizeof(*report->lines));
	if (!report->lines)
		err(EXIT_FAILURE, NULL);
	report->lines[report->count++] = text_of(text);
}

/* Goes on in the last line if there is room. */
static void add_word(struct report *report, const char *text, unsigned int cols)
{
	struct cells *last = &report->lines[report->count - 1], word = text_of(text);

	if (last->count + 1 + word.count > cols) {
		add_line(report, text);
	} else {
		cells_append(last, ' ');
		for (size_t i = 0; i < word.count; i++)
			cells_append(last, word.at[i]);
	}
	free(word.at);
}

static void add_addresses(struct report *report, unsigned int cols)
{
	size_t count;
	struct address *addresses = machine_addresses(&count);
	bool has_none = !count || addresses->kind == ADDRESS_LINK_LOCAL;
	char line[LINE_BYTES];

	if (has_none)
		add_line(report, cols < strlen(NO_ADDRESS) ? "No IP" : NO_ADDRESS);
	for (const struct address *at = addresses; count--; at++) {
		if (at->kind != ADDRESS_LINK_LOCAL) {
			snprintf(line, sizeof(line), "%s %s", at->interface, at->text);
			add_line(report, strlen(line) <= cols ? line : at->text);
		} else if (has_none) {
			/* Every interface has one, which is of use only when DHCP has failed. */
			snprintf(line, sizeof(line), "only %s%%%s", at->text, at->interface);
			add_line(report, line);
		}
	}
	free(addresses);
}

static void add_readings(struct report *report, unsigned int cols)
{
	time_t now = time(NULL);
	char text[LINE_BYTES];
	long celsius;
	double load;

	strftime(text, sizeof(text), "%H:%M", localtime(&now));
	add_line(report, text);
	if (machine_load(&load)) {
		snprintf(text, sizeof(text), "%s %.2f", cols < strlen("load 0.00") ? "ld" : "load",
			 load);
		add_word(report, text, cols);
	}
	if (machine_temperature(&celsius)) {
		snprintf(text, sizeof(text), "%ld°C", celsius);
		add_word(report, text, cols);
	}
}

void report_update(struct report *report, unsigned int cols)
{
	struct utsname names;

	while (report->count)
		free(report->lines[--report->count].at);
	if (uname(&names))
		err(EXIT_FAILURE, "the host name");
	add_line(report, names.nodename);
	add_addresses(report, cols);
	add_readings(report, cols);
}
