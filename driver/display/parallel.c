// SPDX-License-Identifier: GPL-2.0
/* The data lines are never outputs while R/W is high. */

#include <linux/device.h>

#include "../property.h"
#include "parallel.h"

void parallel_fail(struct parallel *lines, int err)
{
	if (!lines->error)
		lines->error = err;
}

int parallel_take_error(struct parallel *lines)
{
	int err = lines->error;

	lines->error = 0;
	return err;
}

static void set_lines(struct parallel *lines, struct gpio_descs *some,
		      unsigned long values)
{
	parallel_fail(lines, gpiod_set_array_value_cansleep(some->ndescs, some->desc,
							    some->info, &values));
}

void parallel_put(struct parallel *lines, bool rs, u8 value)
{
	set_lines(lines, lines->rs, rs);
	if (!lines->reading) {
		set_lines(lines, lines->data, value);
		return;
	}

	set_lines(lines, lines->rw, 0);
	for (unsigned int i = 0; i < lines->data->ndescs; i++)
		parallel_fail(lines, gpiod_direction_output(lines->data->desc[i],
							    value >> i & 1));
	lines->reading = false;
}

void parallel_begin_read(struct parallel *lines, bool rs)
{
	set_lines(lines, lines->rs, rs);
	if (lines->reading)
		return;

	for (unsigned int i = 0; i < lines->data->ndescs; i++)
		parallel_fail(lines, gpiod_direction_input(lines->data->desc[i]));
	if (!lines->error)
		set_lines(lines, lines->rw, 1);
	lines->reading = true;
}

u8 parallel_get(struct parallel *lines)
{
	struct gpio_descs *data = lines->data;
	unsigned long values = 0;

	parallel_fail(lines, gpiod_get_array_value_cansleep(data->ndescs, data->desc,
							    data->info, &values));
	return values;
}

int parallel_init(struct parallel *lines, struct device *dev,
		  unsigned int min_width, bool readable)
{
	int width = gpiod_count(dev, "data");

	if (width != min_width && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list %s8 GPIOs\n",
				     min_width == 4 ? "4 or " : "");
	if (readable && gpiod_count(dev, "rw") <= 0)
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,read-back must go with rw-gpios\n");

	return property_gpios(dev, "rw", 0, 1, GPIOD_OUT_LOW, &lines->rw) ?:
	       property_gpios(dev, "rs", 1, 1, GPIOD_OUT_LOW, &lines->rs) ?:
	       property_gpios(dev, "data", width, width, GPIOD_OUT_LOW, &lines->data);
}
