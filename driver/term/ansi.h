/* SPDX-License-Identifier: GPL-2.0 */
/* The escape sequences of ECMA-48 and the VT100, once they have been parsed. */
#ifndef LCDTERM_ANSI_H
#define LCDTERM_ANSI_H

#include <linux/types.h>

#define ANSI_MAX_PARAMETERS	16

struct screen;
struct writer;

/**
 * struct control_sequence - ESC [ and what follows, up to the final byte
 * @marker: the private marker before the parameters, or 0
 * @intermediate: the byte between the parameters and the final byte, or 0
 * @last: index of the last parameter
 * @parameters: the numbers; one that is left out is 0
 */
struct control_sequence {
	u8 marker;
	u8 intermediate;
	unsigned int last;
	u16 parameters[ANSI_MAX_PARAMETERS];
};

void ansi_escape(struct writer *writer, struct screen *screen, u8 intermediate, u8 final);
void ansi_control(struct writer *writer, struct screen *screen,
		  const struct control_sequence *sequence, u8 final);

#endif
