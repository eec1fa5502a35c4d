// SPDX-License-Identifier: GPL-2.0
/*
 * Shows frames on an HD44780. A copy of the glass is kept, so that a frame
 * costs only the cells that differ.
 */

#include <linux/delay.h>
#include <linux/string.h>

#include "hd44780.h"
#include "instructions.h"
#include "repair.h"

static int hd44780_reset(struct display *display)
{
	struct hd44780 *lcd = lcd_of(display);

	msleep(lcd->power_on_ms);
	lcd->bus->ops->prepare(lcd->bus);
	for (unsigned int chip = 0; chip < lcd->chips; chip++) {
		hd44780_wake(lcd, chip);
		hd44780_set_modes(lcd, chip);
	}
	memset(lcd->glass, -1, sizeof(lcd->glass));
	memset(lcd->cgram, -1, sizeof(lcd->cgram));
	lcd->unproven = lcd->trust_reads;
	return hd44780_flush(lcd, 0);
}

static void show_cell(struct hd44780 *lcd, unsigned int cell, u8 code)
{
	if (lcd->glass[cell] != code)
		hd44780_store(lcd, hd44780_cell(lcd, cell), code);
	lcd->glass[cell] = code;
}

static void load_glyph(struct hd44780 *lcd, unsigned int slot)
{
	const u8 *rows = lcd->charset.rows[slot];

	for (unsigned int chip = 0; chip < lcd->chips; chip++)
		for (unsigned int row = 0; row < GLYPH_ROWS; row++)
			if (lcd->cgram[slot][row] != rows[row])
				hd44780_store(lcd, hd44780_dots(chip, slot, row), rows[row]);
	for (unsigned int row = 0; row < GLYPH_ROWS; row++)
		lcd->cgram[slot][row] = rows[row];
}

static bool is_slot_in(int code, u8 slots)
{
	return code >= 0 && code < CHARSET_SLOTS && slots & BIT(code);
}

/*
 * Loads the glyphs in use. A slot that changes hands is first taken off the
 * glass, or its old cells would show the new glyph for a moment. A cell whose
 * code is unknown may be one of them.
 */
static void show_glyphs(struct hd44780 *lcd)
{
	const struct charset *charset = &lcd->charset;

	for (unsigned int i = 0; charset->reassigned && i < cell_count(lcd); i++)
		if (lcd->glass[i] < 0 || is_slot_in(lcd->glass[i], charset->reassigned))
			show_cell(lcd, i, is_slot_in(charset->codes[i], charset->reassigned) ?
					  ' ' : charset->codes[i]);
	for (unsigned int slot = 0; slot < CHARSET_SLOTS; slot++)
		if (charset->used & BIT(slot))
			load_glyph(lcd, slot);
}

static int hd44780_show(struct display *display, const struct frame *frame)
{
	struct hd44780 *lcd = lcd_of(display);
	int err = 0;

	hd44780_update_contrast(lcd);
	charset_set_rom(&lcd->charset, READ_ONCE(display->rom));
	charset_encode(&lcd->charset, frame, cell_count(lcd));
	show_glyphs(lcd);
	show_cell(lcd, frame->first, lcd->charset.codes[frame->first]);
	for (unsigned int i = 0; i < cell_count(lcd); i++) {
		if (READ_ONCE(display->hurry)) {
			err = hd44780_flush(lcd, 0);
			if (err)
				return err;
			return 1;
		}
		show_cell(lcd, i, lcd->charset.codes[i]);
	}
	if (lcd->unproven && !hd44780_reads_back(lcd))
		err = DISPLAY_MISREAD;
	lcd->unproven = false;
	hd44780_show_cursor(lcd, frame);
	return hd44780_flush(lcd, err);
}

const struct display_ops hd44780_ops = {
	.reset = hd44780_reset,
	.show = hd44780_show,
	.repair = hd44780_repair,
};
