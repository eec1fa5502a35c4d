// SPDX-License-Identifier: GPL-2.0
/*
 * Each byte written to a PCF8574 reaches its pins at that byte's acknowledge,
 * so one transfer can play a whole waveform. Splitting a transfer only ever
 * stretches it.
 */

#include <linux/cleanup.h>
#include <linux/i2c.h>

#include "pcf8574.h"

#define CLOCKS_PER_BYTE	9

static int transfer(struct pcf8574 *port, const u8 *states, unsigned int count)
{
	struct i2c_client *client = port->client;
	int sent;

	if (count == 1)
		return i2c_smbus_write_byte(client, states[0]);
	/* The chip has no registers: a command byte is one more state. */
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_smbus_write_i2c_block_data(client, states[0], count - 1,
						      states + 1);
	sent = i2c_master_send(client, states, count);
	return sent < 0 ? sent : sent == count ? 0 : -EIO;
}

void pcf8574_send(struct pcf8574 *port)
{
	unsigned int done = 0;

	guard(mutex)(&port->lock);
	for (unsigned int i = 0; i < port->length; i++)
		port->queue[i] |= port->held;

	while (!port->error && done < port->length) {
		unsigned int count = min(port->length - done, port->max_transfer);

		port->error = transfer(port, port->queue + done, count);
		done += count;
		port->sent = port->queue[done - 1];
	}
	port->length = 0;
}

void pcf8574_queue(struct pcf8574 *port, u8 pins)
{
	if (port->length == PCF8574_QUEUE_BYTES)
		pcf8574_send(port);
	port->queue[port->length++] = pins;
}

/* Sends the queue, then reads the pins. Returns 0 after an error. */
u8 pcf8574_read(struct pcf8574 *port)
{
	int pins;

	pcf8574_send(port);
	if (port->error)
		return 0;
	pins = i2c_smbus_read_byte(port->client);
	if (pins < 0)
		port->error = pins;
	return max(pins, 0);
}

/* Forgets any error, and returns the pins as they have been left. */
u8 pcf8574_recover(struct pcf8574 *port)
{
	port->error = 0;
	port->length = 0;
	return pcf8574_read(port);
}

/* Sets pins that the queue leaves low, and leaves the others as they are. */
int pcf8574_hold(struct pcf8574 *port, u8 mask, bool high)
{
	int pins;

	guard(mutex)(&port->lock);
	port->held = high ? mask : 0;

	/* The chip may have lost power, or part of a transfer. */
	pins = i2c_smbus_read_byte(port->client);
	if (pins < 0)
		return pins;
	if ((pins ^ port->sent) & ~(mask | port->inputs))
		port->sent = pins | port->inputs;
	port->sent = (port->sent & ~mask) | port->held;
	return transfer(port, &port->sent, 1);
}

static unsigned int longest_transfer(struct i2c_adapter *adapter)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	unsigned int limit = 1;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		limit = PCF8574_QUEUE_BYTES;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		limit = 1 + I2C_SMBUS_BLOCK_MAX;
	return quirks ? min_not_zero(limit, (unsigned int)quirks->max_write_len) : limit;
}

int pcf8574_init(struct pcf8574 *port, struct i2c_client *client, u8 inputs)
{
	struct i2c_adapter *root = client->adapter;
	struct i2c_timings timings = {};
	int pins;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C) &&
	    !i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter can neither send nor receive single bytes\n");
	pins = i2c_smbus_read_byte(client);
	if (pins < 0)
		return dev_err_probe(&client->dev, pins,
				     "no PCF8574 answers at 0x%02x: check reg (usually 0x27 or 0x3f), power, SDA and SCL\n",
				     client->addr);

	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);
	i2c_parse_fw_timings(&root->dev, &timings, true);
	port->client = client;
	port->sent = pins | inputs;
	port->inputs = inputs;
	port->byte_ns = NSEC_PER_SEC / max(timings.bus_freq_hz, 1000U) * CLOCKS_PER_BYTE;
	port->max_transfer = longest_transfer(client->adapter);
	mutex_init(&port->lock);
	return 0;
}
