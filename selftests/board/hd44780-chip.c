// SPDX-License-Identifier: GPL-2.0
/* The registers, memories and instructions of an HD44780. */

#include "hd44780-chip.h"

/* In tenths of an oscillator cycle: 37 us, 5.6 us and 1.52 ms at 270 kHz. */
#define EXECUTE_TENTHS	100
#define SETTLE_TENTHS	15
#define HOME_TENTHS	4104

#define POWER_ON_NS	40000000
#define WS0010_POWER_ON_NS	500000000
#define WS0010_HOME_NS		6200000
/* The longest that any vendor allows: for an instruction, and for the supply to start. */
#define WS0010_EXECUTE_NS	600000
#define WS0010_SUPPLY_NS	10000000
static const u32 first_waits_ns[] = { 4100000, 100000 };

static u32 duration_ns(const struct lcd_chip *chip, u32 tenths)
{
	if (chip->ws0010 && tenths == HOME_TENTHS)
		return WS0010_HOME_NS;
	if (chip->ws0010 && tenths == EXECUTE_TENTHS)
		return WS0010_EXECUTE_NS;
	return tenths * 100000 / chip->oscillator_khz;
}

static void stay_busy(struct lcd_chip *chip, ktime_t now, u32 tenths, bool data)
{
	chip->flag_falls = now + duration_ns(chip, tenths);
	chip->ready = chip->flag_falls +
		      (data ? duration_ns(chip, SETTLE_TENTHS) : 0);
}

static unsigned int line_length(const struct lcd_chip *chip)
{
	return chip->two_lines ? 40 : 80;
}

static u8 *addressed(struct lcd_chip *chip)
{
	return chip->counter_in_cgram ? &chip->cgram[chip->counter % 64] :
					&chip->ddram[chip->counter % 128];
}

static void step_counter(struct lcd_chip *chip, bool back)
{
	u8 end_of_first = chip->two_lines ? 0x27 : 0x4f;
	u8 end_of_last = chip->two_lines ? 0x67 : 0x4f;
	u8 at = chip->counter;

	if (chip->counter_in_cgram)
		chip->counter = (at + (back ? 63 : 1)) % 64;
	else if (back)
		chip->counter = !at ? end_of_last :
				chip->two_lines && at == 0x40 ? end_of_first : at - 1;
	else
		chip->counter = at == end_of_last ? 0 :
				at == end_of_first ? 0x40 : (at + 1) % 128;
}

static void shift_display(struct lcd_chip *chip, bool right)
{
	chip->shift = (chip->shift + (right ? 79 : 1)) % 80;
}

static void set_counter(struct lcd_chip *chip, u8 address, bool in_cgram)
{
	chip->counter = address;
	chip->counter_in_cgram = in_cgram;
	chip->output = *addressed(chip);
}

static u32 run_instruction(struct lcd_chip *chip, u8 code)
{
	chip->stats->instructions++;

	switch (fls(code)) {
	case 8:
		set_counter(chip, code & 0x7f, false);
		break;
	case 7:
		set_counter(chip, code & 0x3f, true);
		break;
	case 6:
		/* Only its five zeros get a WS0010 out of 4-bit mode. */
		chip->eight_bits = code & 0x10 && (chip->eight_bits || !chip->ws0010);
		chip->two_lines = code & 0x08;
		chip->tall_font = code & 0x04;
		break;
	case 5:
		chip->stats->oled_instructions += code == 0x17;
		if (chip->ws0010 && (code & 0x03) == 0x03) {
			chip->graphics = code & 0x08;
			chip->supply_off = !(code & 0x04);
		} else if (code & 0x08) {
			shift_display(chip, code & 0x04);
		} else {
			step_counter(chip, !(code & 0x04));
		}
		break;
	case 4:
		chip->on = code & 0x04;
		chip->underline = code & 0x02;
		chip->block = code & 0x01;
		break;
	case 3:
		chip->decrement = !(code & 0x02);
		chip->shift_on_write = code & 0x01;
		break;
	case 2:
		chip->shift = 0;
		set_counter(chip, 0, false);
		return HOME_TENTHS;
	case 1:
		chip->stats->clears++;
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->shift = 0;
		chip->decrement = false;
		if (!chip->clear_keeps_address)
			set_counter(chip, 0, false);
		return HOME_TENTHS;
	}
	return EXECUTE_TENTHS;
}

static u32 store(struct lcd_chip *chip, u8 value, ktime_t now)
{
	chip->stats->data_writes++;
	chip->stats->latched_ns = now;
	if (value == chip->watched_code)
		chip->stats->watched_ns = now;
	if (chip->counter_in_cgram && memchr(chip->ddram, chip->counter / 8, sizeof(chip->ddram)))
		chip->stats->visible_glyph_writes++;
	/* Graphics have a memory of their own. */
	if (!chip->graphics)
		*addressed(chip) = value;
	/* A read that sets no address first gets this stale value. */
	chip->output = value;
	if (chip->shift_on_write && !chip->counter_in_cgram)
		shift_display(chip, chip->decrement);
	step_counter(chip, chip->decrement);
	return EXECUTE_TENTHS;
}

void lcd_chip_stray_instruction(struct lcd_chip *chip, u8 code)
{
	run_instruction(chip, code);
}

/* E has fallen on a write, with DB0-DB7 at @pins. */
void lcd_chip_latch(struct lcd_chip *chip, bool data, u8 pins, ktime_t now)
{
	chip->zero_nibbles = data || pins >> 4 ? 0 : chip->zero_nibbles + 1;
	if (chip->ws0010 && chip->zero_nibbles >= 5) {
		chip->eight_bits = true;
		chip->second_half = false;
		return;
	}
	if (!chip->eight_bits) {
		chip->second_half = !chip->second_half;
		if (chip->second_half) {
			chip->first_half = pins & 0xf0;
			return;
		}
		pins = chip->first_half | pins >> 4;
	}
	stay_busy(chip, now, data ? store(chip, pins, now) :
				    run_instruction(chip, pins), data);
	/* The busy flag knows nothing of the supply. */
	if (chip->ws0010 && !data && pins == 0x17)
		chip->ready = now + WS0010_SUPPLY_NS;

	if (chip->writes_since_power_on < ARRAY_SIZE(first_waits_ns)) {
		ktime_t end = now + first_waits_ns[chip->writes_since_power_on++];

		chip->ready = max(chip->ready, end);
	}
}

/* What the chip puts on DB0-DB7 while E is high on a read. */
u8 lcd_chip_peek(const struct lcd_chip *chip, bool data, ktime_t now)
{
	u8 value = data ? chip->output :
			  chip->counter | (now < chip->flag_falls ? 0x80 : 0);

	return chip->second_half ? value << 4 : value;
}

void lcd_chip_end_read(struct lcd_chip *chip, bool data, ktime_t now)
{
	if (!chip->eight_bits) {
		chip->second_half = !chip->second_half;
		if (chip->second_half)
			return;
	}
	if (!data)
		return;
	step_counter(chip, chip->decrement);
	chip->output = *addressed(chip);
	stay_busy(chip, now, EXECUTE_TENTHS, true);
}

/* The DDRAM address shown at @place of @line, or -1 if that is not driven. */
int lcd_chip_address_at(const struct lcd_chip *chip, unsigned int line,
			unsigned int place)
{
	if (!chip->on || (line && !chip->two_lines))
		return -1;
	return line * 0x40 + (place + chip->shift) % line_length(chip);
}

void lcd_chip_power_on(struct lcd_chip *chip, ktime_t now)
{
	*chip = (struct lcd_chip){
		.stats = chip->stats,
		.oscillator_khz = chip->oscillator_khz,
		.clear_keeps_address = chip->clear_keeps_address,
		.ws0010 = chip->ws0010,
	};
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	for (unsigned int i = 0; i < sizeof(chip->cgram); i++)
		chip->cgram[i] = i * 37 + 11;
	chip->eight_bits = true;
	chip->flag_falls = now + (chip->ws0010 ? WS0010_POWER_ON_NS : POWER_ON_NS);
	chip->ready = chip->flag_falls;
}

/* As another driver might have left it: every mode wrong. */
void lcd_chip_warm_start(struct lcd_chip *chip, bool eight_bits)
{
	lcd_chip_power_on(chip, -WS0010_POWER_ON_NS);
	chip->writes_since_power_on = ARRAY_SIZE(first_waits_ns);
	memset(chip->ddram, '%', sizeof(chip->ddram));
	set_counter(chip, 9, true);
	chip->eight_bits = eight_bits;
	chip->shift = 5;
	chip->decrement = true;
	chip->shift_on_write = true;
	chip->on = true;
	chip->block = true;
	chip->graphics = chip->ws0010;
	chip->supply_off = chip->ws0010;
}
