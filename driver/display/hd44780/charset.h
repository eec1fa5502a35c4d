/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a frame's characters into the HD44780's ROM codes and glyph slots. */
#ifndef LCDTERM_HD44780_CHARSET_H
#define LCDTERM_HD44780_CHARSET_H

#include "term/frame.h"
#include "rom.h"

#define CHARSET_SLOTS		8
#define CHARSET_MAX_CELLS	160

/**
 * struct charset - a frame as an HD44780 must hold it; starts out zeroed
 * @rom: the ROM that the controller has
 * @codes: for each cell, a slot or a ROM code
 * @used: the slots that occur in @codes
 * @reassigned: the slots in @used that had another owner in the previous frame
 * @owners: for each slot, the character or user glyph that it was last given to
 * @rows: for each slot, its dots
 */
struct charset {
	enum rom rom;
	u8 codes[CHARSET_MAX_CELLS];
	u8 used;
	u8 reassigned;
	u32 owners[CHARSET_SLOTS];
	u8 rows[CHARSET_SLOTS][GLYPH_ROWS];
};

void charset_encode(struct charset *charset, const struct frame *frame,
		    unsigned int cells);

#endif
