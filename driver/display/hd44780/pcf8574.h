/* SPDX-License-Identifier: GPL-2.0 */
/* The I2C port expander of an LCD backpack, as a player of pin states. */
#ifndef LCDTERM_HD44780_PCF8574_H
#define LCDTERM_HD44780_PCF8574_H

#include <linux/mutex.h>

/* Enough for every cell and glyph of a 20x4 at 1 MHz. */
#define PCF8574_QUEUE_BYTES	2048

/**
 * struct pcf8574 - an I2C port expander, fed with a queue of pin states
 * @client: its device
 * @byte_ns: the least time from one state of a transfer to the next
 * @max_transfer: states that the adapter can send at once
 * @takes_long_writes: the adapter has taken 255 states at once, so longer transfers are tried
 * @inputs: pins that may read low because something else drives them
 * @length: states in @queue; like @error, for one user at a time
 * @error: the first error; nothing more is sent until pcf8574_recover()
 * @lock: guards the chip, @sent and @held, which pcf8574_hold() also uses
 * @sent: the last state sent
 * @held: pins that are high in every state
 * @queue: states not yet sent
 */
struct pcf8574 {
	struct i2c_client *client;
	u32 byte_ns;
	unsigned int max_transfer;
	bool takes_long_writes;
	u8 inputs;
	unsigned int length;
	int error;
	struct mutex lock;
	u8 sent;
	u8 held;
	u8 queue[PCF8574_QUEUE_BYTES];
};

/* All for process context. */
int pcf8574_init(struct pcf8574 *port, struct i2c_client *client, u8 inputs);
void pcf8574_queue(struct pcf8574 *port, u8 pins);
void pcf8574_send(struct pcf8574 *port);
u8 pcf8574_read(struct pcf8574 *port);
u8 pcf8574_recover(struct pcf8574 *port);
int pcf8574_hold(struct pcf8574 *port, u8 mask, bool high);

#endif
