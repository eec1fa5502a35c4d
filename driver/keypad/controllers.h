/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_CONTROLLERS_H
#define LCDTERM_CONTROLLERS_H

#include <linux/types.h>

struct device;
struct gpio_descs;

bool cols_turn_atomically(struct device *dev, const struct gpio_descs *cols);
bool lines_are_on_a_bus(const struct gpio_descs *lines);

#endif
