// SPDX-License-Identifier: GPL-2.0
/*
 * Splits written bytes into characters and sequences. Sequences are delimited
 * as ECMA-48 does, so that an unknown one is skipped whole.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"
#include "screen.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f

/* A sequence that never ends must not swallow all later text. */
#define MAX_SEQUENCE	512
#define MAX_PARAMETER	9999
#define FIRST_ROM_CODE	0x10

/* Returns false if @character is not a control character that the terminal acts on. */
static bool run_control(const struct parser *parser, struct screen *screen, u32 character)
{
	switch (character) {
	case '\n':
		if (parser->vt100)
			screen_line_feed(screen);
		else
			screen_newline(screen);
		return true;
	case '\r':
		screen_return(screen);
		return true;
	case '\f':
		screen_clear(screen);
		return true;
	case '\t':
		screen_tab(screen, !parser->vt100);
		return true;
	case '\b':
		screen_back(screen);
		return true;
	default:
		return false;
	}
}

static void put_character(struct parser *parser, struct screen *screen, u32 character)
{
	if (character >= ' ') {
		typeset(&parser->typesetter, screen, character);
		return;
	}
	typeset_break(&parser->typesetter);
	if (character < USER_GLYPHS && !parser->vt100)
		screen_put(screen, LCDTERM_CELL_GLYPH + character);
	else
		run_control(parser, screen, character);
}

static void begin_sequence(struct parser *parser)
{
	*parser = (struct parser){
		.vt100 = parser->vt100, .raw = parser->raw, .state = PARSER_ESCAPE,
		.typesetter = parser->typesetter,
	};
}

static void feed_raw(struct parser *parser, struct screen *screen, u8 byte)
{
	if (byte == ESC)
		begin_sequence(parser);
	else if (byte >= FIRST_ROM_CODE)
		screen_put(screen, LCDTERM_CELL_ROM + byte);
	else if (!run_control(parser, screen, byte))
		screen_put(screen, LCDTERM_CELL_GLYPH + byte % USER_GLYPHS);
}

static void feed_text(struct parser *parser, struct screen *screen, u8 byte)
{
	u32 characters[UTF8_MAX_BYTES];
	unsigned int count;

	if (parser->raw) {
		feed_raw(parser, screen, byte);
		return;
	}
	/* Plain ASCII needs no decoding. */
	if (byte >= ' ' && byte < DEL && !parser->utf8.count) {
		typeset(&parser->typesetter, screen, byte);
		return;
	}

	count = utf8_feed(&parser->utf8, byte, characters);
	for (unsigned int i = 0; i < count; i++)
		put_character(parser, screen, characters[i]);
	if (byte == ESC)
		begin_sequence(parser);
}

static void add_intermediate(struct parser *parser, u8 byte)
{
	parser->malformed |= parser->sequence.intermediate != 0;
	parser->sequence.intermediate = byte;
}

/* Takes a byte after ESC. Returns the next state. */
static enum parser_state feed_escape(struct parser *parser, struct screen *screen,
				     u8 byte)
{
	u8 intermediate = parser->sequence.intermediate;

	if (byte < '0') {
		add_intermediate(parser, byte);
		return PARSER_ESCAPE;
	}
	if (intermediate == '%' && !parser->malformed && (byte == '@' || byte == 'G'))
		parser->raw = byte == '@';
	if (intermediate)
		return PARSER_TEXT;

	if (byte == '[')
		return PARSER_CSI;
	if (strchr("]PX^_", byte))
		return PARSER_STRING;
	ansi_escape(screen, byte);
	return PARSER_TEXT;
}

/* Takes a byte after ESC [. Returns the next state. */
static enum parser_state feed_csi(struct parser *parser, struct screen *screen,
				  u8 byte)
{
	struct control_sequence *sequence = &parser->sequence;
	u16 *parameter = &sequence->parameters[sequence->last];
	bool first = parser->length == 2;

	if (byte == 'L' && first)
		return PARSER_CHARLCD;
	if (byte >= '@') {
		if (!parser->malformed)
			ansi_control(screen, sequence, byte);
		return PARSER_TEXT;
	}

	if (byte < '0')
		add_intermediate(parser, byte);
	else if (byte <= '9' && !sequence->intermediate)
		*parameter = min(*parameter * 10 + byte - '0', MAX_PARAMETER);
	else if (byte == ';' && sequence->last < ANSI_MAX_PARAMETERS - 1)
		sequence->last++;
	else if (byte > ';' && first)
		sequence->marker = byte;
	else
		parser->malformed = true;
	return PARSER_CSI;
}

/* Takes a byte after ESC [ L. Returns the next state. */
static enum parser_state feed_charlcd(struct parser *parser, struct screen *screen,
				      u8 byte, struct display_requests *requests)
{
	if (byte != ';') {
		if (parser->code_length < PARSER_MAX_CODE)
			parser->code[parser->code_length++] = byte;
		else
			parser->malformed = true;
		if (charlcd_code_is_long(parser->code[0]))
			return PARSER_CHARLCD;
	}
	if (!parser->malformed)
		charlcd_run(screen, parser->code, requests);
	return PARSER_TEXT;
}

/* Does @byte end the sequence under way without being a part of it? */
static bool breaks_off(const struct parser *parser, u8 byte)
{
	return byte == ESC || byte == '\n' || parser->length >= MAX_SEQUENCE ||
	       (byte > DEL && parser->state != PARSER_STRING);
}

static void feed_sequence(struct parser *parser, struct screen *screen, u8 byte,
			  struct display_requests *requests)
{
	parser->length++;
	if (byte == CAN || byte == SUB)
		parser->state = PARSER_TEXT;
	else if (parser->state == PARSER_STRING)
		parser->state = byte == BEL ? PARSER_TEXT : PARSER_STRING;
	else if (byte < ' ' || byte == DEL)
		run_control(parser, screen, byte);
	else if (parser->state == PARSER_ESCAPE)
		parser->state = feed_escape(parser, screen, byte);
	else if (parser->state == PARSER_CSI)
		parser->state = feed_csi(parser, screen, byte);
	else
		parser->state = feed_charlcd(parser, screen, byte, requests);
}

/*
 * @bytes may end in the middle of a character or a sequence. What they ask of
 * the hardware is added to @requests.
 */
void parser_feed(struct parser *parser, struct screen *screen, const u8 *bytes,
		 size_t count, struct display_requests *requests)
{
	for (size_t i = 0; i < count; i++) {
		if (parser->state != PARSER_TEXT && breaks_off(parser, bytes[i]))
			parser->state = PARSER_TEXT;
		if (parser->state == PARSER_TEXT)
			feed_text(parser, screen, bytes[i]);
		else
			feed_sequence(parser, screen, bytes[i], requests);
	}
}

/* Call when no more bytes will come. Returns true if a byte held back was shown. */
bool parser_finish(struct parser *parser, struct screen *screen)
{
	u32 characters[UTF8_MAX_BYTES];

	if (!utf8_finish(&parser->utf8, characters))
		return false;
	put_character(parser, screen, characters[0]);
	return true;
}
