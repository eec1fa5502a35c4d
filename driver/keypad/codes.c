// SPDX-License-Identifier: GPL-2.0
/* Between Linux's input codes and a terminal's keys, as on a US keyboard. */

#include <linux/ctype.h>
#include <linux/input-event-codes.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "term/key.h"
#include "codes.h"

static const struct {
	u16 code;
	u8 key;
} editing_keys[] = {
	{ KEY_ENTER, LCDTERM_KEY_ENTER }, { KEY_KPENTER, LCDTERM_KEY_ENTER },
	{ KEY_OK, LCDTERM_KEY_ENTER }, { KEY_SELECT, LCDTERM_KEY_ENTER },
	{ KEY_ESC, LCDTERM_KEY_ESCAPE }, { KEY_CANCEL, LCDTERM_KEY_ESCAPE },
	{ KEY_BACKSPACE, LCDTERM_KEY_BACKSPACE }, { KEY_DELETE, LCDTERM_KEY_DELETE },
	{ KEY_LEFT, LCDTERM_KEY_LEFT }, { KEY_RIGHT, LCDTERM_KEY_RIGHT },
	{ KEY_UP, LCDTERM_KEY_UP }, { KEY_DOWN, LCDTERM_KEY_DOWN },
	{ KEY_HOME, LCDTERM_KEY_HOME }, { KEY_END, LCDTERM_KEY_END },
	{ KEY_CLEAR, LCDTERM_KEY_CLEAR },
};

/* Runs of consecutive input codes; @shifted is NULL where Shift makes no difference. */
static const struct run {
	u16 first_code;
	const char *plain;
	const char *shifted;
} runs[] = {
	{ KEY_1, "1234567890-=", "!@#$%^&*()_+" },
	{ KEY_Q, "QWERTYUIOP[]", "QWERTYUIOP{}" },
	{ KEY_A, "ASDFGHJKL;'`", "ASDFGHJKL:\"~" },
	{ KEY_BACKSLASH, "\\ZXCVBNM,./", "|ZXCVBNM<>?" },
	{ KEY_KP7, "789-456+1230." },
	{ KEY_NUMERIC_0, "0123456789*#ABCD" },
	{ KEY_SPACE, " " },
	{ KEY_KPASTERISK, "*" },
	{ KEY_KPSLASH, "/" },
	{ KEY_KPEQUAL, "=" },
	{ KEY_KPCOMMA, "," },
	{ KEY_KPLEFTPAREN, "()" },
};

static u8 look_up(u16 code, bool shift)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(editing_keys); i++)
		if (editing_keys[i].code == code)
			return editing_keys[i].key;

	for (const struct run *run = runs; run < runs + ARRAY_SIZE(runs); run++) {
		unsigned int offset = code - run->first_code;

		if (offset < strlen(run->plain))
			return shift && run->shifted ? run->shifted[offset] : run->plain[offset];
	}
	return 0;
}

/* Letters are capitals, as printed on the keys. Returns 0 if @code means nothing here. */
u8 key_of_code(u16 code)
{
	return look_up(code, false);
}

u8 shifted_key_of_code(u16 code)
{
	return look_up(code, true);
}

/* Returns KEY_RESERVED for a key that takes Shift or Ctrl and is on no number pad. */
u16 code_of_key(u8 key)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(editing_keys); i++)
		if (editing_keys[i].key == key)
			return editing_keys[i].code;

	for (const struct run *run = runs; key && run < runs + ARRAY_SIZE(runs); run++) {
		const char *found = isascii(key) ? strchr(run->plain, toupper(key)) : NULL;

		if (found)
			return run->first_code + (found - run->plain);
	}
	return KEY_RESERVED;
}
