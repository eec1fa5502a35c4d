// SPDX-License-Identifier: GPL-2.0
/*
 * A 6800-style bus on GPIO lines, as the HD44780 and the KS0108 have. The data
 * lines are never outputs while R/W is high. Each wait is reckoned from a
 * moment at which the edge before it is known to have reached its pin.
 */

#include <linux/device.h>

#include "lib/gpios.h"
#include "lib/property.h"
#include "lib/wait.h"
#include "parallel.h"

/* Keeps @err for parallel_take_error(), unless it is 0 or an earlier one is waiting. */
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

/* Sets only the lines that change: each costs time, and on an expander a transfer. */
static void set_lines(struct parallel *lines, struct gpio_descs *some, u8 *now, u8 wanted)
{
	struct gpio_desc *changing[8];
	unsigned long values = 0;
	unsigned int count = 0;
	unsigned long changed = (lines->in_doubt ? 0xff : *now ^ wanted) & (BIT(some->ndescs) - 1);

	for (; changed; changed &= changed - 1) {
		unsigned int line = __ffs(changed);

		values |= (wanted >> line & 1) << count;
		changing[count++] = some->desc[line];
	}
	if (count)
		parallel_fail(lines, gpiod_set_array_value_cansleep(count, changing, NULL, &values));
	*now = wanted;
}

/* Call after changing @line, which must then be stable for a while before E rises. */
void parallel_address_changed(struct parallel *lines, struct gpio_desc *line)
{
	gpio_flush(line);
	lines->next_rise = max(lines->next_rise, ktime_get() + lines->timing->setup_ns);
}

static void set_rs(struct parallel *lines, bool rs)
{
	if (rs == lines->rs_now && !lines->in_doubt)
		return;
	set_lines(lines, lines->rs, &lines->rs_now, rs);
	parallel_address_changed(lines, lines->rs->desc[0]);
}

static void set_rw(struct parallel *lines, bool read)
{
	gpiod_set_value_cansleep(lines->rw->desc[0], read);
	parallel_address_changed(lines, lines->rw->desc[0]);
}

/* Sets the lines up for a write, which parallel_strobe() then makes. */
void parallel_put(struct parallel *lines, bool rs, u8 value)
{
	set_rs(lines, rs);
	if (!lines->reading) {
		set_lines(lines, lines->data, &lines->data_now, value);
		lines->in_doubt = lines->error;
		return;
	}

	set_rw(lines, false);
	for (unsigned int i = 0; i < lines->data->ndescs; i++) {
		struct gpio_desc *line = lines->data->desc[i];
		int level = (value >> i & 1) ^ gpiod_is_active_low(line);

		parallel_fail(lines, gpiod_direction_output_raw(line, level));
	}
	lines->data_now = value;
	lines->reading = false;
}

/* Sets the lines up for reads, which parallel_strobe() then makes. */
void parallel_begin_read(struct parallel *lines, bool rs)
{
	set_rs(lines, rs);
	if (lines->reading)
		return;

	for (unsigned int i = 0; i < lines->data->ndescs; i++)
		parallel_fail(lines, gpiod_direction_input(lines->data->desc[i]));
	if (!lines->error)
		set_rw(lines, true);
	lines->reading = true;
}

/* Reads the topmost @count data lines; the others come back low. */
static u8 get_data(struct parallel *lines, unsigned int count)
{
	unsigned int skipped = lines->data->ndescs - count;
	unsigned long values = 0;

	parallel_fail(lines, gpiod_get_array_value_cansleep(count, lines->data->desc + skipped,
							    NULL, &values));
	return values << skipped;
}

/* One pulse on @enable. Returns the topmost @sampled data lines. */
u8 parallel_strobe(struct parallel *lines, struct gpio_desc *enable, unsigned int sampled)
{
	const struct parallel_timing *timing = lines->timing;
	bool sleeps = gpiod_cansleep(enable);
	u8 value = 0;
	ktime_t rose;

	wait_until(lines->next_rise);
	gpiod_set_value_cansleep(enable, 1);
	gpio_flush_known(enable, sleeps);
	rose = ktime_get();
	wait_until(rose + timing->high_ns);
	if (sampled)
		value = get_data(lines, sampled);

	gpiod_set_value_cansleep(enable, 0);
	gpio_flush_known(enable, sleeps);
	lines->fell = ktime_get();
	lines->next_rise = max(rose + timing->cycle_ns, lines->fell + timing->low_ns);
	wait_until(lines->fell + timing->hold_ns);
	return value;
}

/* @min_width is 4 if the chip can do with four data lines, else 8. */
int parallel_init(struct parallel *lines, struct device *dev, const struct parallel_timing *timing,
		  unsigned int min_width, bool readable)
{
	int width = gpiod_count(dev, "data");
	int err;

	lines->timing = timing;
	if (width != min_width && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list %s8 GPIOs\n",
				     min_width == 4 ? "4 or " : "");
	if (readable && gpiod_count(dev, "rw") <= 0)
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,read-back must go with rw-gpios\n");

	err = property_gpios(dev, "rw", 0, 1, GPIOD_OUT_LOW, &lines->rw);
	if (err)
		return err;
	err = property_gpios(dev, "rs", 1, 1, GPIOD_OUT_LOW, &lines->rs);
	if (err)
		return err;
	return property_gpios(dev, "data", width, width, GPIOD_OUT_LOW, &lines->data);
}
