// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes a keypad whose keys each close one row line and one column line.
 *
 * The lines do not say which row goes with which column, so history must. A
 * closed line that no held key accounts for is "pending". Its "partners" are
 * the crossing lines seen closed while it settles: the poles of one key bounce
 * apart, so the other half of a press may come a little later.
 *
 *  - One pending row and one pending column are a key.
 *  - A pending line alone shares its other line with a held key. It is a key
 *    once it has a single partner, at once or because the others opened.
 *  - Anything else is dropped and counted.
 */

#include <linux/minmax.h>

#include "decoder.h"

struct line {
	unsigned int axis;
	unsigned int index;
};

static void release_keys(struct decoder *decoder, unsigned long *held)
{
	unsigned long rows = decoder->groups[DPST_ROWS].contacts.active;
	unsigned long cols = decoder->groups[DPST_COLS].contacts.active;

	for (unsigned int col = 0; col < MAX_LINES; col++) {
		if (!decoder->down[col])
			continue;
		decoder_keep_down(decoder, col, cols & BIT(col) ? rows : 0);
		held[DPST_ROWS] |= decoder->down[col];
		if (decoder->down[col])
			held[DPST_COLS] |= BIT(col);
	}
}

static void ignore(struct contact_group *group, unsigned long lines)
{
	group->pending &= ~lines;
	group->ignored |= lines;
}

/* A line that outlasts its key may be held by a press that was dropped. */
static bool is_leftover(const struct decoder *decoder, u32 arrival)
{
	return arrival <= decoder->last_arrival &&
	       (decoder->groups[DPST_ROWS].ignored ||
		decoder->groups[DPST_COLS].ignored);
}

static void track_partners(struct decoder *decoder, unsigned int axis,
			   unsigned long held)
{
	const struct contacts *crossing = &decoder->groups[!axis].contacts;
	struct contact_group *own = &decoder->groups[axis];
	unsigned long fresh = decoder_add_pending(decoder, own, held);
	unsigned int i;

	for_each_set_bit(i, &own->pending, MAX_LINES) {
		if (fresh & BIT(i) && is_leftover(decoder, own->arrival[i]))
			ignore(own, BIT(i));
		else if (fresh & BIT(i))
			own->partners[i] = crossing->closed;
		else if (!decoder_has_settled(decoder, own->since_us[i]))
			own->partners[i] |= crossing->closed;
		else if (own->contacts.closed & BIT(i))
			own->partners[i] &= crossing->active;
	}
}

static bool find_oldest_pending(const struct decoder *decoder,
				struct line *oldest)
{
	s64 oldest_age = -1;
	unsigned int i;

	for (unsigned int axis = 0; axis < DPST_AXES; axis++) {
		const struct contact_group *group = &decoder->groups[axis];

		for_each_set_bit(i, &group->pending, MAX_LINES) {
			u32 age = decoder->now_us - group->since_us[i];

			if (age > oldest_age) {
				oldest_age = age;
				*oldest = (struct line){ axis, i };
			}
		}
	}
	return oldest_age >= 0;
}

static void press(struct decoder *decoder, struct line line,
		  unsigned int partner)
{
	unsigned int row = line.axis == DPST_ROWS ? line.index : partner;
	unsigned int col = line.axis == DPST_ROWS ? partner : line.index;
	struct contact_group *rows = &decoder->groups[DPST_ROWS];
	struct contact_group *cols = &decoder->groups[DPST_COLS];

	if (decoder_press(decoder, row, col,
			  max(rows->arrival[row], cols->arrival[col]))) {
		rows->pending &= ~BIT(row);
		cols->pending &= ~BIT(col);
	} else {
		ignore(rows, rows->pending & BIT(row));
		ignore(cols, cols->pending & BIT(col));
	}
}

/* Are @line and @partner, the only two pending, surely the same key? */
static bool are_one_key(const struct decoder *decoder, struct line line,
			unsigned int partner)
{
	const struct contact_group *own = &decoder->groups[line.axis];
	const struct contact_group *crossing = &decoder->groups[!line.axis];
	u32 arrival = own->arrival[line.index];
	bool both_new = min(arrival, crossing->arrival[partner]) >
			decoder->last_arrival;

	/* Beside a held key, each could be half of a press of its own. */
	return (both_new && own->partners[line.index] == BIT(partner)) ||
	       arrival == crossing->arrival[partner] ||
	       decoder_has_settled(decoder, crossing->since_us[partner]);
}

/* Returns false if only a later reading can tell what @line is. */
static bool resolve(struct decoder *decoder, struct line line)
{
	struct contact_group *own = &decoder->groups[line.axis];
	struct contact_group *crossing = &decoder->groups[!line.axis];
	unsigned long partners = own->partners[line.index];
	unsigned long mates = partners & crossing->pending;
	unsigned long rivals = own->pending & ~BIT(line.index);
	bool closed = own->contacts.closed & BIT(line.index);

	if (hweight16(mates) == 1 && !rivals) {
		if (!are_one_key(decoder, line, __ffs(mates)))
			return false;
		press(decoder, line, __ffs(mates));
		return true;
	}
	if (!decoder_has_settled(decoder, own->since_us[line.index]))
		return false;

	if (!mates) {
		if (hweight16(partners) == 1) {
			press(decoder, line, __ffs(partners));
			return true;
		}
		/* A release may yet decide it, unless a later key overtakes. */
		if (partners && closed && !rivals && !crossing->pending)
			return false;
		rivals = 0;
	}
	decoder_count_ambiguous(decoder, max_t(unsigned int, hweight16(mates),
					       hweight16(rivals) + 1));
	ignore(own, rivals | BIT(line.index));
	ignore(crossing, mates);
	return true;
}

void dpst_decode(struct decoder *decoder)
{
	unsigned long held[DPST_AXES] = {};
	struct line line = {};

	release_keys(decoder, held);
	for (unsigned int axis = 0; axis < DPST_AXES; axis++)
		track_partners(decoder, axis, held[axis]);
	while (find_oldest_pending(decoder, &line) && resolve(decoder, line))
		;
}
