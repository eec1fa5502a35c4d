// SPDX-License-Identifier: GPL-2.0
/* The built-in font. It is drawn in font/, and font.awk makes the tables. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "font.h"

struct font_alias {
	u32 character;
	u32 looks_like;
};

#include "font-tables.h"

/* Both kinds of entry begin with their character. */
static int compare(const void *wanted, const void *entry)
{
	return *(const u32 *)wanted - *(const u32 *)entry;
}

/* Characters that look alike share a glyph. Returns NULL if there is none. */
const struct font_glyph *font_find(u32 character)
{
	const struct font_alias *alias;

	alias = bsearch(&character, aliases, ARRAY_SIZE(aliases), sizeof(*aliases), compare);
	if (alias)
		character = alias->looks_like;
	return bsearch(&character, glyphs, ARRAY_SIZE(glyphs), sizeof(*glyphs), compare);
}
