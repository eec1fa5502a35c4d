/* SPDX-License-Identifier: GPL-2.0 */
#ifndef OPTIONS_H
#define OPTIONS_H

#include <stdbool.h>

enum { EXIT_USAGE = 2, EXIT_TIMEOUT, EXIT_CANCELLED };

/* "run" at the level alert sets this, since a screen at normal would wait for ever beneath it. */
#define LEVEL_VARIABLE	"LCDTERM_LEVEL"

enum option_id {
	NO_OPTION,
	OPT_ALIGN, OPT_ALLOW, OPT_ASCII, OPT_AUTO_ENTER, OPT_CANCEL, OPT_CLEAR, OPT_COL, OPT_COUNT,
	OPT_DELAY, OPT_DIGITS, OPT_END, OPT_FILE, OPT_FOR, OPT_FROM, OPT_HEIGHT, OPT_IF_LONG,
	OPT_INDEX, OPT_INVERT, OPT_LEVEL, OPT_LIST, OPT_MASK, OPT_MAX, OPT_MIN, OPT_MULTITAP,
	OPT_NO_NEWLINE, OPT_NUMBERED, OPT_PAUSE, OPT_PICK, OPT_PREVIEW, OPT_ROW, OPT_STALE,
	OPT_START, OPT_STDIO, OPT_STEP, OPT_TEXT, OPT_TIMEOUT, OPT_TITLE, OPT_TO, OPT_TYPE,
	OPT_WIDTH, OPT_WRAP,
	OPTION_IDS,
};

/* The command line. What was not given is false, 0 or NULL. */
struct options {
	const char *device;
	bool ascii, auto_enter, cancel, clear, digits, end, if_long, index, invert, list;
	bool no_newline, numbered, pick, stdio, wrap;
	unsigned int duration_ms, stale_ms, timeout_ms;
	/* An LCDTERM_LEVEL_*; it has its default if it was not given. */
	unsigned int level;
	const char *align, *allow, *file, *mask, *preview, *text, *title, *type;
	/* The limits of these numbers depend on the command or the display. */
	const char *col, *count, *delay, *from, *height, *max, *min, *multitap, *pause, *row;
	const char *start, *step, *to, *width;
	/* The only argument, if it is one character and came straight after --mask. */
	const char *perhaps_mask;
	char **arguments;
	int argument_count;
};

struct command {
	const char *name;
	int (*run)(const struct options *options);
	/* The options that it takes, and then NO_OPTION. */
	const enum option_id *options;
	const char *synopsis;
	const char *summary;
	int min_arguments, max_arguments;
	/* What follows the name in a typical use, or NULL. */
	const char *example;
};

#define TAKES(...)	((const enum option_id[]){ __VA_ARGS__, NO_OPTION })

extern const struct command commands[];

/* Exits with a message if there is none. */
const struct command *find_command(const char *name);
const struct command *parse_command_line(int argc, char **argv, struct options *options);

/* These exit with a message if @text is no such number. */
long whole_number(const char *what, const char *text, long min, long max, long fallback);
double real_number(const char *what, const char *text, double min, double max,
		   double fallback);
unsigned int milliseconds(const char *what, const char *seconds, unsigned int fallback);

#endif
