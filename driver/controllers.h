/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_CONTROLLERS_H
#define LCDTERM_CONTROLLERS_H

#include <linux/types.h>

struct device;
struct gpio_descs;

bool gpios_have_flags(struct device *dev, const char *function, u32 flags);
bool gpios_turn_atomically(struct device *dev, const char *function);
bool lines_are_on_a_bus(const struct gpio_descs *lines);

#endif
