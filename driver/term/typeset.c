// SPDX-License-Identifier: GPL-2.0
/* Puts printable characters on the screen, as the cells that a reader expects. */

#include "text/unicode.h"
#include "screen.h"
#include "typeset.h"

/* A combining accent joins the character before it, unless that was typed. */
static void add_accent(struct screen *screen, u32 accent)
{
	u32 *cell = screen_last_put(screen);

	if (cell && !(*cell & CELL_BY_KEY))
		*cell = (*cell & ~CELL_CHAR) | unicode_compose(*cell & CELL_CHAR, accent);
}

void typeset(struct typesetter *typesetter, struct screen *screen, u32 character)
{
	u32 folded[UNICODE_MAX_FOLDED];
	unsigned int count;

	/* Plain ASCII needs no folding. */
	if (character <= '~') {
		screen_put(screen, character);
	} else if (unicode_is_accent(character)) {
		add_accent(screen, character);
	} else {
		count = unicode_fold(character, folded);
		for (unsigned int i = 0; i < count; i++)
			screen_put(screen, folded[i]);
	}
}
