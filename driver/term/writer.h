/* SPDX-License-Identifier: GPL-2.0 */
/* What a character does to the screen, and what that depends on in the file that wrote it. */
#ifndef LCDTERM_WRITER_H
#define LCDTERM_WRITER_H

#include "typeset.h"

/**
 * enum dialect - whose expectations a writer's text is to meet
 * @DIALECT_LCD: /dev/lcdterm: a newline blanks the rest of its row, and so on
 * @DIALECT_TTY: the tty: a VT, except where programs for /dev/lcd expect otherwise
 * @DIALECT_VT: the tty once a program has set a scroll region: a VT without exceptions
 */
enum dialect { DIALECT_LCD, DIALECT_TTY, DIALECT_VT };

/**
 * struct charsets - the VT100's two character sets, G0 and G1
 * @draws_lines: the set is line drawing, not ASCII
 * @shifted: G1 is in use
 */
struct charsets {
	bool draws_lines[2];
	bool shifted;
};

/**
 * struct writer - the state that belongs to an open file, not to the screen; starts out zeroed
 * @dialect: set it with writer_set_dialect()
 * @raw: bytes are ROM codes, not UTF-8
 * @charsets: see &struct charsets
 * @saved_charsets: @charsets when the cursor was saved
 * @latest: the latest printable character or raw cell, which an escape can repeat; or 0
 * @typesetter: puts the printable characters on the screen
 */
struct writer {
	enum dialect dialect;
	bool raw;
	struct charsets charsets;
	struct charsets saved_charsets;
	u32 latest;
	struct typesetter typesetter;
};

void writer_set_dialect(struct writer *writer, enum dialect dialect);
bool writer_control(struct writer *writer, struct screen *screen, u8 control);
void writer_character(struct writer *writer, struct screen *screen, u32 character);
size_t writer_plain_text(struct writer *writer, struct screen *screen, const u8 *bytes,
			 size_t count);
void writer_raw_code(struct writer *writer, struct screen *screen, u8 code);
void writer_repeat(struct writer *writer, struct screen *screen, unsigned int count);

#endif
