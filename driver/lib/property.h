/* SPDX-License-Identifier: GPL-2.0 */
/* Reads device-tree properties at probe, and logs what is wrong with them. */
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
void property_warn_if_present(struct device *dev, const char *name, const char *advice);
bool property_is_compatible(const struct fwnode_handle *node, const char *compatible);
int property_gpios(struct device *dev, const char *function, unsigned int min,
		   unsigned int max, enum gpiod_flags flags,
		   struct gpio_descs **gpios);

#endif
