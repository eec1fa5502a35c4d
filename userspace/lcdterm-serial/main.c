// SPDX-License-Identifier: GPL-2.0
/*
 * lcdterm-serial: makes a terminal look like a Matrix Orbital display.
 *
 *	client -> pty -> protocol -> screen -> frame -> terminal
 *	client <- pty <- keys <------------------------ terminal
 */

#include <err.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "lcdd-config.h"
#include "relay.h"
#include "version.h"

#define EXIT_USAGE		2
#define MAX_DOUBLE_PRESS_MS	5000

static const char usage[] =
	"usage: lcdterm-serial [OPTION]...\n"
	"Make an lcdterm terminal look like a Matrix Orbital display, for LCDd or lcd4linux.\n"
	"\n"
	"  -d, --device PATH       the terminal; $LCDTERM_DEVICE or /dev/lcdterm by default\n"
	"  -l, --link PATH         the port to make; /run/lcdterm/serial by default\n"
	"  -b, --background        go into the background once the port is there\n"
	"      --level LEVEL       use a screen of its own: background, normal or alert\n"
	"      --double-press MS   without digit keys, Enter twice in this time is Escape;\n"
	"                          400 by default, 0 for never\n"
	"      --lcdd-config FILE  only print FILE, completed to an LCDd.conf for the terminal\n"
	"  -h, --help              print this\n"
	"      --version           print the version\n";

struct options {
	const char *device;
	const char *link;
	const char *lcdd_settings;
	unsigned int double_press_ms;
	unsigned int level;
	bool background;
};

static unsigned int parse_double_press(const char *text)
{
	char *end;
	long ms = strtol(text, &end, 10);

	if (end == text || *end || ms < 0 || ms > MAX_DOUBLE_PRESS_MS)
		errx(EXIT_USAGE, "--double-press takes 0 to %d milliseconds, not \"%s\"",
		     MAX_DOUBLE_PRESS_MS, text);
	return ms;
}

static unsigned int parse_level(const char *name)
{
	static const char *const names[] = { "background", "normal", "alert" };

	for (unsigned int i = 0; i < sizeof(names) / sizeof(*names); i++)
		if (!strcmp(name, names[i]))
			return LCDTERM_LEVEL_BACKGROUND + i;
	errx(EXIT_USAGE, "--level takes background, normal or alert, not \"%s\"", name);
}

static void parse_options(struct options *options, int argc, char **argv)
{
	static const struct option known[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "link", required_argument, NULL, 'l' },
		{ "background", no_argument, NULL, 'b' },
		{ "level", required_argument, NULL, 'L' },
		{ "double-press", required_argument, NULL, 'p' },
		{ "lcdd-config", required_argument, NULL, 'c' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'v' },
		{}
	};
	int option;

	while ((option = getopt_long(argc, argv, "d:l:bh", known, NULL)) != -1) {
		switch (option) {
		case 'd':
			options->device = optarg;
			break;
		case 'l':
			options->link = optarg;
			break;
		case 'b':
			options->background = true;
			break;
		case 'L':
			options->level = parse_level(optarg);
			break;
		case 'p':
			options->double_press_ms = parse_double_press(optarg);
			break;
		case 'c':
			options->lcdd_settings = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		case 'v':
			puts("lcdterm-serial " LCDTERM_VERSION);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "see --help");
		}
	}
	if (optind < argc)
		errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help", argv[optind]);
	if (!*options->link)
		errx(EXIT_USAGE, "--link needs a path");
}

/* Returns a file that is readable once we are asked to end. */
static int catch_stop_signals(void)
{
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "signalfd");
	return fd;
}

int main(int argc, char **argv)
{
	struct options options = {
		.link = "/run/lcdterm/serial",
		.double_press_ms = 400,
	};
	struct terminal terminal;
	struct pty pty;
	int stop_fd;

	parse_options(&options, argc, argv);
	terminal_open(&terminal, options.device, options.lcdd_settings ? 0 : options.level);
	if (options.lcdd_settings) {
		lcdd_config_print(options.lcdd_settings, options.link, &terminal.info);
		return EXIT_SUCCESS;
	}

	stop_fd = catch_stop_signals();
	pty_create(&pty, options.link);
	terminal_take_keys(&terminal);
	/* The folder stays for a relative link, and standard error for messages. */
	if (options.background && daemon(1, 1))
		err(EXIT_FAILURE, "cannot go into the background");
	relay_run(&terminal, &pty, options.double_press_ms, stop_fd);
	terminal_hand_back(&terminal);
	return EXIT_SUCCESS;
}
