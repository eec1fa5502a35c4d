// SPDX-License-Identifier: GPL-2.0
/* What real programs write leaves the tty as it leaves libvterm, after every byte. */

#include <poll.h>
#include <pty.h>

#include "kselftest_harness.h"
#include "oracle.h"

/* A key is sent when the program has been quiet for this long. Sooner would do no harm. */
#define QUIET_MS	15
#define PATIENCE_MS	30000

#define LINES	"seq -f 'line %g of a text' 30 | sed '3~4s/$/ that is too long for a row/' >f; "

FIXTURE(programs) {};
FIXTURE_SETUP(programs) {}
FIXTURE_TEARDOWN(programs) {}

FIXTURE_VARIANT(programs) {
	const char *script;
	/* The first key waits until this is on the screen. */
	const char *ready;
	const char *keys;
};

FIXTURE_VARIANT_ADD(programs, vim) {
	LINES "vim -u NONE -i NONE -n -N -c 'set shortmess+=F noshowmode' f", "line 1",
	"jjjjjjjjjjjjkkkkkkkkkkkddOnew\eA tail\e0xxGgg\006\002:q!\r",
};

FIXTURE_VARIANT_ADD(programs, nano) {
	LINES "nano -I -x -t f", "line 1",
	"\016\016\016\016\016\016\016\016\016\016\020\020\020\020\020\020\020\020\020ab\r\013\026\030",
};

FIXTURE_VARIANT_ADD(programs, dialog) {
	"dialog --no-shadow --infobox Wait 0 0; "
	"dialog --no-shadow --menu Pick $LINES $COLUMNS 2 $(seq -f 'n%g x' 9); true", "",
	"++++-\r",
};

FIXTURE_VARIANT_ADD(programs, less) { LINES "less f", "line 1", "jjjjjjkkk bGg/2\rnq" };

FIXTURE_VARIANT_ADD(programs, curses_list) {
	"/usr/bin/python3 -B \"$DATA/curses-list.py\"", "bananas", "jjjjjjjjjjjjjjkkkkkkkkkkkkkkq",
};

FIXTURE_VARIANT_ADD(programs, tput) {
	"t() { tput \"$@\" 2>/dev/null; }; seq 9; t cup 1 3; printf A; t sc; t home; t rev; "
	"printf B; t sgr0; t rc; printf C; t cuu1; t el; t cr; t il1; printf z; t cr; t dl1; t cud1; t ind; "
	"t ri; t hpa 2; t ech 2; t smir; printf in; t rmir; t enacs; t smacs; printf lqk; t rmacs; "
	"t clear; t csr 0 1; seq 5; t reset; echo done", "", "",
};

static struct oracle oracle;

/* Returns false at the first difference. */
static bool relay(const char *bytes, size_t count)
{
	const struct parser *parser = &oracle.ours.parser;
	static char held[4096];
	static size_t length;

	while (count--) {
		tell_us(&oracle, bytes, 1);
		held[length++] = *bytes++;
		if (parser->sequence.state != PARSER_TEXT || parser->utf8.count)
			continue;
		/* The Linux console's palette reset has no end that libvterm knows. */
		if (length != 3 || memcmp(held, "\e]R", 3))
			vterm_input_write(oracle.theirs, held, length);
		length = 0;
		if (!oracle_agrees(&oracle))
			return false;
	}
	return true;
}

static pid_t start_program(const char *script, const char *term, int cols, int rows, int *pty)
{
	pid_t child = forkpty(pty, NULL, NULL, &(struct winsize){ rows, cols });

	if (child)
		return child;
	setenv("DATA", realpath("data", NULL), 1);
	execlp("env", "env", "-u", "LESS", "LC_ALL=C.UTF-8", "LESSHISTFILE=-",
	       "TERMINFO=" TERMINFO_FOLDER, format("TERM=%s", term), format("LINES=%d", rows),
	       format("COLUMNS=%d", cols), "sh", "-c",
	       format("HOME=$(mktemp -d); trap 'rm -r \"$HOME\"' EXIT; cd; %s", script), NULL);
	_exit(127);
}

/* Returns an exit status. */
static int run(const struct _fixture_variant_programs *program, const char *term, int cols,
	       int rows)
{
	struct pollfd pty = { .events = POLLIN };
	pid_t child = start_program(program->script, term, cols, rows, &pty.fd);
	const char *key = program->keys;
	size_t total = 0;
	bool ready = false;
	char bytes[512];
	int status;

	oracle_open(&oracle, cols, rows);
	for (;;) {
		bool typing = ready && *key;
		ssize_t count;

		if (!poll(&pty, 1, typing ? QUIET_MS : PATIENCE_MS)) {
			if (!typing || write(pty.fd, key++, 1) != 1)
				return printf("# it hangs, showing %s\n", cells(&oracle.ours));
			continue;
		}
		count = read(pty.fd, bytes, sizeof(bytes));
		if (count <= 0)
			break;
		if (!relay(bytes, count))
			return 1;
		total += count;
		ready |= strstr(cells(&oracle.ours), program->ready) != NULL;
	}
	waitpid(child, &status, 0);
	if (status || total < 50)
		return printf("# it wrote %zu bytes, and ended with status %#x\n", total, status);
	return 0;
}

TEST_F_TIMEOUT(programs, draw_as_on_libvterm, 600)
{
	static const char *const terms[] = { "lcdterm", "linux", "xterm", "vt100" };
	static const int sizes[][2] = { { 20, 4 }, { 40, 4 }, { 21, 8 } };

	for (size_t size = 0; size < ARRAY_SIZE(sizes); size++) {
		pid_t runs[ARRAY_SIZE(terms)];

		fflush(stdout);
		for (size_t i = 0; i < ARRAY_SIZE(terms); i++) {
			runs[i] = fork();
			if (!runs[i]) {
				int failed = run(variant, terms[i], sizes[size][0], sizes[size][1]);

				fflush(stdout);
				_exit(!!failed);
			}
		}
		for (size_t i = 0; i < ARRAY_SIZE(terms); i++) {
			int status;

			waitpid(runs[i], &status, 0);
			EXPECT_EQ(0, status)
				TH_LOG("TERM=%s at %dx%d", terms[i], sizes[size][0], sizes[size][1]);
		}
	}
}

TEST_HARNESS_MAIN
