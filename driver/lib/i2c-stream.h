/* SPDX-License-Identifier: GPL-2.0 */
/* Long writes to an I2C chip, on whatever adapter it is behind. */
#ifndef LCDTERM_I2C_STREAM_H
#define LCDTERM_I2C_STREAM_H

#include <linux/types.h>

/* The CP2112's driver cuts a length to eight bits, sends that much, and reports success. */
#define I2C_STREAM_MAX_BYTES	255U
/* No transfer keeps the other chips of a bus waiting for longer than this. */
#define I2C_STREAM_HOLD_US	3000

struct i2c_client;

/**
 * struct i2c_stream - what is known of the way to a chip; for one user at a time
 * @client: the chip
 * @byte_ns: the least time from one byte of a transfer to the next; constant
 * @min_bytes: the shortest transfer that is of use to the chip; constant
 * @max_bytes: the most that the next write may have; it shrinks if the adapter refuses one
 */
struct i2c_stream {
	struct i2c_client *client;
	u32 byte_ns;
	unsigned int min_bytes;
	unsigned int max_bytes;
};

/* All for process context. */
int i2c_stream_init(struct i2c_stream *stream, struct i2c_client *client, unsigned int min_bytes,
		    u32 hold_us);
int i2c_stream_write(struct i2c_stream *stream, const u8 *bytes, unsigned int count);

#endif
