// SPDX-License-Identifier: GPL-2.0
/*
 * The live view: the board on top, and a shell in a scrolling region below.
 * The user's keyboard works one or the other.
 */

#include <err.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "demo.h"

#define SWITCH		CTRL('T')
#define QUIT		CTRL('X')
#define ESC		'\e'
#define REDRAW_MS	40
#define HIGHLIGHT_NS	(200 * MS)
#define MIN_SHELL_ROWS	3

static const char welcome[] =
	"A shell in the virtual machine. Try:\r\n"
	"  echo hello > /dev/lcdterm\r\n"
	"  cat /dev/lcdterm     then Ctrl-T, type, and press Enter\r\n"
	"  examples/pin-lock.sh and its neighbours, or lcdtermctl --help\r\n";

static const char knob_welcome[] =
	"A shell in the virtual machine. Try:\r\n"
	"  lcdtermctl menu Tea Coffee Cocoa\r\n"
	"then Ctrl-T, turn the knob with the arrows, and push it with Enter\r\n";

struct view {
	struct winsize size;
	int board_rows;
	int shell;
	bool to_shell;
	/* The keyboard's last two bytes, newest first, and whether their sequence goes on. */
	int recent[2];
	bool in_sequence;
	char pressed;
	uint64_t pressed_ns;
	/* The shell's output has stopped inside a sequence or a character. */
	bool shell_mid_sequence;
	char drawn[PICTURE_LINES * 4096];
};

static int compose(const struct view *view, char *out)
{
	static struct picture display, keypad;
	bool recent = now_ns() - view->pressed_ns < HIGHLIGHT_NS;
	int rows, beside;

	draw_display(&display, true);
	draw_keypad(&keypad, recent ? view->pressed : 0);
	beside = display.width + keypad.width + 4 <= view->size.ws_col;
	rows = beside && keypad.height > display.height ? keypad.height : display.height;
	if (rows > view->size.ws_row - 1 - MIN_SHELL_ROWS)
		rows = view->size.ws_row - 1 - MIN_SHELL_ROWS;

	for (int row = 0; row < rows; row++) {
		out += sprintf(out, "\e[%dH %s\e[K", row + 1, display.lines[row]);
		if (beside)
			out += sprintf(out, "\e[%dG%s", display.width + 5, keypad.lines[row]);
	}
	sprintf(out, "\e[%dH\e[7m %-*.*s\e[0m", rows + 1,
		view->size.ws_col - 1, view->size.ws_col - 1, view->to_shell ?
		"Typing in the SHELL    Ctrl-T: to the keypad    Ctrl-X: quit" : has_knob() ?
		"Turning the KNOB       Ctrl-T: to the shell     Ctrl-X: quit   Arrows, Enter" :
		"Typing on the KEYPAD   Ctrl-T: to the shell     Ctrl-X: quit   Del: Clear");
	return rows + 1;
}

static void redraw(struct view *view)
{
	static char text[sizeof(view->drawn)];

	compose(view, text);
	if (view->shell_mid_sequence || !strcmp(text, view->drawn))
		return;
	strcpy(view->drawn, text);
	printf("\e7\e[?6l\e[0m%s\e8\e[?25%c", text, view->to_shell ? 'h' : 'l');
	fflush(stdout);
}

static bool relay_shell(struct view *view)
{
	char text[4096];
	ssize_t length = read(view->shell, text, sizeof(text));

	if (length <= 0)
		return false;
	fwrite(text, 1, length, stdout);
	fflush(stdout);
	view->shell_mid_sequence = length == sizeof(text) || text[length - 1] == ESC;
	/* "clear" wipes the board too. */
	if (memchr(text, ESC, length))
		view->drawn[0] = '\0';
	return true;
}

/*
 * Turns the arrows and Delete into the characters that stand for them, and the
 * rest of a sequence into 0. It has no time-out: a busy host can split a sequence.
 */
static int decode(struct view *view, int byte)
{
	int previous = view->recent[0], before_that = view->recent[1];

	view->recent[1] = previous;
	view->recent[0] = byte;
	if (byte < ' ') {
		view->in_sequence = false;
		return byte;
	}
	if (!view->in_sequence) {
		view->in_sequence = previous == ESC && (byte == '[' || byte == 'O');
		return view->in_sequence ? 0 : byte;
	}
	view->in_sequence = byte < '@';
	if (before_that == '[' && previous == '3' && byte == '~')
		return '\f';
	if (byte == 'A' || (byte == 'C' && has_knob()))
		return UP;
	if (byte == 'B' || (byte == 'D' && has_knob()))
		return DOWN;
	return byte == 'D' ? '<' : byte == 'C' ? '>' : 0;
}

static bool take_keyboard(struct view *view)
{
	unsigned char byte;

	if (read(STDIN_FILENO, &byte, 1) != 1 || byte == QUIT)
		return false;
	if (byte == SWITCH) {
		view->to_shell = !view->to_shell;
		return true;
	}
	if (view->to_shell)
		return write(view->shell, &byte, 1) == 1;

	view->pressed = legend_for(decode(view, byte));
	view->pressed_ns = now_ns();
	if (view->pressed)
		press_key(view->pressed);
	return true;
}

static void start_shell(struct view *view)
{
	struct winsize size = view->size;
	pid_t child;

	size.ws_row -= view->board_rows;
	child = forkpty(&view->shell, NULL, NULL, &size);
	if (child < 0)
		err(1, "forkpty");
	if (child)
		return;
	setenv("PS1", "guest:\\w# ", 1);
	execlp("sh", "sh", NULL);
	err(1, "sh");
}

int watch(void)
{
	static struct view view;
	struct termios cooked, raw;
	bool going = true;

	if (ioctl(STDIN_FILENO, TIOCGWINSZ, &view.size) || tcgetattr(STDIN_FILENO, &cooked))
		err(1, "standard input");
	view.board_rows = compose(&view, view.drawn);
	view.drawn[0] = '\0';
	start_shell(&view);

	raw = cooked;
	cfmakeraw(&raw);
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	printf("\e[?1049h\e[2J\e[%dr\e[?6h%s%s", view.board_rows + 1,
	       has_knob() ? knob_welcome : welcome,
	       exists("scripts") ? "Your folder is in ./scripts\r\n" : "");
	while (going) {
		struct pollfd fds[] = { { STDIN_FILENO, POLLIN }, { view.shell, POLLIN } };

		redraw(&view);
		if (!poll(fds, 2, REDRAW_MS))
			view.shell_mid_sequence = false;
		going = (!fds[0].revents || take_keyboard(&view)) &&
			(!fds[1].revents || relay_shell(&view));
	}
	printf("\e[?6l\e[r\e[?25h\e[?1049l");
	fflush(stdout);
	tcsetattr(STDIN_FILENO, TCSADRAIN, &cooked);
	return 0;
}
