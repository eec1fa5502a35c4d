/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_MATRIX_H
#define LCDTERM_MATRIX_H

#include <linux/types.h>

struct device;
struct gpio_descs;
struct reading;

/* The keypad's GPIO lines. Its user serialises all calls. */
struct matrix {
	struct gpio_descs *rows;
	struct gpio_descs *cols;
};

int matrix_init(struct matrix *matrix, struct device *dev);
void matrix_read(struct matrix *matrix, struct reading *reading);
bool matrix_is_touched(struct matrix *matrix);

#endif
