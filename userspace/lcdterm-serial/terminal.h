/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "lib/lcdterm.h"
#include "frame.h"

#define NO_KEY	(-1)

/* Every function here exits with a message if it fails. */
struct terminal {
	struct lcdterm *device;
	struct lcdterm_info info;
	/* What was last sent, so that it is not sent again. */
	struct frame frame;
	enum light light;
};

/* With a @level other than LCDTERM_LEVEL_SHARED, it has a screen of its own. */
void terminal_open(struct terminal *terminal, const char *path, unsigned int level);
void terminal_take_keys(struct terminal *terminal);
/* Does not wait: returns NO_KEY if there is none. */
int terminal_read_key(struct terminal *terminal);
bool terminal_has_digits(struct terminal *terminal);
void terminal_show(struct terminal *terminal, const struct screen *screen);
/* Others may have written meanwhile, so the next terminal_show() is to send everything. */
void terminal_forget(struct terminal *terminal);
/* Leaves it blank and lit for the next program. */
void terminal_hand_back(struct terminal *terminal);

#endif
