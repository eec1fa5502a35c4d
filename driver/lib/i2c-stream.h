/* SPDX-License-Identifier: GPL-2.0 */
/* Long writes to an I2C chip, on whatever adapter it is behind. */
#ifndef LCDTERM_I2C_STREAM_H
#define LCDTERM_I2C_STREAM_H

#include <linux/types.h>

struct i2c_client;

/**
 * struct i2c_stream - what is known of the way to a chip; for one user at a time
 * @client: the chip
 * @byte_ns: the least time from one byte of a transfer to the next; constant
 * @min_bytes: the shortest transfer that is of use to the chip; constant
 * @max_bytes: the longest that the adapter has not refused
 * @takes_long_writes: the adapter has taken 255 bytes at once, so longer transfers are tried
 */
struct i2c_stream {
	struct i2c_client *client;
	u32 byte_ns;
	unsigned int min_bytes;
	unsigned int max_bytes;
	bool takes_long_writes;
};

/* All for process context. */
int i2c_stream_init(struct i2c_stream *stream, struct i2c_client *client, unsigned int min_bytes);
unsigned int i2c_stream_room(const struct i2c_stream *stream);
int i2c_stream_write(struct i2c_stream *stream, const u8 *bytes, unsigned int count);

#endif
