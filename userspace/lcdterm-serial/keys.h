/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KEYS_H
#define KEYS_H

#include "pty.h"
#include "terminal.h"

struct keys {
	struct terminal *terminal;
	struct pty *pty;
	/* How soon a second Enter must follow to make an Escape; 0 for never. */
	unsigned int double_press_ms;
	/* When the Enter that waits for a second one is to be sent; 0 if none waits. */
	int64_t enter_due_ms;
};

/* Passes on what has been typed, and what is due. Does not wait. */
void keys_forward(struct keys *keys, int64_t now_ms);
/* Prints the KeyMap lines of LCDd.conf, which give a name to each letter that we send. */
void keys_print_map(const struct lcdterm_info *info);

#endif
