// SPDX-License-Identifier: GPL-2.0
/* panel and hash: a front panel for a program in any language. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../commands.h"
#include "../device.h"
#include "description.h"
#include "lines.h"
#include "preview.h"

/* It goes on when the input ends, as a service's does at once, but not when the output's reader has gone. */
static int run_on_device(struct lcdterm_panel *panel)
{
	struct value_reader values = {};
	struct lcdterm_event event;

	for (;;) {
		struct pollfd fds[] = {
			{ lcdterm_panel_fd(panel), POLLIN }, { values.fd, POLLIN }, { STDOUT_FILENO },
		};

		while (check(lcdterm_panel_wait(panel, 0, &event)))
			print_event(&event);
		poll(fds, ARRAY_SIZE(fds), lcdterm_panel_timeout(panel));
		if (fds[2].revents)
			errx(EXIT_FAILURE, "the program that reads the panel's changes has ended");
		if (fds[1].revents)
			read_values(&values, panel);
	}
}

int run_panel(const struct options *options)
{
	struct description description = {};

	if (!strcmp(options->arguments[0], "-"))
		errx(EXIT_USAGE, "standard input is for the values, so the panel must be in a file");
	description_read(&description, options->arguments[0]);
	if (options->preview) {
		preview_set_size(description.panel, options->preview);
	} else {
		check(lcdterm_panel_open(description.panel, check_path(options->device)));
		if (description.settings)
			check(lcdterm_panel_load(description.panel, description.settings));
	}

	/* The program learns the stored settings just as it learns of changes. */
	for (size_t i = 0; i < description.name_count; i++)
		print_value(description.names[i], lcdterm_panel_get(description.panel, description.names[i]));
	return options->preview ? preview_run(description.panel) : run_on_device(description.panel);
}

int run_hash(const struct options *options)
{
	char line[LCDTERM_MAX_LINE] = "", *pin, *hash;

	pin = isatty(STDIN_FILENO) ? getpass("PIN: ") : fgets(line, sizeof(line), stdin);
	pin = pin ?: line;
	pin[strcspn(pin, "\r\n")] = '\0';
	hash = lcdterm_hash_pin(pin);
	explicit_bzero(pin, strlen(pin));
	check(hash ? 0 : -1);
	puts(hash);
	return EXIT_SUCCESS;
}
