/* SPDX-License-Identifier: GPL-2.0 */
/* The interrupts that tell of a first key on an idle keypad. */
#ifndef LCDTERM_IRQS_H
#define LCDTERM_IRQS_H

#include <linux/interrupt.h>

#include "contacts.h"

struct matrix;

/**
 * struct key_irqs - the interrupts of a keypad
 * @numbers: that of a logic gate that joins the sense lines, or one for each line
 * @count: entries in @numbers; 0 if the keypad must be polled
 * @lossy: a press may fail to raise one, so the keypad is polled as well
 */
struct key_irqs {
	int numbers[MAX_LINES];
	unsigned int count;
	bool lossy;
};

int devm_key_irqs_request(struct key_irqs *irqs, struct matrix *matrix,
			  struct device *dev, irq_handler_t handler, void *data);

#endif
