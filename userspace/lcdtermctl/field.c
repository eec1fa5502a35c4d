// SPDX-License-Identifier: GPL-2.0
/* Draws by column alone, so that a field stays in the row that the prompt left the cursor in. */

#include <string.h>

#include "field.h"
#include "prompt.h"
#include "term/key.h"

void field_open(struct field *field, struct device *device, const struct options *options,
		unsigned int room)
{
	static char erase_field[32];
	unsigned int cols = device->info.cols;

	*field = (struct field){ .device = device, .erase = prompt_show(device, options, room) };
	field->col = device_cursor_col(device);
	if (field->col && field->col + room > cols) {
		putc('\n', device->out);
		field->col = 0;
	}
	field->width = cols - field->col;
	field->behind_prompt = device->info.rows == 1 && !field->col &&
			       options->argument_count && *options->arguments[0];
	/* The terminal puts off wrapping and scrolling until a character comes. */
	putc(' ', device->out);

	if (!*field->erase) {
		sprintf(erase_field, "\033[%uG\033[K", field->col + 1);
		field->erase = erase_field;
		device_write_on_signal(device, field->erase);
	}
}

void field_begin(struct field *field)
{
	fprintf(field->device->out, "\033[%uG\033[K", field->col + 1);
}

void field_show(struct field *field, unsigned int cursor)
{
	struct device *device = field->device;

	fprintf(device->out, "\033[%uG",
		field->col + 1 + (cursor < field->width ? cursor : field->width - 1));
	if (field->behind_prompt)
		return;
	device_send(device);
	/* It may have held a character of a PIN. */
	explicit_bzero(device->collected, device->collected_size);
}

int field_read_key(struct field *field)
{
	int key = device_read_key(field->device);
	bool unseen = field->behind_prompt;

	field->behind_prompt = false;
	if (key == KEY_TIMED_OUT || key >= ' ')
		return key;
	return unseen ? 0 : key_for_editing(ctrl_key(key));
}

void field_close(struct field *field)
{
	device_write_on_signal(field->device, "");
	putc('\n', field->device->out);
	device_send(field->device);
}

int direction_of(int key)
{
	if (key == LCDTERM_KEY_UP || key == LCDTERM_KEY_RIGHT || key == '2')
		return 1;
	if (key == LCDTERM_KEY_DOWN || key == LCDTERM_KEY_LEFT || key == '8')
		return -1;
	return 0;
}
