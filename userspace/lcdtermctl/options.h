/* SPDX-License-Identifier: GPL-2.0 */
#ifndef OPTIONS_H
#define OPTIONS_H

#include <stdbool.h>

enum { EXIT_USAGE = 2, EXIT_TIMEOUT, EXIT_CANCELLED };

/* The command line. A string is NULL if its option was not given. */
struct options {
	const char *device;
	const char *align, *allow, *clear, *col, *count, *delay, *digits, *file;
	const char *index, *mask, *max, *multitap, *no_newline, *row, *timeout;
	const char *end, *height, *if_long, *invert, *pause, *title, *width, *wrap;
	const char *ascii, *auto_enter, *from, *min, *pick, *step, *text, *to;
	const char *duration, *level, *stale, *stdio;
	/* The only argument, if it is one character and came straight after --mask. */
	const char *perhaps_mask;
	char **arguments;
	int argument_count;
};

struct command {
	const char *name;
	int (*run)(const struct options *options);
	/* The options that it takes are those that this names. */
	const char *synopsis;
	const char *summary;
	int min_arguments, max_arguments;
	/* What follows the name in a typical use, or NULL. */
	const char *example;
};

extern const struct command commands[];

/* Exits with a message if there is none. */
const struct command *find_command(const char *name);
const struct command *parse_command_line(int argc, char **argv, struct options *options);

/* These exit with a message if @text is no such number. */
long whole_number(const char *what, const char *text, long min, long max, long fallback);
double real_number(const char *what, const char *text, double min, double max,
		   double fallback);
/* "run" at the level alert sets this, since a screen at normal would wait for ever beneath it. */
#define LEVEL_VARIABLE	"LCDTERM_LEVEL"

/* These return an LCDTERM_LEVEL_*. */
unsigned int inherited_level(void);
unsigned int screen_level(const char *name, unsigned int fallback);
unsigned int milliseconds(const char *what, const char *seconds, unsigned int fallback);

#endif
