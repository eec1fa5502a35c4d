/* SPDX-License-Identifier: GPL-2.0 */
/* The wires to the two controllers of a KS0108 module, each of which has half the glass. */
#ifndef LCDTERM_KS0108_BUS_H
#define LCDTERM_KS0108_BUS_H

#include <linux/ktime.h>

#include "display/parallel.h"

#define KS0108_HALVES	2
#define KS0108_BUSY	BIT(7)

struct gpio_desc;

/**
 * struct ks0108_bus - the wires to both controllers; for the display ops alone
 * @lines: the data lines, RS and R/W
 * @enable: the strobe
 * @select: the chip select of each half
 * @reset: the reset line; NULL if it is not wired
 * @execution_ns: how long a transfer keeps a controller busy at most
 * @poll: the busy flag may cut that wait short
 * @selected: the half whose chip select is active, or -1 if not known
 * @ready: when each half takes its next transfer
 */
struct ks0108_bus {
	struct parallel lines;
	struct gpio_descs *enable;
	struct gpio_descs *select;
	struct gpio_descs *reset;
	u32 execution_ns;
	bool poll;
	int selected;
	ktime_t ready[KS0108_HALVES];
};

/* Process context. Errors wait in @lines. */
int ks0108_bus_init(struct ks0108_bus *bus, struct device *dev, bool readable);
void ks0108_bus_distrust(struct ks0108_bus *bus);
void ks0108_bus_reset(struct ks0108_bus *bus);
void ks0108_bus_write(struct ks0108_bus *bus, unsigned int half, bool data, u8 value);
u8 ks0108_bus_read(struct ks0108_bus *bus, unsigned int half, bool data);

#endif
