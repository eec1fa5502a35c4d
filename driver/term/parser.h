/* SPDX-License-Identifier: GPL-2.0 */
/* Turns the bytes that a program writes into changes to the screen. */
#ifndef LCDTERM_PARSER_H
#define LCDTERM_PARSER_H

#include "text/utf16.h"
#include "text/utf8.h"
#include "ansi.h"
#include "charlcd-codes.h"
#include "writer.h"

#define PARSER_MAX_CODE	32

enum parser_state {
	PARSER_TEXT,
	PARSER_ESCAPE,
	PARSER_CSI,
	PARSER_STRING,
	PARSER_CHARLCD,
};

/**
 * struct open_sequence - the sequence under way
 * @state: its kind; PARSER_TEXT if there is none
 * @length: its bytes so far, after the ESC
 * @malformed: it is to be skipped
 * @parts: what an ESC or ESC [ sequence has said so far
 * @code_length: characters in @code
 * @code: the text so far of an ESC [ L code, or the start of a string
 */
struct open_sequence {
	enum parser_state state;
	unsigned int length;
	bool malformed;
	struct control_sequence parts;
	unsigned int code_length;
	char code[PARSER_MAX_CODE + 1];
};

/**
 * struct parser - one writer's place in its byte stream; zeroed, it is that of /dev/lcdterm
 * @writer: acts on what is parsed
 * @utf16: comes first, for a file that needs it
 * @utf8: the character under way
 * @sequence: see &struct open_sequence
 */
struct parser {
	struct writer writer;
	struct utf16_decoder utf16;
	struct utf8_decoder utf8;
	struct open_sequence sequence;
};

void parser_begin_tty(struct parser *parser);
void parser_feed(struct parser *parser, struct screen *screen, const u8 *bytes,
		 size_t count, struct display_requests *requests);
bool parser_finish(struct parser *parser, struct screen *screen);

#endif
