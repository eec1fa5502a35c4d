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
/* ESC ] P, a colour's number and its six hex digits. */
#define LINUX_PALETTE_LENGTH	9

static void begin_sequence(struct parser *parser)
{
	parser->sequence = (struct open_sequence){ .state = PARSER_ESCAPE };
}

static void feed_text(struct parser *parser, struct screen *screen, u8 byte)
{
	u32 characters[UTF8_MAX_BYTES];
	unsigned int count;

	if (parser->writer.raw) {
		if (byte != ESC)
			writer_raw_code(&parser->writer, screen, byte);
	} else if (byte < DEL && !parser->utf8.count) {
		/* Plain ASCII needs no decoding. */
		writer_character(&parser->writer, screen, byte);
	} else {
		count = utf8_feed(&parser->utf8, byte, characters);
		for (unsigned int i = 0; i < count; i++)
			writer_character(&parser->writer, screen, characters[i]);
	}
	if (byte == ESC)
		begin_sequence(parser);
}

static void add_intermediate(struct open_sequence *sequence, u8 byte)
{
	sequence->malformed |= sequence->parts.intermediate != 0;
	sequence->parts.intermediate = byte;
}

/* Takes a byte after ESC. Returns the next state. */
static enum parser_state feed_escape(struct parser *parser, struct screen *screen, u8 byte)
{
	struct open_sequence *sequence = &parser->sequence;
	u8 intermediate = sequence->parts.intermediate;

	if (byte < '0') {
		add_intermediate(sequence, byte);
		return PARSER_ESCAPE;
	}
	if (!intermediate && byte == '[')
		return PARSER_CSI;
	if (!intermediate && strchr("]PX^_", byte)) {
		sequence->code[0] = byte;
		return PARSER_STRING;
	}
	if (!sequence->malformed)
		ansi_escape(&parser->writer, screen, intermediate, byte);
	return PARSER_TEXT;
}

/* Takes a byte after ESC [. Returns the next state. */
static enum parser_state feed_csi(struct parser *parser, struct screen *screen, u8 byte)
{
	struct open_sequence *sequence = &parser->sequence;
	struct control_sequence *parts = &sequence->parts;
	u16 *parameter = &parts->parameters[parts->last];
	bool first = sequence->length == 2;

	if (byte == 'L' && first && parser->writer.dialect != DIALECT_VT)
		return PARSER_CHARLCD;
	if (byte >= '@') {
		if (!sequence->malformed)
			ansi_control(&parser->writer, screen, parts, byte);
		return PARSER_TEXT;
	}

	if (byte < '0')
		add_intermediate(sequence, byte);
	else if (byte <= '9' && !parts->intermediate)
		*parameter = min(*parameter * 10 + byte - '0', MAX_PARAMETER);
	else if (byte == ';' && parts->last < ANSI_MAX_PARAMETERS - 1)
		parts->last++;
	else if (byte > ';' && first)
		parts->marker = byte;
	else
		sequence->malformed = true;
	return PARSER_CSI;
}

/* Takes a byte of a string, such as a window's title. Returns the next state. */
static enum parser_state feed_string(struct parser *parser, u8 byte)
{
	struct open_sequence *sequence = &parser->sequence;

	if (sequence->length == 2)
		sequence->code[1] = byte;
	/* With TERM=linux, programs set the palette with two that nothing ends. */
	if (parser->writer.dialect != DIALECT_LCD &&
	    (!strcmp(sequence->code, "]R") ||
	     (!strcmp(sequence->code, "]P") && sequence->length == LINUX_PALETTE_LENGTH)))
		return PARSER_TEXT;
	return byte == BEL ? PARSER_TEXT : PARSER_STRING;
}

/* Takes a byte after ESC [ L. Returns the next state. */
static enum parser_state feed_charlcd(struct open_sequence *sequence, struct screen *screen,
				      u8 byte, struct display_requests *requests)
{
	if (byte != ';') {
		if (sequence->code_length < PARSER_MAX_CODE)
			sequence->code[sequence->code_length++] = byte;
		else
			sequence->malformed = true;
		if (charlcd_code_is_long(sequence->code[0]))
			return PARSER_CHARLCD;
	}
	if (!sequence->malformed)
		charlcd_run(screen, sequence->code, requests);
	return PARSER_TEXT;
}

static void feed_sequence(struct parser *parser, struct screen *screen, u8 byte,
			  struct display_requests *requests)
{
	struct open_sequence *sequence = &parser->sequence;

	sequence->length++;
	if (byte == CAN || byte == SUB)
		sequence->state = PARSER_TEXT;
	else if (sequence->state == PARSER_STRING)
		sequence->state = feed_string(parser, byte);
	else if (byte < ' ' || byte == DEL)
		writer_control(&parser->writer, screen, byte);
	else if (sequence->state == PARSER_ESCAPE)
		sequence->state = feed_escape(parser, screen, byte);
	else if (sequence->state == PARSER_CSI)
		sequence->state = feed_csi(parser, screen, byte);
	else
		sequence->state = feed_charlcd(sequence, screen, byte, requests);
}

/* Does @byte end the sequence under way without being a part of it? */
static bool breaks_off(const struct parser *parser, u8 byte)
{
	return byte == ESC || (byte == '\n' && parser->writer.dialect != DIALECT_VT) ||
	       parser->sequence.length >= MAX_SEQUENCE ||
	       (byte > DEL && parser->sequence.state != PARSER_STRING);
}

/*
 * On the tty, ESC [ L inserts a row unless a code of /dev/lcd follows. Call this
 * with the @next byte, or with 0 if there is none. Returns true if it did so.
 */
static bool insert_row_if_meant(struct parser *parser, struct screen *screen, u8 next)
{
	struct open_sequence *sequence = &parser->sequence;

	if (sequence->state != PARSER_CHARLCD || sequence->code_length ||
	    parser->writer.dialect != DIALECT_TTY || charlcd_code_begins_with(next))
		return false;
	ansi_control(&parser->writer, screen, &sequence->parts, 'L');
	return true;
}

static void feed_byte(struct parser *parser, struct screen *screen, u8 byte,
		      struct display_requests *requests)
{
	struct open_sequence *sequence = &parser->sequence;

	if (sequence->state != PARSER_TEXT &&
	    (insert_row_if_meant(parser, screen, byte) || breaks_off(parser, byte)))
		sequence->state = PARSER_TEXT;
	if (sequence->state != PARSER_TEXT) {
		feed_sequence(parser, screen, byte, requests);
		return;
	}
	if (byte == BEL && parser->writer.dialect != DIALECT_LCD)
		requests->bell = true;
	feed_text(parser, screen, byte);
}

/*
 * @bytes may end in the middle of a character or a sequence. What they ask of
 * the hardware is added to @requests.
 */
void parser_feed(struct parser *parser, struct screen *screen, const u8 *bytes,
		 size_t count, struct display_requests *requests)
{
	u8 decoded[UTF16_MAX_OUT];

	for (; count && parser->utf16.order != UTF16_NOT; count--) {
		unsigned int length = utf16_feed(&parser->utf16, *bytes++, decoded);

		for (unsigned int i = 0; i < length; i++)
			feed_byte(parser, screen, decoded[i], requests);
	}
	while (count) {
		size_t length = 0;

		if (parser->sequence.state == PARSER_TEXT && !parser->utf8.count)
			length = writer_plain_text(&parser->writer, screen, bytes, count);
		if (!length)
			feed_byte(parser, screen, bytes[length++], requests);
		bytes += length;
		count -= length;
	}
}

/* Call when no more bytes will come. Returns true if anything held back was shown. */
bool parser_finish(struct parser *parser, struct screen *screen)
{
	struct display_requests ignored = {};
	u32 characters[UTF8_MAX_BYTES];
	u8 decoded[UTF16_MAX_OUT];
	unsigned int length = utf16_finish(&parser->utf16, decoded);

	for (unsigned int i = 0; i < length; i++)
		feed_byte(parser, screen, decoded[i], &ignored);
	if (!utf8_finish(&parser->utf8, characters))
		return insert_row_if_meant(parser, screen, 0) || length;
	writer_character(&parser->writer, screen, characters[0]);
	return true;
}

/*
 * Readies @parser for the first open of a tty. The character sets stay as they
 * were at the last close, since each run of tput may open the tty anew.
 */
void parser_begin_tty(struct parser *parser)
{
	*parser = (struct parser){
		.writer.charsets = parser->writer.charsets,
		.writer.saved_charsets = parser->writer.saved_charsets,
		/* The line discipline would put single bytes between its pairs. */
		.utf16.order = UTF16_NOT,
	};
	writer_set_dialect(&parser->writer, DIALECT_TTY);
}
