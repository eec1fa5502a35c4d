/* SPDX-License-Identifier: GPL-2.0 */
/* What an HD44780 needs of the wires that lead to it. */
#ifndef LCDTERM_HD44780_BUS_H
#define LCDTERM_HD44780_BUS_H

#include <linux/bits.h>
#include <linux/types.h>

/* Flags of a transfer. */
#define HD44780_SECOND	BIT(0)	/* the other controller of a 40x4 */
#define HD44780_DATA	BIT(1)	/* RS high */
#define HD44780_NIBBLE	BIT(2)	/* one strobe only, for the high half */
#define HD44780_POLL	BIT(3)	/* the busy flag may tell when it is done */

/* The busy flag, in the byte that a read without HD44780_DATA returns. */
#define HD44780_BUSY	0x80
#define HD44780_BUSY_TIMEOUT_NS	25000000

/* After data, the address counter takes this much longer than the flag (tADD). */
static inline u32 hd44780_t_add_ns(u32 execution_ns)
{
	return execution_ns / 20 * 3 + 3;
}

struct hd44780_bus;

/**
 * struct hd44780_bus_ops - moves bytes; knows nothing of text
 * @ping: optional; if the bus has failed, ask again without touching the LCD. Returns
 *	0 or an errno.
 * @prepare: bring the lines to rest from any state
 * @make_room: optional; send what is held back, unless so many @instructions and
 *	then bytes of @data can still go in the same transfer
 * @write: send @value once the controller is ready. It then needs
 *	@execution_ns. The bus may hold it back until @flush.
 * @read: read a byte once the controller is ready. It then needs
 *	@execution_ns. Returns 0 after an error. Only for a bus that can be readable.
 * @flush: send what is held back. Returns the first error since the last call.
 *
 * Called in process context, one at a time.
 */
struct hd44780_bus_ops {
	int (*ping)(struct hd44780_bus *bus);
	void (*prepare)(struct hd44780_bus *bus);
	void (*make_room)(struct hd44780_bus *bus, unsigned int instructions, unsigned int data);
	void (*write)(struct hd44780_bus *bus, u8 value, unsigned int flags,
		      u32 execution_ns);
	u8 (*read)(struct hd44780_bus *bus, unsigned int flags, u32 execution_ns);
	int (*flush)(struct hd44780_bus *bus);
};

/**
 * struct hd44780_bus - constant after probe
 * @ops: see &struct hd44780_bus_ops
 * @eight_bits: DB0 to DB3 are wired too
 * @readable: it is safe to raise R/W and read from the controller
 */
struct hd44780_bus {
	const struct hd44780_bus_ops *ops;
	bool eight_bits;
	bool readable;
};

#endif
