// SPDX-License-Identifier: GPL-2.0
/* help. lcdtermctl.bash reads the commands, options and choices from what this prints. */

#include <stdlib.h>

#include "commands.h"
#include "help.h"

static void describe(const struct command *command)
{
	printf("%s%s%s\n    %s\n", command->name, *command->synopsis ? " " : "",
	       command->synopsis, command->summary);
}

void print_help(const struct command *only)
{
	if (only) {
		describe(only);
		if (only->example)
			printf("\nExample: lcdtermctl %s %s\n", only->name, only->example);
	} else {
		puts("usage: lcdtermctl [--device PATH] COMMAND ...\n"
		     "       lcdtermctl --version\n");
		for (const struct command *command = commands; command->name; command++)
			describe(command);
	}
	puts("\nRows and columns count from 1. Times are in seconds.\n"
	     "The device is /dev/lcdterm unless --device or $LCDTERM_DEVICE says otherwise.\n"
	     "Exit status: 0 done, 1 error, 2 wrong usage, 3 timed out, 4 cancelled.");
}

int run_help(const struct options *options)
{
	print_help(options->argument_count ? find_command(options->arguments[0]) : NULL);
	return EXIT_SUCCESS;
}
