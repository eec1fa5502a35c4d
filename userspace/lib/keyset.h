/* SPDX-License-Identifier: GPL-2.0 */
/* What a terminal's keys can do, and what is printed on them. */
#ifndef LIB_KEYSET_H
#define LIB_KEYSET_H

#include "lcdterm.h"

struct keyset {
	bool has_digits, has_small_letters, has_up;
	/* A to D are there but no other letters, as on a 4x4 pad. */
	bool has_spare_letters;
	/* No key is left for a point or a sign, as on a 4x3 pad, so Backspace must give those too. */
	bool lacks_point;
	/* The labels of Enter and of the key that goes back. */
	const char *enter, *back;
};

void keyset_init(struct keyset *keyset, const char *keys);

/* Turns a keyboard's shortcuts into the keys that they stand for. */
int key_plain(int key);
/* Backspace, Escape, Clear or a held Enter. */
bool key_goes_back(int key);
/* In a list: 1 for the next item, -1 for the previous, and otherwise 0. */
int keyset_move_in_list(const struct keyset *keyset, int key);

#endif
