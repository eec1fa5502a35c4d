// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter with a PCF8574 on the board's last eight wires. Each byte
 * reaches the pins at its own acknowledge. A pin that is written high is only
 * pulled up.
 */

#include <linux/delay.h>
#include <linux/i2c.h>

#include "board.h"

#define FIRST_WIRE	56
#define PORT_WIRES	GENMASK_ULL(63, FIRST_WIRE)

struct i2c_part {
	struct part part;
	struct i2c_adapter adapter;
	struct i2c_algorithm algorithm;
	struct i2c_adapter_quirks quirks;
	u32 functionality;
	u32 address;
	u32 bit_ns;
	/* Under the board's lock. */
	bool dead;
	u32 fail_countdown;
};

static void set_pins(struct board *board, u8 pins, ktime_t when)
{
	board_drive(board, PORT_WIRES, (u64)(u8)~pins << FIRST_WIRE, 0, when);
}

/* What the rising pins do to an LCD that has no power yet is nobody's fault. */
static void power_on(struct board *board)
{
	struct board_stats before = board->stats;

	set_pins(board, 0xff, 0);
	board->stats = before;
}

static int run_transfer(struct i2c_part *i2c, u16 address, bool read, u8 *bytes,
			unsigned int count)
{
	struct board *board = i2c->part.board;
	/* The start condition and the address come first. */
	ktime_t when = ktime_get() + 10 * i2c->bit_ns;
	unsigned int us;
	int err = 0;

	scoped_guard(raw_spinlock_irqsave, &board->lock) {
		board->stats.transfers++;
		if (i2c->dead || address != i2c->address) {
			count = 0;
			err = -ENXIO;
		} else if (i2c->fail_countdown && !--i2c->fail_countdown) {
			count /= 2;
			err = -EREMOTEIO;
		}
	}
	us = DIV_ROUND_UP((11 + 9 * count) * i2c->bit_ns, 1000);
	usleep_range(us, us + 1);

	for (unsigned int i = 0; i < count; i++) {
		guard(raw_spinlock_irqsave)(&board->lock);
		when += 9 * i2c->bit_ns;
		if (read)
			bytes[i] = board->levels >> FIRST_WIRE;
		else
			set_pins(board, bytes[i], when);
	}
	return err;
}

static int i2c_part_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages,
			 int count)
{
	int err = 0;

	for (int i = 0; !err && i < count; i++)
		err = run_transfer(adapter->algo_data, messages[i].addr,
				   messages[i].flags & I2C_M_RD, messages[i].buf,
				   messages[i].len);
	return err ?: count;
}

static int i2c_part_smbus(struct i2c_adapter *adapter, u16 address,
			  unsigned short flags, char direction, u8 command,
			  int size, union i2c_smbus_data *data)
{
	struct i2c_part *i2c = adapter->algo_data;
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };

	if (size == I2C_SMBUS_BYTE && direction == I2C_SMBUS_READ)
		return run_transfer(i2c, address, true, &data->byte, 1);
	if (size == I2C_SMBUS_BYTE)
		return run_transfer(i2c, address, false, bytes, 1);
	if (size != I2C_SMBUS_I2C_BLOCK_DATA || direction == I2C_SMBUS_READ ||
	    !(i2c->functionality & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return -EOPNOTSUPP;
	memcpy(bytes + 1, data->block + 1, data->block[0]);
	return run_transfer(i2c, address, false, bytes, 1 + data->block[0]);
}

static u32 i2c_part_functionality(struct i2c_adapter *adapter)
{
	struct i2c_part *i2c = adapter->algo_data;

	return i2c->functionality;
}

static bool i2c_part_set(struct part *part, enum board_knob knob, u32 value)
{
	struct i2c_part *i2c = container_of(part, struct i2c_part, part);

	if (knob == KNOB_I2C_DEAD)
		i2c->dead = value;
	else if (knob == KNOB_I2C_FAIL_NTH)
		i2c->fail_countdown = value;
	else if (knob == KNOB_POWER_CYCLE)
		power_on(part->board);
	else
		return false;
	return true;
}

static const struct part_ops i2c_part_ops = {
	.set = i2c_part_set,
};

int i2c_create(struct board *board, struct device_node *node)
{
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ, max_write = 0;
	struct i2c_part *i2c;

	i2c = devm_kzalloc(board->dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;
	of_property_read_u32(node, "clock-frequency", &hz);
	of_property_read_u32(node, "max-write-bytes", &max_write);
	i2c->address = 0x27;
	i2c->bit_ns = NSEC_PER_SEC / hz;
	i2c->quirks.max_write_len = max_write;

	i2c->algorithm.functionality = i2c_part_functionality;
	if (of_property_read_bool(node, "smbus-only")) {
		i2c->algorithm.smbus_xfer = i2c_part_smbus;
		i2c->functionality = I2C_FUNC_SMBUS_BYTE;
		if (max_write != 1)
			i2c->functionality |= I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	} else {
		i2c->algorithm.master_xfer = i2c_part_xfer;
		i2c->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
		i2c->adapter.quirks = &i2c->quirks;
	}
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &i2c->algorithm;
	i2c->adapter.algo_data = i2c;
	i2c->adapter.dev.parent = board->dev;
	i2c->adapter.dev.of_node = node;
	strscpy(i2c->adapter.name, "lcdterm-board", sizeof(i2c->adapter.name));

	power_on(board);
	return board_add_part(board, &i2c->part, &i2c_part_ops) ?:
	       devm_i2c_add_adapter(board->dev, &i2c->adapter);
}
