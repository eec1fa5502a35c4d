/* SPDX-License-Identifier: GPL-2.0 */
/* Turns readings of a keypad into presses and releases. It touches no hardware. */
#ifndef LCDTERM_DECODER_H
#define LCDTERM_DECODER_H

#include "contacts.h"

enum { DPST_ROWS, DPST_COLS, DPST_AXES };

/**
 * struct reading - the state of a keypad's contacts
 * @groups: the closed ones. DPST: the row lines and the column lines.
 *	Scanned: for each column, the rows that it reaches.
 * @took_us: the time from reading the first line to reading the last, or more
 * @confirmed_us: each contact that the decoder did not know has been closed for this long
 */
struct reading {
	unsigned long groups[MAX_LINES];
	u32 took_us;
	u32 confirmed_us;
};

/**
 * struct contact_group - what the decoder knows of one group of a reading
 * @filter: removes noise before anything else sees the group
 * @contacts: the debounced state of the group's contacts
 * @busy: contacts that were not at rest after the latest reading
 * @pending: contacts that are active, and not yet put down to a key
 * @uncovered: DPST: pending lines that came to light when the key that held them went up
 * @prolonged: DPST: pending lines whose settling has waited for a bouncing crossing line
 * @ignored: contacts that are active, and given up on until they open
 * @arrival: for each contact, &decoder.arrivals when it first closed; this orders keys
 * @since_us: for each contact, when it became pending
 * @partners: DPST: for each pending line, the crossing lines it may form a key with
 * @mates: DPST: for each pending line, the partners that were pending while it settled
 * @reclosing: DPST: for each pending line, the crossing lines just let go when it closed
 */
struct contact_group {
	struct glitch_filter filter;
	struct contacts contacts;
	unsigned long busy;
	unsigned long pending;
	unsigned long uncovered;
	unsigned long prolonged;
	unsigned long ignored;
	u64 arrival[MAX_LINES];
	u32 since_us[MAX_LINES];
	u16 partners[MAX_LINES];
	u16 mates[MAX_LINES];
	u16 reclosing[MAX_LINES];
};

/**
 * struct decoder - turns readings into presses and releases
 * @decode: the rules for this type of keypad
 * @report: called for each press and release, in order
 * @group_count: groups in a reading
 * @debounce_us: how long a contact must stay open to count as released
 * @min_press_us: how long a contact must stay closed to count; may be changed at any time
 * @recheck_us: the pause that the glitch filter wants before the next reading, or U32_MAX
 * @rechecks: counts those pauses
 * @now_us: time of the latest reading; wraps
 * @changed_us: time of the latest reading that differed from the one before
 * @unproven_us: time of the latest reading with a contact that the glitch filter held back
 * @arrivals: counts readings in which an inactive contact closed: a "first contact"
 * @last_arrival: @arrivals as of the last reported key; no earlier press may follow it
 * @last_was_late: other keys hid the last reported key at first
 * @undecided: a press on a scanned pad is waiting among ghosts
 * @ambiguous: presses that could not be told apart; may be read at any time
 * @down: for each column, the rows of the keys reported as pressed
 * @groups: @group_count of them, zeroed
 *
 * The caller fills in @groups and the fields up to @min_press_us,
 * zeroes the rest and serialises the calls.
 */
struct decoder {
	void (*decode)(struct decoder *decoder);
	void (*report)(struct decoder *decoder, unsigned int row,
		       unsigned int col, bool pressed);
	unsigned int group_count;
	u32 debounce_us;
	u32 min_press_us;
	u32 recheck_us;
	unsigned int rechecks;
	u32 now_us;
	u32 changed_us;
	u32 unproven_us;
	u64 arrivals;
	u64 last_arrival;
	bool last_was_late;
	bool undecided;
	unsigned long ambiguous;
	unsigned long down[MAX_LINES];
	struct contact_group *groups;
};

void decoder_ignore(struct decoder *decoder, const struct reading *reading);
void decoder_known(const struct decoder *decoder, struct reading *known);
bool decoder_feed(struct decoder *decoder, const struct reading *reading,
		  u32 now_us);

/* For the rules of each keypad type to call. */
bool decoder_press(struct decoder *decoder, unsigned int row, unsigned int col,
		   u64 arrival, bool late);
void decoder_keep_down(struct decoder *decoder, unsigned int col,
		       unsigned long rows);
unsigned long decoder_add_pending(struct decoder *decoder,
				  struct contact_group *group,
				  unsigned long explained);
bool decoder_has_settled(const struct decoder *decoder, u32 since_us);
void decoder_count_ambiguous(struct decoder *decoder, unsigned int presses);

/* The rules: one of these is &decoder.decode. */
void dpst_decode(struct decoder *decoder);
void scanned_decode(struct decoder *decoder);

#endif
