/* SPDX-License-Identifier: GPL-2.0 */
/* The characters on each digit key, as on a phone. liblcdterm is built with this too. */
#ifndef LCDTERM_MULTITAP_H
#define LCDTERM_MULTITAP_H

#include <linux/types.h>

/* With @all, the keys have all of printable ASCII between them, the commonest first. */
static inline const char *multitap_characters(u8 digit, bool all)
{
	static const char *const letters[] = {
		" 0", ".,-1", "ABC2", "DEF3", "GHI4", "JKL5", "MNO6", "PQRS7", "TUV8", "WXYZ9",
	};
	static const char *const characters[] = {
		" 0/:;'\"()[]{}<>\\|^`~", ".,-1_@!?#$%&*+=", "abc2ABC", "def3DEF", "ghi4GHI",
		"jkl5JKL", "mno6MNO", "pqrs7PQRS", "tuv8TUV", "wxyz9WXYZ",
	};

	return all ? characters[digit - '0'] : letters[digit - '0'];
}

#endif
