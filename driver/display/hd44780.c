// SPDX-License-Identifier: GPL-2.0
/*
 * The HD44780's instruction set. A copy of the glass is kept, so that a frame
 * costs only the cells that differ. Clear is never sent: it is slow, it
 * blinks, and clones disagree on what it does to the address.
 */

#include <linux/delay.h>
#include <linux/device.h>

#include "../property.h"
#include "hd44780.h"

#define RETURN_HOME		0x02
#define ENTRY_MODE_INCREMENT	0x06
#define DISPLAY_CONTROL		0x08
#define  DISPLAY_ON		0x04
#define  CURSOR_ON		0x02
#define FUNCTION_SET		0x20
#define  EIGHT_BITS		0x10
#define  TWO_LINES		0x08
#define SET_DDRAM_ADDRESS	0x80
#define  SECOND_LINE		0x40

/* With the slowest oscillator in the datasheet, 190 kHz. */
#define T_EXEC_NS		52700
#define T_ADD_NS		7900
#define T_HOME_NS		2170000
#define T_POWER_ON_MS		40
#define T_WAKE_FIRST_NS		4100000
#define T_WAKE_NEXT_NS		100000

static void send_instruction(struct hd44780 *lcd, u8 instruction)
{
	lcd->bus->write(lcd, instruction, 0, T_EXEC_NS);
}

static void seek(struct hd44780 *lcd, unsigned int cell)
{
	unsigned int cols = lcd->display.cols;
	int address = cell / cols * SECOND_LINE + cell % cols;

	if (address != lcd->address)
		send_instruction(lcd, SET_DDRAM_ADDRESS | address);
	lcd->address = address;
}

static void set_control(struct hd44780 *lcd, u8 control)
{
	if (control != lcd->control)
		send_instruction(lcd, control);
	lcd->control = control;
}

/*
 * Three "8 bits" nibbles reach 8-bit mode from any state. If half a byte was
 * pending, the first completes it, at worst to a Home.
 */
static void synchronise(struct hd44780 *lcd)
{
	const u8 wake = FUNCTION_SET | EIGHT_BITS;

	lcd->bus->write(lcd, wake, HD44780_NIBBLE, T_WAKE_FIRST_NS);
	lcd->bus->write(lcd, wake, HD44780_NIBBLE, T_WAKE_NEXT_NS);
	lcd->bus->write(lcd, wake, HD44780_NIBBLE, T_WAKE_NEXT_NS);
	lcd->bus->write(lcd, FUNCTION_SET, HD44780_NIBBLE, T_WAKE_NEXT_NS);
	send_instruction(lcd, FUNCTION_SET | TWO_LINES);
	send_instruction(lcd, ENTRY_MODE_INCREMENT);
	/* Home also undoes a display shift. */
	lcd->bus->write(lcd, RETURN_HOME, 0, T_HOME_NS);
}

static int hd44780_reset(struct display *display)
{
	struct hd44780 *lcd = container_of(display, struct hd44780, display);

	msleep(T_POWER_ON_MS);
	synchronise(lcd);
	lcd->address = -1;
	lcd->control = 0;
	memset(lcd->glass, -1, sizeof(lcd->glass));
	return 0;
}

static int hd44780_show(struct display *display, const struct frame *frame)
{
	struct hd44780 *lcd = container_of(display, struct hd44780, display);

	for (unsigned int i = 0; i < display->cols * display->rows; i++) {
		u8 code = frame->cells[i];

		if (lcd->glass[i] == code)
			continue;
		seek(lcd, i);
		lcd->bus->write(lcd, code, HD44780_DATA, T_EXEC_NS + T_ADD_NS);
		lcd->glass[i] = code;
		lcd->address++;
	}

	/* Even for a hidden cursor: the next key then needs no address. */
	seek(lcd, frame->cursor);
	set_control(lcd, DISPLAY_CONTROL | DISPLAY_ON |
			 (frame->underline ? CURSOR_ON : 0));
	return 0;
}

static const struct display_ops hd44780_ops = {
	.reset = hd44780_reset,
	.show = hd44780_show,
};

int hd44780_init(struct hd44780 *lcd, struct device *dev,
		 const struct hd44780_bus *bus)
{
	struct display *display = &lcd->display;
	int err;

	display->dev = dev;
	display->ops = &hd44780_ops;
	lcd->bus = bus;

	err = property_u32(dev, "display-width-chars", 1, 40, &display->cols);
	if (err)
		return err;
	return property_u32(dev, "display-height-chars", 2, 2, &display->rows);
}
