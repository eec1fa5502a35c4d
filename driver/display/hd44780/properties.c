// SPDX-License-Identifier: GPL-2.0
/* Which HD44780 module a node describes: its size, its kind and its waits. */

#include <linux/device.h>
#include <linux/property.h>

#include "lib/property.h"
#include "hd44780.h"

#define ST7032_CONTRAST_3V3	32
#define ST7032_CONTRAST_5V	19
#define ST7032_FOLLOWER_GAIN	4

static const struct {
	u32 execution_ns;
	u32 home_ns;
	u32 power_on_ms;
} usual_waits[] = {
	/* With the slowest oscillator in the datasheet, 190 kHz. */
	[HD44780] = { 52640, 2170000, 40 },
	/* The datasheet gives no time for most instructions; this is Newhaven's. */
	[WS0010] = { 600000, 6200000, 500 },
	/* Data takes 43 us and Home 1.53 ms at 270 kHz. These are the same at 190 kHz. */
	[AIP31068] = { 61200, 2180000, 50 },
	/*
	 * The longest time in the datasheet is 26.3 us, at 380 kHz. Two bytes at 400 kHz
	 * take 45 us, so a margin down to 225 kHz costs nothing.
	 */
	[ST7032] = { 45000, 2170000, 40 },
};

/* Those that lcdterm,controller can name; the others have a compatible of their own. */
static const char *const controllers[] = {
	[HD44780] = "hd44780", [WS0010] = "ws0010", NULL
};

static int read_size(struct hd44780 *lcd, unsigned int max_chips)
{
	struct display *display = &lcd->display;
	struct device *dev = display->dev;
	int err;

	err = property_u32(dev, "display-width-chars", 1, LINE_CELLS, &display->cols);
	if (err)
		return err;
	err = property_u32(dev, "display-height-chars", 1, 4, &display->rows);
	if (err)
		return err;

	property_warn_if_present(dev, "internal-buffer-width",
				 "rows 3 and 4 are taken to continue rows 1 and 2");

	/* One controller shows rows 3 and 4 as the second halves of its lines. */
	lcd->chips = display->rows > 2 && display->cols > LINE_CELLS / 2 ? 2 : 1;
	if (lcd->chips > max_chips)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars must be 1 to 20 with more than 2 rows on this bus\n");

	lcd->split = device_property_read_bool(dev, "lcdterm,split-row");
	if (lcd->split && (display->rows != 1 || display->cols % 2))
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,split-row must go with one row of even width\n");
	return 0;
}

/* The property is in microseconds. Leaves *@ns alone if it is absent. */
static int read_wait_ns(struct device *dev, const char *name, u32 max_us, u32 *ns)
{
	u32 us = 0;
	int err;

	err = property_optional_u32(dev, name, 1, max_us, &us);
	if (err)
		return err;
	if (us)
		*ns = us * NSEC_PER_USEC;
	return 0;
}

static int read_waits(struct hd44780 *lcd, struct device *dev)
{
	int err;

	lcd->execution_ns = usual_waits[lcd->controller].execution_ns;
	lcd->home_ns = usual_waits[lcd->controller].home_ns;
	lcd->power_on_ms = usual_waits[lcd->controller].power_on_ms;

	err = read_wait_ns(dev, "lcdterm,execution-time-us", 5000, &lcd->execution_ns);
	if (err)
		return err;
	err = read_wait_ns(dev, "lcdterm,home-time-us", 100000, &lcd->home_ns);
	if (err)
		return err;
	return property_optional_u32(dev, "lcdterm,power-on-delay-ms", 0, 5000, &lcd->power_on_ms);
}

static int read_st7032_supply(struct hd44780 *lcd, struct device *dev)
{
	u32 microvolts = 3300000;
	int err;

	err = property_optional_u32(dev, "lcdterm,supply-microvolt", 0, U32_MAX, &microvolts);
	if (err)
		return err;
	if (microvolts != 3300000 && microvolts != 5000000)
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,supply-microvolt must be 3300000 or 5000000\n");
	lcd->booster = microvolts == 3300000;
	lcd->follower_gain = ST7032_FOLLOWER_GAIN;
	lcd->display.max_contrast = ST7032_MAX_CONTRAST;
	lcd->display.contrast = lcd->booster ? ST7032_CONTRAST_3V3 : ST7032_CONTRAST_5V;

	err = property_optional_u32(dev, "lcdterm,follower-gain", 0, 7, &lcd->follower_gain);
	if (err)
		return err;
	return property_optional_u32(dev, "lcdterm,contrast", 0, ST7032_MAX_CONTRAST,
				     &lcd->display.contrast);
}

static int read_module(struct hd44780 *lcd, struct device *dev, unsigned int max_chips)
{
	int rom = property_choice(dev, "lcdterm,rom", hd44780_rom_names,
				  lcd->controller == ST7032 ? ROM_ST7032 : ROM_A00);
	int err;

	if (rom < 0)
		return rom;
	lcd->display.dev = dev;
	lcd->display.ops = &hd44780_ops;
	lcd->display.rom_names = hd44780_rom_names;
	lcd->display.rom = rom;

	err = read_size(lcd, max_chips);
	if (err)
		return err;
	lcd->charset.wants = devm_kcalloc(dev, cell_count(lcd), sizeof(struct want), GFP_KERNEL);
	if (!lcd->charset.wants)
		return -ENOMEM;
	err = read_waits(lcd, dev);
	if (err)
		return err;
	dev_dbg(dev, "ROM %s; waits: %u ns, %u ns for Home, %u ms at power-on\n",
		hd44780_rom_names[rom], lcd->execution_ns, lcd->home_ns, lcd->power_on_ms);
	return 0;
}

/* The bus's probe calls this first, and sets up @bus afterwards. */
int hd44780_init(struct hd44780 *lcd, struct device *dev,
		 struct hd44780_bus *bus, unsigned int max_chips)
{
	int controller = property_choice(dev, "lcdterm,controller", controllers,
					 HD44780);

	if (controller < 0)
		return controller;
	lcd->controller = controller;
	lcd->bus = bus;
	bus->readable = device_property_read_bool(dev, "lcdterm,read-back");
	lcd->trust_reads = bus->readable;
	return read_module(lcd, dev, max_chips);
}

/* Likewise, for a controller with an I2C port of its own. */
int hd44780_init_i2c(struct hd44780 *lcd, struct device *dev,
		     struct hd44780_bus *bus, enum controller controller)
{
	int err;

	if (device_property_present(dev, "lcdterm,read-back"))
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,read-back must not be set: this controller cannot be read\n");
	lcd->controller = controller;
	lcd->bus = bus;
	err = read_module(lcd, dev, 1);
	if (err)
		return err;
	return controller == ST7032 ? read_st7032_supply(lcd, dev) : 0;
}
