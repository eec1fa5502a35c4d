// SPDX-License-Identifier: GPL-2.0
/* Which HD44780 module a node describes: its size, its kind and its waits. */

#include <linux/device.h>
#include <linux/property.h>

#include "lib/property.h"
#include "hd44780.h"

/* With the slowest oscillator in the datasheet, 190 kHz. */
#define T_EXEC_NS		52640
#define T_HOME_NS		2170000
#define T_POWER_ON_MS		40
/* The WS0010's datasheet gives no time for most instructions; this is Newhaven's. */
#define WS0010_T_EXEC_NS	600000
#define WS0010_T_HOME_NS	6200000
#define WS0010_T_POWER_ON_MS	500

enum { HD44780, WS0010 };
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

	lcd->execution_ns = lcd->ws0010 ? WS0010_T_EXEC_NS : T_EXEC_NS;
	lcd->home_ns = lcd->ws0010 ? WS0010_T_HOME_NS : T_HOME_NS;
	lcd->power_on_ms = lcd->ws0010 ? WS0010_T_POWER_ON_MS : T_POWER_ON_MS;

	err = read_wait_ns(dev, "lcdterm,execution-time-us", 5000, &lcd->execution_ns);
	if (err)
		return err;
	err = read_wait_ns(dev, "lcdterm,home-time-us", 100000, &lcd->home_ns);
	if (err)
		return err;
	return property_optional_u32(dev, "lcdterm,power-on-delay-ms", 0, 5000, &lcd->power_on_ms);
}

/* The bus's probe calls this first, and sets up @bus afterwards. */
int hd44780_init(struct hd44780 *lcd, struct device *dev,
		 struct hd44780_bus *bus, unsigned int max_chips)
{
	int controller = property_choice(dev, "lcdterm,controller", controllers,
					 HD44780);
	int rom, err;

	if (controller < 0)
		return controller;
	rom = property_choice(dev, "lcdterm,rom", hd44780_rom_names, ROM_A00);
	if (rom < 0)
		return rom;

	lcd->display.dev = dev;
	lcd->display.ops = &hd44780_ops;
	lcd->display.rom_names = hd44780_rom_names;
	lcd->display.rom = rom;
	lcd->bus = bus;
	bus->readable = device_property_read_bool(dev, "lcdterm,read-back");
	lcd->trust_reads = bus->readable;
	lcd->ws0010 = controller == WS0010;

	err = read_size(lcd, max_chips);
	if (err)
		return err;
	return read_waits(lcd, dev);
}
