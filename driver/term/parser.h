/* SPDX-License-Identifier: GPL-2.0 */
/* Turns the bytes that a program writes into changes to the screen. */
#ifndef LCDTERM_PARSER_H
#define LCDTERM_PARSER_H

#include "text/utf8.h"
#include "ansi.h"
#include "charlcd-codes.h"
#include "typeset.h"

#define PARSER_MAX_CODE	32

enum parser_state {
	PARSER_TEXT,
	PARSER_ESCAPE,
	PARSER_CSI,
	PARSER_STRING,
	PARSER_CHARLCD,
};

/**
 * struct parser - one writer's place in its byte stream; starts out zeroed
 * @vt100: control characters act as programs for a tty expect
 * @raw: bytes are ROM codes, not UTF-8
 * @utf8: the character under way
 * @typesetter: puts the printable characters on the screen
 * @state: the kind of sequence under way
 * @length: bytes of that sequence so far
 * @malformed: that sequence is to be skipped
 * @sequence: the parts so far of an ESC or ESC [ sequence
 * @code_length: characters in @code
 * @code: the text so far of an ESC [ L code
 */
struct parser {
	bool vt100;
	bool raw;
	struct utf8_decoder utf8;
	struct typesetter typesetter;
	enum parser_state state;
	unsigned int length;
	bool malformed;
	struct control_sequence sequence;
	unsigned int code_length;
	char code[PARSER_MAX_CODE + 1];
};

void parser_feed(struct parser *parser, struct screen *screen, const u8 *bytes,
		 size_t count, struct display_requests *requests);
bool parser_finish(struct parser *parser, struct screen *screen);

#endif
