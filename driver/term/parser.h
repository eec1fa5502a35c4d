/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_PARSER_H
#define LCDTERM_PARSER_H

#include <linux/bits.h>
#include <linux/types.h>

struct screen;

/* What written text asks for that is not the screen's to do. */
#define PARSER_REINIT	BIT(0)

enum parser_state {
	PARSER_TEXT,
	PARSER_ESCAPE,
	PARSER_ESCAPE_TAIL,
	PARSER_CSI,
	PARSER_STRING,
	PARSER_LCD,
	PARSER_LCD_ARGUMENT,
};

/**
 * struct parser - one writer's place in its byte stream; starts out zeroed
 * @state: the kind of sequence under way
 * @length: bytes of that sequence so far
 * @parameter: its number
 * @foreign: it has syntax that no supported sequence uses
 */
struct parser {
	enum parser_state state;
	unsigned int length;
	unsigned int parameter;
	bool foreign;
};

unsigned int parser_feed(struct parser *parser, struct screen *screen,
			 const u8 *bytes, size_t count);

#endif
