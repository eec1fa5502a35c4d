// SPDX-License-Identifier: GPL-2.0
/*
 * Each byte written to an expander's port reaches its pins by that byte's
 * acknowledge, so one transfer can play a whole waveform. Splitting a transfer
 * only ever stretches it.
 */

#include <linux/cleanup.h>
#include <linux/minmax.h>

#include "expander.h"

void expander_send(struct expander *port)
{
	unsigned int done = 0;

	guard(mutex)(&port->lock);
	while (!port->error && done < port->length) {
		int sent = port->ops->write(port, port->queue + 1 + done, port->length - done);

		if (sent < 0)
			port->error = sent;
		else
			done += sent;
		port->written = ktime_get();
	}
	port->length = 0;
}

static u8 read_with(struct expander *port, int (*read)(struct expander *port))
{
	int pins;

	guard(mutex)(&port->lock);
	pins = read(port);
	port->error = min(pins, 0);
	return max(pins, 0);
}

/* Sends the queue, then reads the pins. Returns 0 after an error. */
u8 expander_read(struct expander *port)
{
	expander_send(port);
	return port->error ? 0 : read_with(port, port->ops->read);
}

/* Forgets any error, and returns the pins as they have been left. */
u8 expander_recover(struct expander *port)
{
	port->length = 0;
	return read_with(port, port->ops->recover);
}

/* May be called beside the others. */
int expander_hold(struct expander *port, u16 mask, bool high)
{
	guard(mutex)(&port->lock);
	return port->ops->hold(port, mask, high);
}

/* @min_bytes is the length of a transfer with one state, and @hold_us limits its time. */
int expander_init(struct expander *port, struct i2c_client *client,
		  const struct expander_ops *ops, unsigned int min_bytes, u32 hold_us)
{
	port->ops = ops;
	mutex_init(&port->lock);
	return i2c_stream_init(&port->stream, client, min_bytes, hold_us);
}
