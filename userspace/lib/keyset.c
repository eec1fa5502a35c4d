// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "keyset.h"
#include "term/key.h"

/* The usual pads of four rows have Backspace on * and Enter on #, on either side of the 0. */
static bool is_phone_pad(const char *keys)
{
	const char *last_row = strstr(keys, "\b0\n");

	return last_row && (last_row - keys == 9 || last_row - keys == 12);
}

void keyset_init(struct keyset *keyset, const char *keys)
{
	bool has_digits = strchr(keys, '0') && strchr(keys, '9');

	*keyset = (struct keyset){
		.has_digits = has_digits,
		.has_small_letters = strchr(keys, 'q'),
		.has_up = strchr(keys, LCDTERM_KEY_UP),
		.has_spare_letters = strchr(keys, 'D') && !strchr(keys, 'E'),
		.lacks_point = has_digits && !strpbrk(keys, ".D"),
		.enter = is_phone_pad(keys) ? "#" : has_digits ? "Enter" : "Push",
		.back = is_phone_pad(keys) ? "*" : has_digits ? "Bksp" : "Hold",
	};
}

int key_plain(int key)
{
	return key >= 0 && key < ' ' ? key_for_editing(ctrl_key(key)) : key;
}

bool key_goes_back(int key)
{
	return key == LCDTERM_KEY_BACKSPACE || key == LCDTERM_KEY_ESCAPE ||
	       key == LCDTERM_KEY_CLEAR || key == LCDTERM_KEY_HELD_ENTER;
}

/* The way of a knob that raises a number also leads to the next item. */
int keyset_move_in_list(const struct keyset *keyset, int key)
{
	if (key == LCDTERM_KEY_DOWN || key == LCDTERM_KEY_TURN_UP || key == '8' ||
	    (key == 'B' && keyset->has_spare_letters))
		return 1;
	if (key == LCDTERM_KEY_UP || key == LCDTERM_KEY_TURN_DOWN || key == '2' ||
	    (key == 'A' && keyset->has_spare_letters))
		return -1;
	return 0;
}
