// SPDX-License-Identifier: GPL-2.0
/*
 * panel --preview. The picture and the keys go through /dev/tty, so that standard input and
 * output still carry the values. Without a terminal, it prints one picture after the input.
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "../clock.h"
#include "../options.h"
#include "lines.h"
#include "preview.h"

#define HELP	"Arrows move, Enter chooses, Backspace goes back, Ctrl-C quits."
#define DEL	0x7f

static struct termios settings_before;
static unsigned int cols, rows;
static int tty;

void preview_set_size(struct lcdterm_panel *panel, const char *size)
{
	char keys['~' + 1] = { LCDTERM_KEY_UP, LCDTERM_KEY_DOWN, '\n', '\b' }, rest;

	for (int key = ' '; key <= '~'; key++)
		keys[strlen(keys)] = key;
	if (size[strspn(size, "0123456789x")] || sscanf(size, "%4ux%4u%c", &cols, &rows, &rest) != 2)
		errx(EXIT_USAGE, "--preview takes columns and rows, as in 20x4, not '%s'", size);
	if (lcdterm_panel_set_display(panel, cols, rows, keys))
		errx(EXIT_USAGE, "--preview: %s", lcdterm_error());
}

static void print_border(int fd)
{
	char dashes[LCDTERM_MAX_CELLS];

	dprintf(fd, "+%.*s+\n", cols, (char *)memset(dashes, '-', cols));
}

static void print_picture(int fd, const struct lcdterm_drawing *drawing)
{
	print_border(fd);
	for (const char *row = drawing->rows; *row; row = strchr(row, '\n') + 1)
		dprintf(fd, "|%.*s|\n", (int)strcspn(row, "\n"), row);
	print_border(fd);
}

/* Returns the lines by which the terminal's cursor is then below the top of the picture. */
static unsigned int show(const struct lcdterm_drawing *drawing)
{
	unsigned int below = drawing->cursor < 0 ? rows + 3 : 1 + drawing->cursor / cols;

	print_picture(tty, drawing);
	dprintf(tty, HELP "\n%s", drawing->rings ? "\a" : "");
	if (drawing->cursor >= 0)
		dprintf(tty, "\033[%uA\033[%uG", rows + 3 - below, 2 + drawing->cursor % cols);
	return below;
}

static void restore_tty(void)
{
	tcsetattr(tty, TCSAFLUSH, &settings_before);
}

static void quit(int number)
{
	restore_tty();
	if (write(tty, "\r\033[J", 4) < 0 || number == SIGINT)
		_exit(EXIT_SUCCESS);
	raise(number);
}

static void take_single_keys(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	struct termios single;

	if (tcgetattr(tty, &settings_before))
		err(EXIT_FAILURE, "/dev/tty");
	atexit(restore_tty);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaction(numbers[i], &(struct sigaction){ .sa_handler = quit, .sa_flags = SA_RESETHAND }, NULL);
	single = settings_before;
	single.c_lflag &= ~(ICANON | ECHO);
	single.c_cc[VMIN] = 1;
	tcsetattr(tty, TCSANOW, &single);
}

/* A terminal sends a whole escape sequence at once, so a lone ESC is the Escape key. */
static void press_keys(struct lcdterm_panel *panel, const char *bytes)
{
	static const char arrows[] = { LCDTERM_KEY_UP, LCDTERM_KEY_DOWN, LCDTERM_KEY_RIGHT, LCDTERM_KEY_LEFT };

	for (; *bytes; bytes++) {
		if (*bytes != LCDTERM_KEY_ESCAPE || (bytes[1] != '[' && bytes[1] != 'O')) {
			lcdterm_panel_press(panel, *bytes == DEL ? LCDTERM_KEY_BACKSPACE : (u8)*bytes);
			continue;
		}
		bytes += 2 + strspn(bytes + 2, "0123456789;");
		if (!*bytes)
			break;
		if (*bytes >= 'A' && *bytes <= 'D')
			lcdterm_panel_press(panel, arrows[*bytes - 'A']);
	}
}

static void tell_time(struct lcdterm_panel *panel)
{
	struct timespec wall;

	clock_gettime(CLOCK_REALTIME, &wall);
	lcdterm_panel_set_time(panel, now_ms(), wall.tv_sec * 1000LL + wall.tv_nsec / 1000000);
}

static int print_once(struct lcdterm_panel *panel, struct value_reader *values)
{
	tell_time(panel);
	while (values->fd >= 0)
		read_values(values, panel);
	print_picture(STDOUT_FILENO, lcdterm_panel_draw(panel));
	return EXIT_SUCCESS;
}

int preview_run(struct lcdterm_panel *panel)
{
	struct value_reader values = { isatty(STDIN_FILENO) ? -1 : STDIN_FILENO };

	tty = values.fd < 0 ? open(ttyname(STDIN_FILENO) ?: "/dev/tty", O_RDWR | O_NOCTTY | O_CLOEXEC) :
			      open("/dev/tty", O_RDWR | O_CLOEXEC);
	if (tty < 0)
		return print_once(panel, &values);

	take_single_keys();
	tell_time(panel);
	for (;;) {
		struct pollfd fds[] = { { tty, POLLIN }, { values.fd, POLLIN } };
		const struct lcdterm_drawing *drawing = lcdterm_panel_draw(panel);
		unsigned int below = show(drawing);
		struct lcdterm_event event;
		char keys[256] = "";

		poll(fds, ARRAY_SIZE(fds), drawing->timeout_ms);
		/* The picture goes, so that lines of output appear above the next one. */
		dprintf(tty, "\r\033[%uA\033[J", below);
		tell_time(panel);
		if (fds[0].revents && read(tty, keys, sizeof(keys) - 1) <= 0)
			return EXIT_SUCCESS;
		press_keys(panel, keys);
		if (fds[1].revents)
			read_values(&values, panel);
		while (lcdterm_panel_next_event(panel, &event))
			print_event(&event);
	}
}
