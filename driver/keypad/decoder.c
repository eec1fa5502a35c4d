// SPDX-License-Identifier: GPL-2.0
/* The part of decoding that does not depend on how the keys are wired. */

#include <linux/compiler.h>
#include <linux/minmax.h>

#include "decoder.h"

/* Above the longest bounce, and below the fastest typist's next key. */
#define MAX_SETTLE_US	15000U

/* Take what is closed in @reading for stuck, not for pressed. */
void decoder_ignore(struct decoder *decoder, const struct reading *reading)
{
	for (unsigned int i = 0; i < decoder->group_count; i++) {
		struct contact_group *group = &decoder->groups[i];

		contacts_sample(&group->contacts, reading->groups[i], 0, 0);
		group->ignored = reading->groups[i];
	}
}

/* Does @reading have a first contact? */
bool decoder_is_news(const struct decoder *decoder,
		     const struct reading *reading)
{
	for (unsigned int i = 0; i < decoder->group_count; i++)
		if (reading->groups[i] & ~decoder->groups[i].contacts.active)
			return true;
	return false;
}

/* The contacts that are closed, or have been within the debounce time. */
void decoder_known(const struct decoder *decoder, struct reading *known)
{
	for (unsigned int i = 0; i < decoder->group_count; i++)
		known->groups[i] = decoder->groups[i].contacts.active;
}

/* Reports the keys that @reading decides. Returns true while more readings are needed. */
bool decoder_feed(struct decoder *decoder, const struct reading *reading,
		  u32 now_us)
{
	bool active = false;

	decoder->now_us = now_us;
	decoder->arrivals += decoder_is_news(decoder, reading);
	for (unsigned int i = 0; i < decoder->group_count; i++) {
		struct contact_group *group = &decoder->groups[i];
		unsigned long first = reading->groups[i] & ~group->contacts.active;
		unsigned int line;

		for_each_set_bit(line, &first, MAX_LINES)
			group->arrival[line] = decoder->arrivals;
		contacts_sample(&group->contacts, reading->groups[i], now_us,
				decoder->debounce_us);
		group->ignored &= group->contacts.active;
		active |= group->contacts.active != 0;
	}
	decoder->decode(decoder);
	return active;
}

/*
 * Reports a press; it is @late if other keys hid it at first. Returns false and
 * drops it if it may have come before the last key reported: order matters.
 */
bool decoder_press(struct decoder *decoder, unsigned int row, unsigned int col,
		   u64 arrival, bool late)
{
	if (arrival < decoder->last_arrival ||
	    (arrival == decoder->last_arrival && late && decoder->last_was_late)) {
		decoder_count_ambiguous(decoder, 1);
		return false;
	}
	decoder->last_arrival = late ? decoder->arrivals : arrival;
	decoder->last_was_late = late;
	decoder->down[col] |= BIT(row);
	decoder->report(decoder, row, col, true);
	return true;
}

/* Release the keys of a column, except for those in @rows. */
void decoder_keep_down(struct decoder *decoder, unsigned int col,
		       unsigned long rows)
{
	unsigned long released = decoder->down[col] & ~rows;
	unsigned int row;

	decoder->down[col] &= rows;
	for_each_set_bit(row, &released, MAX_LINES)
		decoder->report(decoder, row, col, false);
}

/* Makes pending the closed contacts that nothing accounts for, and returns the new ones. */
unsigned long decoder_add_pending(struct decoder *decoder,
				  struct contact_group *group,
				  unsigned long explained)
{
	unsigned long fresh = group->contacts.closed &
			      ~(explained | group->ignored | group->pending);
	unsigned int i;

	for_each_set_bit(i, &fresh, MAX_LINES)
		group->since_us[i] = decoder->now_us;
	group->pending |= fresh;
	return fresh;
}

/*
 * Has every contact of a press begun at @since_us had time to show itself?
 * This is true before even the shortest tap has been debounced away.
 */
bool decoder_has_settled(const struct decoder *decoder, u32 since_us)
{
	return decoder->now_us - since_us >=
	       min(decoder->debounce_us / 4 * 3, MAX_SETTLE_US);
}

void decoder_count_ambiguous(struct decoder *decoder, unsigned int presses)
{
	WRITE_ONCE(decoder->ambiguous, decoder->ambiguous + presses);
}
