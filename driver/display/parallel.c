// SPDX-License-Identifier: GPL-2.0
/* The data lines are never outputs while R/W is high. */

#include <linux/device.h>

#include "../property.h"
#include "parallel.h"

void parallel_fail(struct parallel *lines, int err)
{
	if (!lines->error)
		lines->error = err;
	lines->in_doubt |= err != 0;
}

int parallel_take_error(struct parallel *lines)
{
	int err = lines->error;

	lines->error = 0;
	return err;
}

/* Each line costs time, and on an expander each call costs a transfer. */
static void set_lines(struct parallel *lines, struct gpio_descs *some, u8 *now, u8 wanted)
{
	struct gpio_desc *changing[8];
	unsigned long values = 0;
	unsigned int count = 0;
	u8 changed = lines->in_doubt ? 0xff : *now ^ wanted;

	for (unsigned int i = 0; i < some->ndescs; i++) {
		if (changed & BIT(i)) {
			values |= (wanted >> i & 1) << count;
			changing[count++] = some->desc[i];
		}
	}
	if (count)
		parallel_fail(lines, gpiod_set_array_value_cansleep(count, changing, NULL, &values));
	*now = wanted;
}

void parallel_put(struct parallel *lines, bool rs, u8 value)
{
	set_lines(lines, lines->rs, &lines->rs_now, rs);
	if (!lines->reading) {
		set_lines(lines, lines->data, &lines->data_now, value);
		lines->in_doubt = lines->error;
		return;
	}

	gpiod_set_value_cansleep(lines->rw->desc[0], 0);
	for (unsigned int i = 0; i < lines->data->ndescs; i++) {
		struct gpio_desc *line = lines->data->desc[i];
		int level = (value >> i & 1) ^ gpiod_is_active_low(line);

		parallel_fail(lines, gpiod_direction_output_raw(line, level));
	}
	lines->data_now = value;
	lines->reading = false;
}

void parallel_begin_read(struct parallel *lines, bool rs)
{
	set_lines(lines, lines->rs, &lines->rs_now, rs);
	if (lines->reading)
		return;

	for (unsigned int i = 0; i < lines->data->ndescs; i++)
		parallel_fail(lines, gpiod_direction_input(lines->data->desc[i]));
	if (!lines->error)
		gpiod_set_value_cansleep(lines->rw->desc[0], 1);
	lines->reading = true;
}

/* Reads the topmost @count data lines; the others come back low. */
u8 parallel_get(struct parallel *lines, unsigned int count)
{
	unsigned int skipped = lines->data->ndescs - count;
	unsigned long values = 0;

	parallel_fail(lines, gpiod_get_array_value_cansleep(count, lines->data->desc + skipped,
							    NULL, &values));
	return values << skipped;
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
