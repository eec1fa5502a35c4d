/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_PROPERTY_H
#define LCDTERM_PROPERTY_H

#include <linux/gpio/consumer.h>
#include <linux/types.h>

int property_u32(struct device *dev, const char *name, u32 min, u32 max,
		 u32 *value);
int property_optional_u32(struct device *dev, const char *name, u32 min,
			  u32 max, u32 *value);
int property_optional_string(struct device *dev, const char *name, const char **value);
int property_choice(struct device *dev, const char *name,
		    const char *const *choices, int fallback);
int property_gpios(struct device *dev, const char *function, unsigned int min,
		   unsigned int max, enum gpiod_flags flags,
		   struct gpio_descs **gpios);
bool gpios_can_sleep(const struct gpio_descs *gpios);

/*
 * A write to a GPIO may be posted, as on a Raspberry Pi 5: it arrives later,
 * perhaps together with the next. A wait that is to follow it on the pin must
 * begin after this. A write to a line that sleeps is over when it returns.
 */
static inline void gpio_flush(const struct gpio_desc *line)
{
	if (!gpiod_cansleep(line))
		gpiod_get_raw_value(line);
}

#endif
