// SPDX-License-Identifier: GPL-2.0
/*
 * Transfers to and from a KS0108 module. Only one half is ever selected, and
 * each has its own wait, so one can be written while the other is busy.
 */

#include <linux/device.h>

#include "lib/gpios.h"
#include "lib/property.h"
#include "lib/wait.h"
#include "bus.h"

static const struct parallel_timing timing = {
	.setup_ns = 140,	/* tASU */
	.high_ns = 450,		/* tWH */
	.low_ns = 450,		/* tWL */
	.cycle_ns = 1000,	/* tC */
	.hold_ns = 10,		/* tAH */
};

/* Three cycles of the slowest clock. */
#define T_BUSY_US	60
#define MAX_BUSY_US	5000
/* Generous, for the reset pulse and for the recovery from it. */
#define T_RESET_US	1000

/* Turning the bus round and back takes about this long. */
#define WORTH_POLLING_NS	20000

static void select_half(struct ks0108_bus *bus, unsigned int half)
{
	if (bus->selected == half)
		return;
	gpiod_set_value_cansleep(bus->select->desc[!half], 0);
	gpiod_set_value_cansleep(bus->select->desc[half], 1);
	parallel_address_changed(&bus->lines, bus->select->desc[half]);
	bus->selected = half;
}

/* One pulse on E. Returns the topmost @sampled data lines. */
static u8 strobe(struct ks0108_bus *bus, unsigned int sampled)
{
	return parallel_strobe(&bus->lines, bus->enable->desc[0], sampled);
}

/*
 * Asks both halves while the bus is turned round. The flag can only shorten a
 * wait, so one that is stuck high does no harm.
 */
static void poll_flags(struct ks0108_bus *bus, unsigned int first)
{
	if (!bus->poll || bus->ready[first] - ktime_get() < WORTH_POLLING_NS)
		return;

	parallel_begin_read(&bus->lines, false);
	for (unsigned int i = 0; i < KS0108_HALVES; i++) {
		unsigned int half = first ^ i;

		while (!bus->lines.error && ktime_before(ktime_get(), bus->ready[half])) {
			select_half(bus, half);
			if (!(strobe(bus, 1) & KS0108_BUSY) && !bus->lines.error)
				bus->ready[half] = 0;
		}
	}
}

static u8 transfer(struct ks0108_bus *bus, unsigned int half, unsigned int sampled)
{
	u8 value;

	select_half(bus, half);
	wait_until(bus->ready[half]);
	value = strobe(bus, sampled);
	bus->ready[half] = bus->lines.fell + bus->execution_ns;
	return value;
}

void ks0108_bus_write(struct ks0108_bus *bus, unsigned int half, bool data, u8 value)
{
	poll_flags(bus, half);
	parallel_put(&bus->lines, data, value);
	transfer(bus, half, 0);
}

u8 ks0108_bus_read(struct ks0108_bus *bus, unsigned int half, bool data)
{
	poll_flags(bus, half);
	parallel_begin_read(&bus->lines, data);
	return transfer(bus, half, 8);
}

/* Has every line set anew, since an expander may have lost power, or a write. */
void ks0108_bus_distrust(struct ks0108_bus *bus)
{
	bus->lines.in_doubt = true;
	bus->selected = -1;
	if (bus->reset) {
		gpiod_set_value_cansleep(bus->reset->desc[0], 0);
		gpio_flush(bus->reset->desc[0]);
	}
}

void ks0108_bus_reset(struct ks0108_bus *bus)
{
	if (bus->reset) {
		gpiod_set_value_cansleep(bus->reset->desc[0], 1);
		gpio_flush(bus->reset->desc[0]);
		fsleep(T_RESET_US);
	}
	ks0108_bus_distrust(bus);
	fsleep(T_RESET_US);
}

int ks0108_bus_init(struct ks0108_bus *bus, struct device *dev, bool readable)
{
	u32 busy_us = T_BUSY_US;
	int err;

	err = property_optional_u32(dev, "lcdterm,execution-time-us", 1, MAX_BUSY_US, &busy_us);
	if (err)
		return err;
	bus->execution_ns = busy_us * NSEC_PER_USEC;

	/* E first: once it is low, the other lines are free to change. */
	err = property_gpios(dev, "enable", 1, 1, GPIOD_OUT_LOW, &bus->enable);
	if (err)
		return err;
	err = property_gpios(dev, "cs", KS0108_HALVES, KS0108_HALVES, GPIOD_OUT_LOW, &bus->select);
	if (err)
		return err;
	err = property_gpios(dev, "reset", 0, 1, GPIOD_OUT_LOW, &bus->reset);
	if (err)
		return err;
	return parallel_init(&bus->lines, dev, &timing, 8, readable);
}
