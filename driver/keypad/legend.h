/* SPDX-License-Identifier: GPL-2.0 */
/* A keypad's keys as one readable string. lcdtermctl is built with this too. */
#ifndef LCDTERM_LEGEND_H
#define LCDTERM_LEGEND_H

#include <linux/types.h>

/* The longest text of one key, "{backspace}{hold:backspace}", and a NUL. */
#define LEGEND_KEY_BYTES	28

/**
 * struct meaning - what one key of a pad types; see term/key.h
 * @tapped: normally; 0 for nothing
 * @held: instead if it is held; 0 if it has no second meaning
 */
struct meaning {
	u8 tapped;
	u8 held;
};

const char *legend_read_key(const char *text, struct meaning *meaning);
void legend_write_key(struct meaning meaning, char text[LEGEND_KEY_BYTES]);

#endif
