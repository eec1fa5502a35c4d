/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stddef.h>

#include "screen.h"

#define MAX_ANSWER	2

enum expecting { EXPECT_TEXT, EXPECT_COMMAND, EXPECT_ARGUMENT, EXPECT_OUTPUT_NUMBER };

/* What is known of one client. All zero for a new one. */
struct protocol {
	enum expecting expecting;
	uint8_t command;
	unsigned int argument_count;
	uint8_t arguments[LCDTERM_MAX_CELLS];
	bool clears_by_command;
};

/* Acts on one byte from the client. Returns how many bytes it has put in @answer. */
size_t protocol_take(struct protocol *protocol, struct screen *screen, uint8_t byte,
		     uint8_t answer[MAX_ANSWER]);

#endif
