/* SPDX-License-Identifier: GPL-2.0 */
/* Folds, composes and strips the characters that a small display cannot tell apart. */
#ifndef LCDTERM_UNICODE_H
#define LCDTERM_UNICODE_H

#include <linux/types.h>

#define UNICODE_MAX_FOLDED	3

static inline bool unicode_is_accent(u32 character)
{
	return character >= 0x300 && character <= 0x36f;
}

unsigned int unicode_fold(u32 character, u32 out[UNICODE_MAX_FOLDED]);
u32 unicode_compose(u32 letter, u32 accent);
u32 unicode_base(u32 character);

#endif
