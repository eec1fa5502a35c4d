/* SPDX-License-Identifier: GPL-2.0 */
/* Debounces a keypad's contacts: at once when they close, slowly when they open. */
#ifndef LCDTERM_CONTACTS_H
#define LCDTERM_CONTACTS_H

#include <linux/bitmap.h>
#include <linux/types.h>

/* The most rows, and the most columns, that a keypad may have. */
#define MAX_LINES	16

/**
 * struct contacts - debounces a group of contacts, one bit each
 * @closed: as last sampled
 * @active: closed, or open for less than the debounce time
 * @opened_us: when each was first seen open; wraps
 */
struct contacts {
	unsigned long closed;
	unsigned long active;
	u32 opened_us[MAX_LINES];
};

/* A contact counts from its first closing until it has stayed open. */
static inline void contacts_sample(struct contacts *contacts,
				   unsigned long closed, u32 now_us,
				   u32 debounce_us)
{
	unsigned long open = contacts->active & ~closed;
	unsigned int i;

	for_each_set_bit(i, &open, MAX_LINES) {
		if (contacts->closed & BIT(i))
			contacts->opened_us[i] = now_us;
		if (now_us - contacts->opened_us[i] >= debounce_us)
			contacts->active &= ~BIT(i);
	}
	contacts->closed = closed;
	contacts->active |= closed;
}

#endif
