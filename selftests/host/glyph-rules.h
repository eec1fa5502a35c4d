/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_GLYPH_RULES_H
#define HOST_GLYPH_RULES_H

#include "display/hd44780/charset.h"
#include "text/font.h"
#include "text/unicode.h"

static inline bool shows(const struct charset *charset, u8 code, u32 character)
{
	const struct font_glyph *glyph = font_find(character);

	if (code < CHARSET_SLOTS)
		return glyph && charset->used & BIT(code) &&
		       !memcmp(charset->rows[code], glyph->rows, 8);
	return code == hd44780_rom_code(charset->rom, character) ||
	       (glyph && code == hd44780_rom_code(charset->rom, glyph->character));
}

static inline bool falls_back(const struct charset *charset, u8 code, u32 character)
{
	if (code == '?' || (code && code == hd44780_rom_stand_in(charset->rom, character)))
		return true;
	while ((character = unicode_base(character)))
		if (shows(charset, code, character))
			return true;
	return false;
}

/* A cell shows its own glyph, unless there is none or the slots are full. */
static inline bool is_encoded_well(const struct charset *charset, const struct frame *frame,
				   unsigned int cell)
{
	bool full = (charset->used | frame->glyphs.defined) == 0xff;
	u32 character = frame->cells[cell];
	u8 code = charset->codes[cell];

	if (is_user_glyph(character))
		return code < CHARSET_SLOTS && charset->owners[code] == character;
	if (code < CHARSET_SLOTS && frame->glyphs.defined & BIT(code))
		return false;
	return shows(charset, code, character) ||
	       ((full || !font_find(character)) && falls_back(charset, code, character));
}

#endif
