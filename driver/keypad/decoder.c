// SPDX-License-Identifier: GPL-2.0
/* The part of decoding that does not depend on how the keys are wired. */

#include <linux/compiler.h>
#include <linux/minmax.h>

#include "decoder.h"

/* Above the longest bounce, and below the fastest typist's next key. */
#define MAX_SETTLE_US	15000U
/* A contact is read about this many times while it proves itself. */
#define CHECKS_PER_WAIT	10

/* Take what is closed in @reading for stuck, not for pressed. */
void decoder_ignore(struct decoder *decoder, const struct reading *reading)
{
	for (unsigned int i = 0; i < decoder->group_count; i++) {
		struct contact_group *group = &decoder->groups[i];

		group->filter.raw = reading->groups[i];
		group->filter.trusted = reading->groups[i];
		contacts_sample(&group->contacts, reading->groups[i], 0, 0, 0);
		group->ignored = reading->groups[i];
	}
}

/* The contacts that were closed in the latest reading, or are being debounced. */
void decoder_known(const struct decoder *decoder, struct reading *known)
{
	for (unsigned int i = 0; i < decoder->group_count; i++)
		known->groups[i] = decoder->groups[i].filter.raw |
				   decoder->groups[i].contacts.active;
}

/*
 * Readings at a fixed rate could each fall on a spike of a train, and take the
 * train for one long contact. So the pauses vary, from 0.75 to 1.25 times their mean.
 */
static u32 uneven_pause_us(struct decoder *decoder, u32 mean_us)
{
	return mean_us * (48 + decoder->rechecks++ * 13 % 33) / 64;
}

/*
 * A released key is at rest after half its debounce time. From then on a glitch cannot
 * pass for bounce, which would keep the key down and swallow its next press.
 */
static void filter_glitches(struct decoder *decoder, const struct reading *reading)
{
	u32 min_press_us = READ_ONCE(decoder->min_press_us), pause_us;
	struct glitch_check check = {
		.began_us = decoder->now_us - reading->took_us,
		.ended_us = decoder->now_us,
		.confirmed_us = reading->confirmed_us,
		.press_us = min_press_us,
		.rest_us = min_press_us ? decoder->debounce_us / 2 : 0,
		.wait_us = U32_MAX,
		.due_in_us = U32_MAX,
	};

	for (unsigned int i = 0; i < decoder->group_count; i++) {
		if (decoder->groups[i].filter.raw != reading->groups[i])
			decoder->changed_us = decoder->now_us;
		glitch_filter_sample(&decoder->groups[i].filter, reading->groups[i],
				     decoder->groups[i].contacts.active, &check);
		if (glitch_filter_unproven(&decoder->groups[i].filter))
			decoder->unproven_us = decoder->now_us;
	}
	decoder->recheck_us = check.due_in_us;
	if (check.due_in_us == U32_MAX)
		return;

	/* A reading that would still be under way when a contact is due would only delay it. */
	pause_us = uneven_pause_us(decoder, check.wait_us / CHECKS_PER_WAIT);
	if (pause_us + reading->took_us < check.due_in_us)
		decoder->recheck_us = pause_us;
}

static unsigned long busy_contacts(const struct contact_group *group)
{
	return group->filter.raw | group->filter.trusted | group->contacts.active | group->pending;
}

/* The times and the order of contacts that are at rest again could spell a PIN. */
static void forget(struct contact_group *group, unsigned long contacts)
{
	unsigned int i;

	group->uncovered &= ~contacts;
	group->prolonged &= ~contacts;
	for_each_set_bit(i, &contacts, MAX_LINES) {
		group->filter.changed_us[i] = 0;
		group->contacts.opened_us[i] = 0;
		group->arrival[i] = 0;
		group->since_us[i] = 0;
		group->partners[i] = 0;
		group->mates[i] = 0;
		group->reclosing[i] = 0;
	}
}

/*
 * Reports the keys that are decided by @reading, which ended at @now_us. Returns
 * true while more readings are needed.
 */
bool decoder_feed(struct decoder *decoder, const struct reading *reading,
		  u32 now_us)
{
	u64 arrival = decoder->arrivals + 1;
	unsigned long any_busy = 0;

	decoder->now_us = now_us;
	filter_glitches(decoder, reading);
	for (unsigned int i = 0; i < decoder->group_count; i++) {
		struct contact_group *group = &decoder->groups[i];
		unsigned long closed = glitch_filter_output(&group->filter);
		unsigned long first = closed & ~group->contacts.active;
		unsigned int line;

		for_each_set_bit(line, &first, MAX_LINES) {
			group->arrival[line] = arrival;
			decoder->arrivals = arrival;
		}
		contacts_sample(&group->contacts, closed, glitch_filter_unproven(&group->filter),
				now_us, decoder->debounce_us);
		group->ignored &= group->contacts.active;
	}

	decoder->decode(decoder);
	for (unsigned int i = 0; i < decoder->group_count; i++) {
		struct contact_group *group = &decoder->groups[i];
		unsigned long busy = busy_contacts(group);

		forget(group, group->busy & ~busy);
		group->busy = busy;
		any_busy |= busy;
	}
	return any_busy;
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
