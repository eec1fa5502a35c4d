/* SPDX-License-Identifier: GPL-2.0 */
/* Feeds the same bytes to the tty's parser and to Debian's libvterm, and compares the screens. */
#ifndef HOST_ORACLE_H
#define HOST_ORACLE_H

#include <stdio.h>
#include <vterm.h>

#include "terminal.h"

struct oracle {
	struct host_terminal ours;
	VTerm *theirs;
	/* The latest bytes, for a report. */
	char recent[200];
};

static inline void ignore_reply(const char *bytes, size_t count, void *data)
{
}

static inline void oracle_open(struct oracle *oracle, int cols, int rows)
{
	switch_on(&oracle->ours, cols, rows);
	parser_begin_tty(&oracle->ours.parser);
	memset(oracle->recent, 0, sizeof(oracle->recent));
	oracle->theirs = vterm_new(rows, cols);
	vterm_set_utf8(oracle->theirs, true);
	vterm_output_set_callback(oracle->theirs, ignore_reply, NULL);
	vterm_screen_enable_altscreen(vterm_obtain_screen(oracle->theirs), true);
	vterm_screen_reset(vterm_obtain_screen(oracle->theirs), true);
}

static inline void oracle_close(struct oracle *oracle)
{
	vterm_free(oracle->theirs);
}

static inline VTermPos their_cursor(struct oracle *oracle)
{
	VTermPos cursor;

	vterm_state_get_cursorpos(vterm_obtain_state(oracle->theirs), &cursor);
	return cursor;
}

static inline void tell_them(struct oracle *oracle, const char *text)
{
	vterm_input_write(oracle->theirs, text, strlen(text));
}

static inline void tell_us(struct oracle *oracle, const char *bytes, size_t count)
{
	output(&oracle->ours, bytes, count);
	for (; count--; bytes++) {
		memmove(oracle->recent, oracle->recent + 1, sizeof(oracle->recent) - 2);
		oracle->recent[sizeof(oracle->recent) - 2] = *bytes;
	}
}

/* Inverse video is left out for blanks, since libvterm erases in the colours of the pen. */
static inline u32 comparable(u32 character, bool inverse)
{
	/* Never written, or the right half of a wide character. */
	if (!character || character == ~0U || character == ' ')
		return ' ';
	/* libvterm's line drawing has the slanted forms of these two. */
	if (character == 0x2a7d || character == 0x2a7e)
		character += 0x2264 - 0x2a7d;
	return character | (inverse ? CELL_INVERSE : 0);
}

static inline u32 their_cell(struct oracle *oracle, int row, int col)
{
	VTermScreenCell cell;

	vterm_screen_get_cell(vterm_obtain_screen(oracle->theirs), (VTermPos){ row, col }, &cell);
	return comparable(cell.chars[0], cell.attrs.reverse);
}

static inline u32 our_cell(struct screen *screen, int row, int col)
{
	u32 cell = *screen_cell(screen, row * screen->cols + col);

	return comparable(cell & CELL_CHAR, cell & CELL_INVERSE);
}

static inline void report(struct oracle *oracle, struct screen *ours)
{
	VTermPos cursor = their_cursor(oracle);

	printf("# after ");
	for (size_t i = 0; i < sizeof(oracle->recent); i++)
		if (oracle->recent[i])
			printf(isprint(oracle->recent[i]) ? "%c" : "\\%03o", (u8)oracle->recent[i]);
	printf("\n# lcdterm at %u,%u and libvterm at %d,%d:\n", ours->cursor.row, ours->cursor.col,
	       cursor.row, cursor.col);
	for (unsigned int row = 0; row < ours->rows; row++) {
		printf("# |");
		for (unsigned int col = 0; col < 2 * ours->cols; col++) {
			u32 cell = col < ours->cols ? our_cell(ours, row, col) :
						      their_cell(oracle, row, col - ours->cols);

			printf("%c%s", cell <= '~' ? cell : '#', (col + 1) % ours->cols ? "" : "|");
		}
		putchar('\n');
	}
	fflush(stdout);
}

/* Would the cells and the cursor be the same, if a character came next? */
static inline bool oracle_agrees(struct oracle *oracle)
{
	static struct screen ours;
	VTermPos cursor = their_cursor(oracle);
	bool same;

	ours = oracle->ours.screen;
	screen_settle(&ours);
	same = ours.cursor.row == cursor.row &&
	       ours.cursor.col - ours.cursor.wrap_pending == cursor.col;
	for (unsigned int row = 0; row < ours.rows; row++)
		for (unsigned int col = 0; col < ours.cols; col++)
			same &= our_cell(&ours, row, col) == their_cell(oracle, row, col);
	if (!same)
		report(oracle, &ours);
	return same;
}

#endif
