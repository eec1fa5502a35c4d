// SPDX-License-Identifier: GPL-2.0
/* screen and watch: the text of the display, for someone who cannot see it. */

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"
#include "text.h"

#define CIRCLED_ZERO	0x24ea
#define CIRCLED_ONE	0x2460
#define REPLACEMENT	0xfffd
/* Changes that come faster than this merge into one copy, as they do on a liquid crystal. */
#define MIN_PERIOD_MS	40

static u32 printable(u32 cell)
{
	u32 code = cell - LCDTERM_CELL_ROM;

	if (cell >= LCDTERM_CELL_ROM)
		return code >= ' ' && code <= '~' ? code : REPLACEMENT;
	if (cell > LCDTERM_CELL_GLYPH)
		return CIRCLED_ONE + cell - LCDTERM_CELL_GLYPH - 1;
	/* An entry's mask can be a control character, which the reader's terminal would obey. */
	if (cell >= 0x7f && cell < 0xa0)
		return REPLACEMENT;
	return cell == LCDTERM_CELL_GLYPH ? CIRCLED_ZERO : cell;
}

int run_screen(const struct options *options)
{
	struct lcdterm_screen screen;
	struct device device;

	device_open(&device, options->device);
	check(lcdterm_get_screen(device.terminal, &screen));
	for (unsigned int i = 0; i < screen.cols * screen.rows; i++) {
		put_utf8(stdout, printable(screen.cells[i]));
		if (i % screen.cols == screen.cols - 1)
			putchar('\n');
	}
	return EXIT_SUCCESS;
}

static bool has_cursor(const struct lcdterm_shown *shown)
{
	return shown->flags & (LCDTERM_SHOWN_UNDERLINE | LCDTERM_SHOWN_BLOCK);
}

static void print_border(unsigned int cols)
{
	putchar('+');
	while (cols--)
		putchar('-');
	puts("+");
}

static void print_cells(const struct lcdterm_shown *shown, bool on_terminal)
{
	const struct lcdterm_screen *screen = &shown->screen;

	for (unsigned int i = 0; i < screen->cols * screen->rows; i++) {
		bool marked = on_terminal && has_cursor(shown) && i == screen->cursor;

		if (i % screen->cols == 0)
			putchar('|');
		if (marked)
			fputs(shown->flags & LCDTERM_SHOWN_BLOCK ? "\033[7m" : "\033[4m", stdout);
		put_utf8(stdout, shown->flags & LCDTERM_SHOWN_DARK ? ' ' : printable(screen->cells[i]));
		if (marked)
			fputs("\033[m", stdout);
		if (i % screen->cols == screen->cols - 1)
			puts("|");
	}
}

static void print_shown(const struct device *device, const struct lcdterm_shown *shown)
{
	const struct lcdterm_screen *screen = &shown->screen;
	bool on_terminal = isatty(STDOUT_FILENO);

	if (on_terminal)
		fputs("\033[H\033[J", stdout);
	print_border(screen->cols);
	print_cells(shown, on_terminal);
	print_border(screen->cols);

	if (has_cursor(shown))
		printf("cursor: row %u, column %u\n", screen->cursor / screen->cols + 1,
		       screen->cursor % screen->cols + 1);
	if (shown->flags & LCDTERM_SHOWN_DARK)
		puts("display: off");
	if (shown->flags & LCDTERM_SHOWN_PICTURE)
		puts("picture: it hides this text");
	if (shown->backlight_percent % 100)
		printf("backlight: %u%%\n", shown->backlight_percent);
	else if (device->info.flags & LCDTERM_HAS_BACKLIGHT)
		printf("backlight: %s\n", shown->backlight_percent ? "on" : "off");
}

/* Sleeps until the display changes. Returns false once the reader of a pipe has gone. */
static bool wait_for_change(const struct device *device)
{
	struct pollfd fds[] = { { device->fd, POLLPRI }, { STDOUT_FILENO } };

	poll(NULL, 0, MIN_PERIOD_MS);
	return poll(fds, 2, -1) < 0 || !fds[1].revents;
}

int run_watch(const struct options *options)
{
	long count = whole_number("--count", options->count, 0, INT_MAX, 0);
	struct lcdterm_shown shown, printed = {};
	struct device device;

	device_open_shared(&device, options->device);
	do {
		check(lcdterm_get_shown(device.terminal, &shown));
		if (!has_cursor(&shown))
			shown.screen.cursor = 0;
		if (!memcmp(&shown, &printed, sizeof(shown)))
			continue;
		print_shown(&device, &shown);
		printed = shown;
		if (fflush(stdout) || (count && !--count))
			break;
	} while (wait_for_change(&device));
	return EXIT_SUCCESS;
}
