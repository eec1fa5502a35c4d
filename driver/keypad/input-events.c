// SPDX-License-Identifier: GPL-2.0
/* Reports keys to the input core, with the scan codes of gpio-matrix-keypad. */

#include <linux/device.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>

#include "input-events.h"

/* Any context. A release is reported only if its press was. */
void input_events_report(struct input_events *events, unsigned int row, unsigned int col,
			 bool pressed)
{
	if (!events->input || pressed == !!(events->down[col] & BIT(row)))
		return;

	events->down[col] ^= BIT(row);
	input_event(events->input, EV_MSC, MSC_SCAN, MATRIX_SCAN_CODE(row, col, events->row_shift));
	input_report_key(events->input, events->keymap->codes[row][col], pressed);
	input_sync(events->input);
}

int devm_input_events_init(struct input_events *events, struct device *dev,
			   const struct keymap *keymap, unsigned int cols)
{
	struct input_dev *input;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = "lcdterm keypad";
	input->phys = dev_name(dev);
	input->id.bustype = BUS_HOST;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (unsigned int row = 0; row < MAX_LINES; row++)
		for (unsigned int col = 0; col < cols; col++)
			if (keymap->codes[row][col])
				input_set_capability(input, EV_KEY, keymap->codes[row][col]);

	events->input = input;
	events->keymap = keymap;
	events->row_shift = get_count_order(cols);
	return input_register_device(input);
}
