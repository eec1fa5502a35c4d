// SPDX-License-Identifier: GPL-2.0
/*
 * Turns written bytes into changes of the screen. Sequences are delimited as
 * ECMA-48 does, so that an unknown one is skipped whole.
 */

#include <linux/minmax.h>

#include "parser.h"
#include "screen.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f

/* A sequence that never ends must not swallow all later text. */
#define MAX_SEQUENCE	512
#define MAX_PARAMETER	9999U

static void text(struct screen *screen, u8 byte)
{
	if (byte == '\n')
		screen_newline(screen);
	else if (byte == '\r')
		screen_return(screen);
	else if (byte == '\f')
		screen_clear(screen);
	else if (byte == '\t')
		screen_tab(screen);
	else if (byte == '\b')
		screen_seek(screen, max(screen_position(screen), 1U) - 1);
	else if (byte > DEL)
		screen_put(screen, '?');
	else if (byte >= ' ' && byte != DEL)
		screen_put(screen, byte);
}

static enum parser_state escape(u8 byte)
{
	switch (byte) {
	case '[':
		return PARSER_CSI;
	case ']': case 'P': case 'X': case '^': case '_':
		return PARSER_STRING;
	default:
		return byte < '0' ? PARSER_ESCAPE_TAIL : PARSER_TEXT;
	}
}

static enum parser_state csi(struct parser *parser, struct screen *screen,
			     u8 byte)
{
	if (byte >= '0' && byte <= '9') {
		parser->parameter = min(parser->parameter * 10 + byte - '0',
					MAX_PARAMETER);
		return PARSER_CSI;
	}
	if (byte < '@') {
		parser->foreign = true;
		return PARSER_CSI;
	}
	if (byte == 'L' && parser->length == 2)
		return PARSER_LCD;
	if (byte == 'H' && !parser->foreign && parser->parameter <= 1)
		screen_move(screen, 0, 0);
	if (byte == 'J' && !parser->foreign && parser->parameter == 2)
		screen_clear(screen);
	return PARSER_TEXT;
}

/* Returns PARSER_* requests. */
unsigned int parser_feed(struct parser *parser, struct screen *screen,
			 const u8 *bytes, size_t count)
{
	unsigned int requests = 0;

	for (size_t i = 0; i < count; i++) {
		u8 byte = bytes[i];

		if (byte == ESC) {
			*parser = (struct parser){ .state = PARSER_ESCAPE };
			continue;
		}
		if (byte == CAN || byte == SUB || byte == '\n' ||
		    ++parser->length > MAX_SEQUENCE)
			parser->state = PARSER_TEXT;
		if (byte < ' ' && parser->state != PARSER_STRING) {
			text(screen, byte);
			continue;
		}

		switch (parser->state) {
		case PARSER_TEXT:
			text(screen, byte);
			break;
		case PARSER_ESCAPE:
			parser->state = escape(byte);
			break;
		case PARSER_ESCAPE_TAIL:
			if (byte >= '0')
				parser->state = PARSER_TEXT;
			break;
		case PARSER_CSI:
			parser->state = csi(parser, screen, byte);
			break;
		case PARSER_STRING:
			if (byte == BEL)
				parser->state = PARSER_TEXT;
			break;
		case PARSER_LCD:
			if (byte == 'I')
				requests |= PARSER_REINIT;
			parser->state = byte == 'G' || byte == 'x' || byte == 'y' ?
					PARSER_LCD_ARGUMENT : PARSER_TEXT;
			break;
		case PARSER_LCD_ARGUMENT:
			if (byte == ';')
				parser->state = PARSER_TEXT;
			break;
		}
	}
	return requests;
}
