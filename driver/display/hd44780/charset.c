// SPDX-License-Identifier: GPL-2.0
/*
 * Shares the HD44780's eight glyph slots among the characters that its ROM
 * lacks. A user glyph has the slot of its number. A character keeps its slot
 * for as long as it is on screen; newcomers get the rest in reading order, and
 * when none is left they lose their accents, or become '?'.
 */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "text/font.h"
#include "text/unicode.h"
#include "charset.h"

#define NO_CODE	(-1)

static void assign(struct charset *charset, unsigned int slot, u32 owner,
		   const u8 *rows)
{
	if (charset->owners[slot] != owner)
		charset->reassigned |= BIT(slot);
	charset->owners[slot] = owner;
	charset->used |= BIT(slot);
	memcpy(charset->rows[slot], rows, GLYPH_ROWS);
}

/* The ROM code of @character, or a slot outside @reserved that it owns, or NO_CODE. */
static int find_code(const struct charset *charset, u32 character, u8 reserved)
{
	const struct font_glyph *glyph;
	u8 code = hd44780_rom_code(charset->rom, character);

	if (code)
		return code;
	glyph = font_find(character);
	if (!glyph)
		return NO_CODE;
	for (unsigned int slot = 0; slot < CHARSET_SLOTS; slot++)
		if (charset->owners[slot] == glyph->character && !(reserved & BIT(slot)))
			return slot;
	return hd44780_rom_code(charset->rom, glyph->character) ?: NO_CODE;
}

/* Gives @character a vacant slot, or else the code of the nearest thing to it. */
static u8 make_code(struct charset *charset, u32 character, u8 reserved)
{
	const struct font_glyph *glyph = font_find(character);
	u8 vacant = ~(charset->used | reserved);
	int code = find_code(charset, character, reserved);

	if (code != NO_CODE)
		return code;
	if (glyph && vacant) {
		/* From the top, since programs number their glyphs from 0. */
		assign(charset, __fls(vacant), glyph->character, glyph->rows);
		return __fls(vacant);
	}

	code = hd44780_rom_stand_in(charset->rom, character) ?: NO_CODE;
	while (code == NO_CODE && (character = unicode_base(character)))
		code = find_code(charset, character, reserved | ~charset->used);
	return code == NO_CODE ? '?' : code;
}

/*
 * In three passes: user glyphs take their slots, characters keep the codes that
 * they have, and only then do the others get what is left.
 */
void charset_encode(struct charset *charset, const struct frame *frame,
		    unsigned int cells)
{
	DECLARE_BITMAP(homeless, CHARSET_MAX_CELLS) = {};
	u8 reserved = frame->glyphs.defined;
	unsigned int i;

	charset->used = 0;
	charset->reassigned = 0;
	for (i = 0; i < cells; i++) {
		u32 character = frame->cells[i] & CELL_CHAR;
		unsigned int slot = character - LCDTERM_CELL_GLYPH;

		if (is_user_glyph(character)) {
			assign(charset, slot, character, frame->glyphs.rows[slot]);
			reserved |= BIT(slot);
		}
	}

	for (i = 0; i < cells; i++) {
		u32 character = frame->cells[i] & CELL_CHAR;
		int code = character >= LCDTERM_CELL_GLYPH ? (u8)character :
			   find_code(charset, character, reserved);

		if (code == NO_CODE)
			__set_bit(i, homeless);
		else if (code < CHARSET_SLOTS)
			charset->used |= BIT(code);
		charset->codes[i] = code;
	}

	for (i = 0; i < cells; i++)
		if (test_bit(i, homeless))
			charset->codes[i] = make_code(charset, frame->cells[i] & CELL_CHAR,
						      reserved);
}
