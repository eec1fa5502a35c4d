/* SPDX-License-Identifier: GPL-2.0 */
/* What may stand for a character that a display cannot show, and at what loss. */
#ifndef LCDTERM_FALLBACK_H
#define LCDTERM_FALLBACK_H

#include <linux/types.h>

#define FALLBACK_MAX_FORMS	12

/**
 * struct fallback_form - one way to show a character
 * @character: what to show
 * @loss: how much harder that is to read; 0 for the character itself
 */
struct fallback_form {
	u32 character;
	unsigned int loss;
};

/* Does every display have @character, in its ROM at its ASCII code? */
static inline bool fallback_is_everywhere(u32 character)
{
	return character >= ' ' && character <= 'z' && character != '\\';
}

unsigned int fallback_forms(u32 character, struct fallback_form forms[FALLBACK_MAX_FORMS]);

#endif
