/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "frame.h"

#define NO_KEY	(-1)

/* Every function here exits with a message if it fails. */
struct terminal {
	const char *path;
	int fd;
	struct lcdterm_info info;
	/* What was last sent, so that it is not sent again. */
	struct frame frame;
	enum light light;
};

void terminal_open(struct terminal *terminal, const char *path);
/* Moves to a screen of its own, at this LCDTERM_LEVEL_*. */
void terminal_new_screen(struct terminal *terminal, unsigned int level);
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
