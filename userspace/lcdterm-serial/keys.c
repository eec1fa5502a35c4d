// SPDX-License-Identifier: GPL-2.0
/* Sends keys as a Matrix Orbital keypad does: one capital letter each. */

#include <stdio.h>

#include "keys.h"

/* The first is sent as A, the next as B. LCDd takes no more than 25. */
static const struct {
	uint8_t key;
	const char *name;
} key_table[] = {
	{ LCDTERM_KEY_UP, "Up" }, { LCDTERM_KEY_DOWN, "Down" },
	{ LCDTERM_KEY_LEFT, "Left" }, { LCDTERM_KEY_RIGHT, "Right" },
	{ LCDTERM_KEY_ENTER, "Enter" }, { LCDTERM_KEY_ESCAPE, "Escape" },
	{ '0', "0" }, { '1', "1" }, { '2', "Up" }, { '3', "3" }, { '4', "Left" },
	{ '5', "5" }, { '6', "Right" }, { '7', "7" }, { '8', "Down" }, { '9', "9" },
	{ 'A', "A" }, { 'B', "B" }, { 'C', "C" }, { 'D', "D" },
};

#define KEY_COUNT	(sizeof(key_table) / sizeof(*key_table))

static void send_key(struct keys *keys, int key)
{
	if (key == LCDTERM_KEY_BACKSPACE || key == LCDTERM_KEY_CLEAR)
		key = LCDTERM_KEY_ESCAPE;
	for (size_t i = 0; i < KEY_COUNT; i++) {
		uint8_t letter = 'A' + i;

		if (key_table[i].key == key)
			pty_write(keys->pty, &letter, 1);
	}
}

static void release_enter(struct keys *keys)
{
	if (keys->enter_due_ms)
		send_key(keys, LCDTERM_KEY_ENTER);
	keys->enter_due_ms = 0;
}

/* LCDd's menu opens and closes only by Escape, which buttons and knobs lack. */
static bool enter_can_be_doubled(struct keys *keys)
{
	return keys->double_press_ms && !terminal_has_digits(keys->terminal);
}

static void take_key(struct keys *keys, int key, int64_t now_ms)
{
	if (key == LCDTERM_KEY_ENTER && keys->enter_due_ms) {
		keys->enter_due_ms = 0;
		send_key(keys, LCDTERM_KEY_ESCAPE);
	} else if (key == LCDTERM_KEY_ENTER && enter_can_be_doubled(keys)) {
		keys->enter_due_ms = now_ms + keys->double_press_ms;
	} else {
		release_enter(keys);
		send_key(keys, key);
	}
}

void keys_forward(struct keys *keys, int64_t now_ms)
{
	int key;

	if (now_ms >= keys->enter_due_ms)
		release_enter(keys);
	while ((key = terminal_read_key(keys->terminal)) != NO_KEY)
		take_key(keys, key, now_ms);
	if (!keys->pty->has_client)
		keys->enter_due_ms = 0;
}

void keys_print_map(const struct lcdterm_info *info)
{
	/* The 7x6 pad has two arrows, which had better move through a menu. */
	bool two_arrows = info->keypad_rows == 7 && info->keypad_cols == 6 && !info->inputs;

	for (size_t i = 0; i < KEY_COUNT; i++) {
		const char *name = key_table[i].name;

		if (two_arrows && key_table[i].key == LCDTERM_KEY_LEFT)
			name = "Up";
		if (two_arrows && key_table[i].key == LCDTERM_KEY_RIGHT)
			name = "Down";
		printf("KeyMap_%c=%s\n", (int)('A' + i), name);
	}
}
