// SPDX-License-Identifier: GPL-2.0
/* What the sequences of ECMA-48 and the VT100 do. Unknown ones do nothing. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "ansi.h"
#include "screen.h"

#define MODE_AUTO_WRAP		7
#define MODE_SHOW_CURSOR	25

static unsigned int clamp_col(const struct screen *screen, int col)
{
	return clamp_t(int, col, 0, screen_reach(screen) - 1);
}

static void move_to(struct screen *screen, int row, int col)
{
	screen_place(screen, clamp_t(int, row, 0, screen->rows - 1),
		     clamp_col(screen, col));
}

/* Unlike move_to(), this leaves the cursor below the last row if a scroll is waiting. */
static void move_in_row(struct screen *screen, int col)
{
	screen_place(screen, screen->cursor.row, clamp_col(screen, col));
}

/* Moves one row: @down is 1 or -1. At the edge, the text moves instead. */
static void move_or_scroll(struct screen *screen, int down)
{
	int row = min(screen->cursor.row, screen->rows - 1) + down;

	if (row < 0 || row == screen->rows)
		screen_slide_rows(screen, 0, -down);
	move_to(screen, row, screen->cursor.col);
}

static void restore_cursor(struct screen *screen)
{
	screen->cursor = screen->modes.saved;
	screen->modes.attributes = screen->modes.saved_attributes;
	screen->returned = false;
}

/* Carries out ESC @final. */
void ansi_escape(struct screen *screen, u8 final)
{
	switch (final) {
	case '7':
		screen->modes.saved = screen->cursor;
		screen->modes.saved_attributes = screen->modes.attributes;
		break;
	case '8':
		restore_cursor(screen);
		break;
	case 'E':
		move_in_row(screen, 0);
		fallthrough;
	case 'D':
		move_or_scroll(screen, 1);
		break;
	case 'M':
		move_or_scroll(screen, -1);
		break;
	case 'c':
		memset(&screen->modes, 0, sizeof(screen->modes));
		screen_clear(screen);
		break;
	}
}

/* @part is 0 for from the cursor on, 1 for up to the cursor, 2 for all. */
static void erase_in_row(struct screen *screen, unsigned int part)
{
	const struct cursor *cursor = &screen->cursor;

	if (part <= 2)
		screen_erase(screen, cursor->row, part ? 0 : cursor->col,
			     part == 1 ? cursor->col + 1 : screen->span);
}

static void erase_in_screen(struct screen *screen, unsigned int part)
{
	if (part == 2)
		screen_clear(screen);
	if (part >= 2)
		return;

	screen->pictured = false;
	erase_in_row(screen, part);
	for (unsigned int row = 0; row < screen->rows; row++)
		if (part ? row < screen->cursor.row : row > screen->cursor.row)
			screen_erase(screen, row, 0, screen->span);
}

static void show_cursor(struct screen_modes *modes, bool on)
{
	modes->underline = on && !modes->prefer_block;
	modes->block = on && modes->prefer_block;
}

static void set_private_mode(struct screen *screen, unsigned int mode, bool on)
{
	if (mode == MODE_AUTO_WRAP) {
		screen->modes.no_wrap = !on;
	} else if (mode == MODE_SHOW_CURSOR) {
		screen->modes.cursor_hidden = !on;
		show_cursor(&screen->modes, on);
	}
}

static void set_cursor_shape(struct screen_modes *modes, unsigned int shape)
{
	modes->prefer_block = shape == 1 || shape == 2;
	show_cursor(modes, modes->underline || modes->block);
}

/* Of the eight colours, 1 is red, 2 green and 3 yellow; the rest are the default. */
static u32 with_colour(u32 attributes, unsigned int colour)
{
	return (attributes & ~CELL_COLOUR) | (colour <= 3 ? colour * CELL_RED : 0);
}

static void set_attributes(u32 *attributes, const struct control_sequence *sequence)
{
	const u16 *parameters = sequence->parameters;

	for (unsigned int i = 0; i <= sequence->last; i++) {
		switch (parameters[i]) {
		case 0:
			*attributes = 0;
			break;
		case 7:
			*attributes |= CELL_INVERSE;
			break;
		case 27:
			*attributes &= ~CELL_INVERSE;
			break;
		case 30 ... 37: case 39: case 90 ... 97:
			*attributes = with_colour(*attributes, parameters[i] % 10);
			break;
		case 38:
			*attributes &= ~CELL_COLOUR;
			if (i + 2 <= sequence->last && parameters[i + 1] == 5 &&
			    parameters[i + 2] < 16)
				*attributes = with_colour(*attributes, parameters[i + 2] % 8);
			fallthrough;
		case 48: case 58:
			/* What follows is 5 and an index, or 2 and three levels. */
			i += i < sequence->last && parameters[i + 1] == 5 ? 2 : 4;
			break;
		}
	}
}

/* A sequence with neither a private marker nor an intermediate byte. */
static void plain_control(struct screen *screen,
			  const struct control_sequence *sequence, u8 final)
{
	const struct cursor *cursor = &screen->cursor;
	int row = cursor->row, col = cursor->col - cursor->wrap_pending;
	int count = sequence->parameters[0] ?: 1;

	switch (final) {
	case 'A':
		move_to(screen, row - count, col);
		break;
	case 'B':
		move_to(screen, row + count, col);
		break;
	case 'C':
		move_in_row(screen, col + count);
		break;
	case 'D':
		move_in_row(screen, col - count);
		break;
	case 'E':
		move_to(screen, row + count, 0);
		break;
	case 'F':
		move_to(screen, row - count, 0);
		break;
	case 'G': case '`':
		move_in_row(screen, count - 1);
		break;
	case 'd':
		move_to(screen, count - 1, col);
		break;
	case 'H': case 'f':
		move_to(screen, count - 1, sequence->parameters[1] - 1);
		break;
	case 'm':
		set_attributes(&screen->modes.attributes, sequence);
		break;
	case 's':
		ansi_escape(screen, '7');
		break;
	case 'u':
		restore_cursor(screen);
		break;
	case 'J':
		erase_in_screen(screen, sequence->parameters[0]);
		break;
	case 'K':
		erase_in_row(screen, sequence->parameters[0]);
		break;
	case 'X':
		screen_erase(screen, row, cursor->col, count);
		break;
	case '@': case 'P':
		screen_slide_cells(screen, final == '@' ? count : -count);
		break;
	case 'L': case 'M':
		screen_slide_rows(screen, row, final == 'L' ? count : -count);
		move_in_row(screen, 0);
		break;
	case 'T': case 'S':
		screen_slide_rows(screen, 0, final == 'T' ? count : -count);
		break;
	}
}

/* Carries out ESC [ @sequence @final. */
void ansi_control(struct screen *screen, const struct control_sequence *sequence,
		  u8 final)
{
	if (!sequence->marker && !sequence->intermediate) {
		plain_control(screen, sequence, final);
	} else if (!sequence->marker && sequence->intermediate == ' ' && final == 'q') {
		set_cursor_shape(&screen->modes, sequence->parameters[0]);
	} else if (sequence->marker == '?' && !sequence->intermediate &&
		   (final == 'h' || final == 'l')) {
		for (unsigned int i = 0; i <= sequence->last; i++)
			set_private_mode(screen, sequence->parameters[i], final == 'h');
	}
}
