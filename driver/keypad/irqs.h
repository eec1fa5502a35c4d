/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_IRQS_H
#define LCDTERM_IRQS_H

#include <linux/interrupt.h>

#include "contacts.h"

struct matrix;

/**
 * struct key_irqs - the gate's interrupt, or those of the sense lines, or none
 * @numbers: as the kernel knows them
 * @count: how many there are
 * @lossy: a press may raise none of them
 */
struct key_irqs {
	int numbers[MAX_LINES];
	unsigned int count;
	bool lossy;
};

int devm_key_irqs_request(struct key_irqs *irqs, struct matrix *matrix,
			  struct device *dev, irq_handler_t handler, void *data);

#endif
