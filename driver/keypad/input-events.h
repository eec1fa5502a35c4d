/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_INPUT_EVENTS_H
#define LCDTERM_INPUT_EVENTS_H

#include <linux/device.h>

#include "keymap.h"

/**
 * struct key_events - the keypad as an input device; its user serialises the calls
 * @input: NULL unless the device tree asks for it
 * @keymap: gives the codes
 * @row_shift: of a scan code
 * @down: for each column, the rows whose press has been reported
 */
struct key_events {
	struct input_dev *input;
	const struct keymap *keymap;
	unsigned int row_shift;
	u16 down[MAX_LINES];
};

#ifdef CONFIG_LCDTERM_INPUT_EVENTS

int devm_key_events_init(struct key_events *events, struct device *dev,
			 const struct keymap *keymap, unsigned int cols);
void key_events_report(struct key_events *events, unsigned int row, unsigned int col,
		       bool pressed);

#else

static inline int devm_key_events_init(struct key_events *events, struct device *dev,
				       const struct keymap *keymap, unsigned int cols)
{
	return dev_err_probe(dev, -EINVAL,
			     "lcdterm,input-device must not be given: input events were left out of this build\n");
}

static inline void key_events_report(struct key_events *events, unsigned int row,
				     unsigned int col, bool pressed)
{
}

#endif

#endif
