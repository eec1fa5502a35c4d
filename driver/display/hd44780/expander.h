/* SPDX-License-Identifier: GPL-2.0 */
/* The I2C port expander of an LCD backpack, as a player of pin states. */
#ifndef LCDTERM_HD44780_EXPANDER_H
#define LCDTERM_HD44780_EXPANDER_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#include "lib/i2c-stream.h"

struct expander;

/**
 * struct expander_ops - one kind of chip
 * @write: put some of @count states on the LCD's port, one after the other, in one
 *	transfer. Returns how many, which may be 0. May spoil @states and the byte before them.
 * @read: return the levels on the LCD's port
 * @recover: likewise, but first make the chip usable whatever has happened to it
 * @hold: keep the pins of @mask, which are not the LCD's, at a level from now on
 *
 * Called in process context, with &expander.lock held. Each may return an errno.
 */
struct expander_ops {
	int (*write)(struct expander *port, u8 *states, unsigned int count);
	int (*read)(struct expander *port);
	int (*recover)(struct expander *port);
	int (*hold)(struct expander *port, u16 mask, bool high);
};

/**
 * struct expander - an I2C port expander, fed with a queue of pin states
 * @ops: see &struct expander_ops
 * @lock: guards the chip, @stream, and what the chip's own file keeps of it
 * @stream: the way to the chip
 * @error: the first error; nothing more is sent until expander_recover()
 * @written: when the last write ended; its user zeroes this at the end of an update
 * @length: states in @queue; like @error, for one user at a time
 * @queue: a spare byte, and then the states not yet sent
 */
struct expander {
	const struct expander_ops *ops;
	struct mutex lock;
	struct i2c_stream stream;
	int error;
	ktime_t written;
	unsigned int length;
	u8 queue[1 + I2C_STREAM_MAX_BYTES];
};

/* All for process context. */
int expander_init(struct expander *port, struct i2c_client *client,
		  const struct expander_ops *ops, unsigned int min_bytes, u32 hold_us);
void expander_send(struct expander *port);
u8 expander_read(struct expander *port);
u8 expander_recover(struct expander *port);
int expander_hold(struct expander *port, u16 mask, bool high);

static inline void expander_queue(struct expander *port, u8 pins)
{
	if (port->length == I2C_STREAM_MAX_BYTES)
		expander_send(port);
	port->queue[1 + port->length++] = pins;
}

/* Would so many more @states still go in one transfer with those that are queued? */
static inline bool expander_has_room(const struct expander *port, unsigned int states)
{
	unsigned int header = port->stream.min_bytes - 1;

	return header + port->length + states <= port->stream.max_bytes;
}

#endif
