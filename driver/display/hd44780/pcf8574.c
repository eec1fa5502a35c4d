// SPDX-License-Identifier: GPL-2.0
/*
 * Each byte written to a PCF8574 reaches its pins at that byte's acknowledge,
 * so one transfer can play a whole waveform. Splitting a transfer only ever
 * stretches it.
 */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "pcf8574.h"

#define CLOCKS_PER_BYTE	9
/* The CP2112's driver cuts a length to eight bits, sends that much, and reports success. */
#define TRUSTED_BYTES	255U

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
	if (sent < 0)
		return sent;
	return sent == count ? 0 : -EIO;
}

/* With these an adapter turns a transfer down before it has sent any of it. */
static bool is_refusal(int err)
{
	return err == -EINVAL || err == -EOPNOTSUPP || err == -EMSGSIZE || err == -E2BIG;
}

/* Not every adapter declares its limit, so it is learnt. Returns the states sent. */
static unsigned int send_some(struct pcf8574 *port, const u8 *states, unsigned int count)
{
	int err;

	count = min(count, port->max_transfer);
	if (!port->takes_long_writes)
		count = min(count, TRUSTED_BYTES);

	err = transfer(port, states, count);
	if (is_refusal(err) && count > 1) {
		port->max_transfer = count / 2;
		return 0;
	}
	port->takes_long_writes |= !err && count == TRUSTED_BYTES;
	port->error = err;
	port->sent = states[count - 1];
	return count;
}

void pcf8574_send(struct pcf8574 *port)
{
	unsigned int done = 0;

	guard(mutex)(&port->lock);
	for (unsigned int i = 0; i < port->length; i++)
		port->queue[i] |= port->held;

	while (!port->error && done < port->length)
		done += send_some(port, port->queue + done, port->length - done);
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

/* Keeps the pins of @mask, which queued states leave low, at a level from now on. */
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

int pcf8574_init(struct pcf8574 *port, struct i2c_client *client, u8 inputs)
{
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

	port->client = client;
	port->sent = pins | inputs;
	port->inputs = inputs;
	port->byte_ns = NSEC_PER_SEC / max(fastest_clock_hz(client), 1000U) * CLOCKS_PER_BYTE;
	port->max_transfer = longest_transfer(client->adapter);
	mutex_init(&port->lock);
	return 0;
}
