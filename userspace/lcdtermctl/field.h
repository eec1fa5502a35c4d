/* SPDX-License-Identifier: GPL-2.0 */
/* The rest of the prompt's row, for an answer that this program draws itself. */
#ifndef FIELD_H
#define FIELD_H

#include "device.h"

struct field {
	struct device *device;
	/* The first column, from 0, and the cells from there to the end of the row. */
	unsigned int col, width;
	/* The text that takes the prompt and the field away. */
	const char *erase;
	/* The prompt fills the only row, and stays until a key is pressed. */
	bool behind_prompt;
};

/* Shows the prompt, and finds at least @room cells after it. */
void field_open(struct field *field, struct device *device, const struct options *options,
		unsigned int room);
/* Blanks the field. Write its text to device->out, and then show or close it. */
void field_begin(struct field *field);
/* Leaves the cursor on the cell @cursor of the field. */
void field_show(struct field *field, unsigned int cursor);
/* Returns a key as an editor means it, 0 for one that only ends the prompt, or KEY_TIMED_OUT. */
int field_read_key(struct field *field);
/* In place of field_show(): goes to the next row, as the driver does after an entry. */
void field_close(struct field *field);

/* 1 for Up, Right or 2; -1 for Down, Left or 8; otherwise 0. */
int direction_of(int key);

#endif
