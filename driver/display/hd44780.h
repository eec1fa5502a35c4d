/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_HD44780_H
#define LCDTERM_HD44780_H

#include "display.h"

/* Flags of a bus transfer. */
#define HD44780_DATA	BIT(0)	/* RS high */
#define HD44780_NIBBLE	BIT(1)	/* one strobe only, for the high half */

#define HD44780_MAX_CELLS	160

struct hd44780;

/**
 * struct hd44780_bus - moves bytes to the controller; knows nothing of text
 * @write: send @value once the previous one is done with. The controller then
 *	needs @busy_ns.
 *
 * Called in process context, one at a time.
 */
struct hd44780_bus {
	void (*write)(struct hd44780 *lcd, u8 value, unsigned int flags,
		      u32 busy_ns);
};

/**
 * struct hd44780 - a character LCD; only its display ops touch it after probe
 * @display: what the terminal sees
 * @bus: how it is wired
 * @address: the controller's address counter, or -1 if unknown
 * @control: the display control instruction in force
 * @glass: the code that each cell holds, or -1 if unknown
 */
struct hd44780 {
	struct display display;
	const struct hd44780_bus *bus;
	int address;
	u8 control;
	s16 glass[HD44780_MAX_CELLS];
};

int hd44780_init(struct hd44780 *lcd, struct device *dev,
		 const struct hd44780_bus *bus);

#endif
