/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a stream of printable characters into cells. lcdtermctl is built with this too. */
#ifndef LCDTERM_CLUSTER_H
#define LCDTERM_CLUSTER_H

#include "unicode.h"

#define CLUSTER_MAX_CELLS	UNICODE_MAX_FOLDED
#define CLUSTER_MAX_MARKS	4

/* What the latest character that took a cell was, and so what may join it. */
enum cluster_state {
	CLUSTER_PLAIN,
	CLUSTER_MARKED,		/* a letter that has been given a mark */
	CLUSTER_PADDED,		/* a wide character, with a blank in its second cell */
	CLUSTER_EMOJI,
	CLUSTER_JOINING,	/* an emoji and a zero-width joiner */
	CLUSTER_HALF_FLAG,	/* the first regional indicator of two */
};

/**
 * struct cluster - the characters that a reader takes for one; starts out zeroed
 * @state: see &enum cluster_state; the other fields count only in CLUSTER_MARKED
 * @shown: what the letter's cell holds
 * @bare: the letter without any mark
 * @marks: its marks in canonical order, also those that @shown lacks
 * @mark_count: how many @marks has
 */
struct cluster {
	enum cluster_state state;
	u32 shown;
	u32 bare;
	u16 marks[CLUSTER_MAX_MARKS];
	unsigned int mark_count;
};

unsigned int cluster_feed(struct cluster *cluster, u32 character, bool exact_width, u32 *last,
			  u32 cells[CLUSTER_MAX_CELLS]);

/* Call this for whatever is not fed: a control character, or ASCII that took a short cut. */
static inline void cluster_end(struct cluster *cluster)
{
	cluster->state = CLUSTER_PLAIN;
}

#endif
