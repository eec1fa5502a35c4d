/* SPDX-License-Identifier: GPL-2.0 */
/* Questions about GPIO lines that gpiolib's consumer interface leaves open. */
#ifndef LCDTERM_GPIOS_H
#define LCDTERM_GPIOS_H

#include <linux/gpio/consumer.h>

bool gpios_can_sleep(const struct gpio_descs *gpios);
bool gpios_have_flags(struct device *dev, const char *function, u32 flags);
bool gpios_turn_atomically(struct device *dev, const char *function);
bool lines_are_on_a_bus(const struct gpio_descs *lines);

/*
 * A write to a GPIO may be posted, as on a Raspberry Pi 5: it arrives later,
 * perhaps together with the next. A wait that is to follow it on the pin must
 * begin after this. A write to a line that sleeps is over when it returns.
 */
static inline void gpio_flush_known(const struct gpio_desc *line, bool sleeps)
{
	if (!sleeps)
		gpiod_get_raw_value(line);
}

static inline void gpio_flush(const struct gpio_desc *line)
{
	gpio_flush_known(line, gpiod_cansleep(line));
}

#endif
