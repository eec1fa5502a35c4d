// SPDX-License-Identifier: GPL-2.0
/*
 * The HD44780's instruction set. A copy of the glass is kept, so that a frame
 * costs only the cells that differ. Clear is never sent: it is slow, it
 * blinks, and clones disagree on what it does to the address.
 */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "hd44780.h"

#define RETURN_HOME		0x02
#define ENTRY_MODE_INCREMENT	0x06
#define DISPLAY_CONTROL		0x08
#define  DISPLAY_ON		0x04
#define  CURSOR_ON		0x02
#define  BLINK_ON		0x01
#define FUNCTION_SET		0x20
#define  EIGHT_BITS		0x10
#define  TWO_LINES		0x08
#define SET_CGRAM_ADDRESS	0x40
#define SET_DDRAM_ADDRESS	0x80
#define  SECOND_LINE		0x40

#define T_WAKE_FIRST_NS		4100000U
#define T_WAKE_NEXT_NS		100000U
#define WS0010_SYNC_NIBBLES	5

/* A byte of a controller's memory. @address is the instruction that selects it. */
struct place {
	unsigned int chip;
	u8 address;
};

static struct place place_of_cell(const struct hd44780 *lcd, unsigned int cell)
{
	unsigned int width = lcd->display.cols >> lcd->split;
	unsigned int row = cell / width, col = cell % width;
	struct place place = {
		.address = SET_DDRAM_ADDRESS | (row % 2 * SECOND_LINE + col),
	};

	if (lcd->chips > 1)
		place.chip = row / 2;
	else
		place.address += row / 2 * width;
	return place;
}

static struct place place_of_dots(unsigned int chip, unsigned int slot,
				  unsigned int row)
{
	return (struct place){ chip, SET_CGRAM_ADDRESS | (slot * GLYPH_ROWS + row) };
}

static unsigned int flags_for(const struct hd44780 *lcd, unsigned int chip)
{
	return (chip ? HD44780_SECOND : 0) | (lcd->trust_reads ? HD44780_POLL : 0);
}

static void send_instruction(struct hd44780 *lcd, unsigned int chip, u8 code)
{
	lcd->bus->ops->write(lcd->bus, code, flags_for(lcd, chip),
			     code == RETURN_HOME ? lcd->home_ns : lcd->execution_ns);
}

static void seek(struct hd44780 *lcd, struct place place)
{
	if (lcd->address[place.chip] != place.address)
		send_instruction(lcd, place.chip, place.address);
	lcd->address[place.chip] = place.address;
}

/* Where the counter jumps at the end of a line, count it as unknown. */
static void advance(struct hd44780 *lcd, struct place place)
{
	lcd->address[place.chip] = (place.address + 1) % SECOND_LINE ?
				   place.address + 1 : -1;
}

static void store(struct hd44780 *lcd, struct place place, u8 value)
{
	seek(lcd, place);
	lcd->bus->ops->write(lcd->bus, value,
			     flags_for(lcd, place.chip) | HD44780_DATA,
			     lcd->execution_ns);
	advance(lcd, place);
}

/* The first of a run of reads must follow a forget_addresses(). */
static u8 fetch(struct hd44780 *lcd, struct place place)
{
	seek(lcd, place);
	advance(lcd, place);
	return lcd->bus->ops->read(lcd->bus, flags_for(lcd, place.chip) | HD44780_DATA,
				   lcd->execution_ns);
}

/* Data can be read only after an address, and written only after one again. */
static void forget_addresses(struct hd44780 *lcd)
{
	memset(lcd->address, -1, sizeof(lcd->address));
}

static void set_control(struct hd44780 *lcd, unsigned int chip, u8 control)
{
	if (control != lcd->control[chip])
		send_instruction(lcd, chip, control);
	lcd->control[chip] = control;
}

static int flush(struct hd44780 *lcd, int err)
{
	err = lcd->bus->ops->flush(lcd->bus) ?: err;
	if (err == DISPLAY_STUCK_BUSY || err == DISPLAY_MISREAD)
		lcd->trust_reads = false;
	return err;
}

/* The busy flag cannot be read yet, so these waits allow for a slow clone. */
static void send_nibble(struct hd44780 *lcd, unsigned int chip, u8 code,
			u32 least_ns)
{
	lcd->bus->ops->write(lcd->bus, code,
			     (chip ? HD44780_SECOND : 0) | HD44780_NIBBLE,
			     max3(least_ns, T_WAKE_NEXT_NS, 2 * lcd->execution_ns));
}

/*
 * Three "8 bits" nibbles reach 8-bit mode from any state. If half a byte was
 * pending, the first completes it, at worst to a Home.
 */
static void find_phase(struct hd44780 *lcd, unsigned int chip)
{
	bool zeros = lcd->ws0010 && !lcd->bus->eight_bits;
	u8 code = zeros ? 0 : FUNCTION_SET | EIGHT_BITS;

	send_nibble(lcd, chip, code, max(T_WAKE_FIRST_NS, lcd->home_ns));
	for (int i = 1; i < (zeros ? WS0010_SYNC_NIBBLES : 3); i++)
		send_nibble(lcd, chip, code, 0);
	if (!lcd->bus->eight_bits)
		send_nibble(lcd, chip, FUNCTION_SET, 0);
}

static void set_modes(struct hd44780 *lcd, unsigned int chip)
{
	bool two_lines = lcd->display.rows > 1 || lcd->split;

	send_instruction(lcd, chip, FUNCTION_SET | (two_lines ? TWO_LINES : 0) |
				    (lcd->bus->eight_bits ? EIGHT_BITS : 0));
	send_instruction(lcd, chip, ENTRY_MODE_INCREMENT);
	/* Home undoes a display shift. */
	send_instruction(lcd, chip, RETURN_HOME);
	lcd->address[chip] = SET_DDRAM_ADDRESS;
	lcd->control[chip] = 0;
}

static struct hd44780 *lcd_of(struct display *display)
{
	return container_of(display, struct hd44780, display);
}

static int hd44780_reset(struct display *display)
{
	struct hd44780 *lcd = lcd_of(display);

	msleep(lcd->power_on_ms);
	if (lcd->bus->ops->prepare)
		lcd->bus->ops->prepare(lcd->bus);
	for (unsigned int chip = 0; chip < lcd->chips; chip++) {
		find_phase(lcd, chip);
		set_modes(lcd, chip);
	}
	memset(lcd->glass, -1, sizeof(lcd->glass));
	memset(lcd->cgram, -1, sizeof(lcd->cgram));
	lcd->unproven = lcd->trust_reads;
	return flush(lcd, 0);
}

static unsigned int cell_count(const struct hd44780 *lcd)
{
	return lcd->display.cols * lcd->display.rows;
}

/* A busy flag is only to be trusted if data comes back right too. */
static int prove_reads(struct hd44780 *lcd)
{
	int err = 0;

	lcd->unproven = false;
	forget_addresses(lcd);
	for (unsigned int i = 0; !err && i < lcd->display.cols; i++)
		if (fetch(lcd, place_of_cell(lcd, i)) != lcd->glass[i])
			err = DISPLAY_MISREAD;
	forget_addresses(lcd);
	return err;
}

static void show_cursor(struct hd44780 *lcd, const struct frame *frame)
{
	struct place cursor = place_of_cell(lcd, frame->cursor);
	u8 shape = (frame->underline ? CURSOR_ON : 0) | (frame->block ? BLINK_ON : 0);

	/* Even for a hidden cursor: the next key then needs no address. */
	seek(lcd, cursor);
	for (unsigned int chip = 0; chip < lcd->chips; chip++)
		set_control(lcd, chip, DISPLAY_CONTROL | (frame->dark ? 0 : DISPLAY_ON) |
				       (chip == cursor.chip ? shape : 0));
}

static void show_cell(struct hd44780 *lcd, unsigned int cell, u8 code)
{
	if (lcd->glass[cell] != code)
		store(lcd, place_of_cell(lcd, cell), code);
	lcd->glass[cell] = code;
}

static void load_glyph(struct hd44780 *lcd, unsigned int slot)
{
	const u8 *rows = lcd->charset.rows[slot];

	for (unsigned int chip = 0; chip < lcd->chips; chip++)
		for (unsigned int row = 0; row < GLYPH_ROWS; row++)
			if (lcd->cgram[slot][row] != rows[row])
				store(lcd, place_of_dots(chip, slot, row), rows[row]);
	for (unsigned int row = 0; row < GLYPH_ROWS; row++)
		lcd->cgram[slot][row] = rows[row];
}

static bool is_slot_in(int code, u8 slots)
{
	return code >= 0 && code < CHARSET_SLOTS && slots & BIT(code);
}

/* A slot leaves the glass before it changes hands, so no cell shows a stranger. */
static void show_glyphs(struct hd44780 *lcd)
{
	const struct charset *charset = &lcd->charset;

	for (unsigned int i = 0; charset->reassigned && i < cell_count(lcd); i++)
		if (is_slot_in(lcd->glass[i], charset->reassigned))
			show_cell(lcd, i, is_slot_in(charset->codes[i], charset->used) ?
					  ' ' : charset->codes[i]);
	for (unsigned int slot = 0; slot < CHARSET_SLOTS; slot++)
		if (charset->used & BIT(slot))
			load_glyph(lcd, slot);
}

static int hd44780_show(struct display *display, const struct frame *frame)
{
	struct hd44780 *lcd = lcd_of(display);
	int err = 0;

	charset_encode(&lcd->charset, frame, cell_count(lcd));
	show_glyphs(lcd);
	for (unsigned int i = 0; i < cell_count(lcd); i++)
		show_cell(lcd, i, lcd->charset.codes[i]);
	if (lcd->unproven)
		err = prove_reads(lcd);
	show_cursor(lcd, frame);
	return flush(lcd, err);
}

const struct display_ops hd44780_ops = {
	.reset = hd44780_reset,
	.show = hd44780_show,
};
