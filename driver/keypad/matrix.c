// SPDX-License-Identifier: GPL-2.0
/* Reads the keypad's lines. Never sleeps. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "../property.h"
#include "decoder.h"
#include "matrix.h"

static const char *const types[] = { "dpst", NULL };

static unsigned long read_lines(struct gpio_descs *lines)
{
	unsigned long active = 0;

	if (gpiod_get_array_value(lines->ndescs, lines->desc, lines->info,
				  &active))
		return 0;
	return active;
}

void matrix_read(struct matrix *matrix, struct reading *reading)
{
	reading->groups[DPST_ROWS] = read_lines(matrix->rows);
	reading->groups[DPST_COLS] = read_lines(matrix->cols);
}

bool matrix_is_touched(struct matrix *matrix)
{
	return read_lines(matrix->cols);
}

int matrix_init(struct matrix *matrix, struct device *dev)
{
	int err;

	err = property_choice(dev, "lcdterm,keypad-type", types, -1);
	if (err < 0)
		return err;
	err = property_gpios(dev, "row", 1, MAX_LINES, GPIOD_IN, &matrix->rows);
	if (err)
		return err;
	err = property_gpios(dev, "col", 1, MAX_LINES, GPIOD_IN, &matrix->cols);
	if (err)
		return err;
	if (gpios_can_sleep(matrix->rows) || gpios_can_sleep(matrix->cols))
		return dev_err_probe(dev, -EINVAL,
				     "row-gpios and col-gpios must not sleep\n");
	return 0;
}
