// SPDX-License-Identifier: GPL-2.0
/* Puts printable characters on the screen, as the cells that a reader expects. */

#include <linux/kernel.h>

#include "screen.h"
#include "typeset.h"

/* A wide character does not fit into the last column, so a VT leaves that as it is. */
static void wrap_early(struct screen *screen)
{
	struct cursor *cursor = &screen->cursor;

	screen_make_room(screen);
	if (!screen->modes.no_wrap && cursor->col && cursor->col == screen->cols - 1) {
		cursor->col++;
		cursor->wrap_pending = true;
	}
}

static void put_cluster(struct typesetter *typesetter, struct screen *screen, u32 character)
{
	u32 *before = screen_last_put(screen);
	/* A mark joins the character before it, unless that was typed. */
	bool joinable = before && !(*before & CELL_BY_KEY);
	u32 last = joinable ? *before & CELL_CHAR : 0;
	u32 cells[CLUSTER_MAX_CELLS];
	unsigned int count;

	count = cluster_feed(&typesetter->cluster, character, typesetter->exact_width,
			     joinable ? &last : NULL, cells);
	if (joinable)
		*before = (*before & ~CELL_CHAR) | last;
	if (typesetter->exact_width && count > 1)
		wrap_early(screen);
	for (unsigned int i = 0; i < count; i++)
		screen_put(screen, cells[i]);
}

void typeset(struct typesetter *typesetter, struct screen *screen, u32 character)
{
	/* Plain ASCII needs no tables. */
	if (character <= '~') {
		cluster_end(&typesetter->cluster);
		screen_put(screen, character);
	} else {
		put_cluster(typesetter, screen, character);
	}
}
