// SPDX-License-Identifier: GPL-2.0
/*
 * Long writes to an I2C chip. Some adapters speak only SMBus, and some have a
 * limit that they do not declare, so the longest transfer is learnt by trying.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "i2c-stream.h"

#define CLOCKS_PER_BYTE	9
/* The CP2112's driver cuts a length to eight bits, sends that much, and reports success. */
#define TRUSTED_BYTES	255U

/* On the wire, an SMBus command byte is like any other. */
static int transfer(struct i2c_client *client, const u8 *bytes, unsigned int count)
{
	int sent;

	if (count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		sent = i2c_master_send(client, bytes, count);
		if (sent < 0)
			return sent;
		return sent == count ? 0 : -EIO;
	}
	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, bytes[0], count - 1, bytes + 1);
	return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);
}

/* With these an adapter turns a transfer down before it has sent any of it. */
static bool is_refusal(int err)
{
	return err == -EINVAL || err == -EOPNOTSUPP || err == -EMSGSIZE || err == -E2BIG;
}

/* The most bytes that the next write may have. */
unsigned int i2c_stream_room(const struct i2c_stream *stream)
{
	if (!stream->takes_long_writes)
		return min(stream->max_bytes, TRUSTED_BYTES);
	return stream->max_bytes;
}

/* Returns @count or an errno; or 0 if nothing was sent, and there is less room now. */
int i2c_stream_write(struct i2c_stream *stream, const u8 *bytes, unsigned int count)
{
	int err = transfer(stream->client, bytes, count);

	if (is_refusal(err) && count > stream->min_bytes) {
		stream->max_bytes = max(count / 2, stream->min_bytes);
		return 0;
	}
	if (err)
		return err;
	stream->takes_long_writes |= count == TRUSTED_BYTES;
	return count;
}

static unsigned int longest_transfer(struct i2c_adapter *adapter)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	unsigned int limit = 1;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		limit = U16_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		limit = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		limit = 2;
	return quirks ? min_not_zero(limit, (unsigned int)quirks->max_write_len) : limit;
}

/* The LCD's waits are counted in bytes, so a bus must never be taken for slower than it is. */
static u32 fastest_clock_hz(struct i2c_client *client)
{
	struct i2c_adapter *root = client->adapter;
	u32 half_period_us = 0, hz = 0;

	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);

	/* i2c-gpio goes by a property of its own alone, and by 100 kHz without it. */
	device_property_read_u32(&root->dev, "i2c-gpio,delay-us", &half_period_us);
	if (half_period_us)
		return DIV_ROUND_UP(USEC_PER_SEC / 2, half_period_us);
	if (device_property_match_string(&root->dev, "compatible", "i2c-gpio") >= 0)
		return I2C_MAX_STANDARD_MODE_FREQ;

	device_property_read_u32(&root->dev, "clock-frequency", &hz);
	if (hz)
		return hz;
	dev_info(&client->dev,
		 "the adapter has no clock-frequency: allowing for 1 MHz, which slows updates\n");
	return I2C_MAX_FAST_MODE_PLUS_FREQ;
}

int i2c_stream_init(struct i2c_stream *stream, struct i2c_client *client, unsigned int min_bytes)
{
	stream->client = client;
	stream->min_bytes = min_bytes;
	stream->max_bytes = longest_transfer(client->adapter);
	if (stream->max_bytes < min_bytes)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot send %u bytes at once\n", min_bytes);
	stream->byte_ns = NSEC_PER_SEC / max(fastest_clock_hz(client), 1000U) * CLOCKS_PER_BYTE;
	return 0;
}
