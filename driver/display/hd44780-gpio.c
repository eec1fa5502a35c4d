// SPDX-License-Identifier: GPL-2.0
/* An HD44780 on GPIO lines. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../drivers.h"
#include "../property.h"
#include "hd44780.h"
#include "wait.h"

/* The worst of the HD44780 at 2.7 V and its ST7066U clone. */
#define T_AS_NS		60
#define T_AH_NS		20
#define PW_EH_NS	460
#define T_CYCE_NS	1200

/**
 * struct gpio_lcd - the bus; only the display ops touch it after probe
 * @lcd: the controller
 * @data: DB4 to DB7
 * @rs: register select
 * @rw: read/write, or NULL
 * @enable: the strobe
 * @ready: when the controller will have finished the last write
 */
struct gpio_lcd {
	struct hd44780 lcd;
	struct gpio_descs *data;
	struct gpio_descs *rs;
	struct gpio_descs *rw;
	struct gpio_descs *enable;
	ktime_t ready;
};

static void set_lines(struct gpio_descs *lines, unsigned long values)
{
	gpiod_set_array_value_cansleep(lines->ndescs, lines->desc, lines->info,
				       &values);
}

static void strobe(struct gpio_lcd *bus)
{
	set_lines(bus->enable, 1);
	wait_ns(PW_EH_NS);
	set_lines(bus->enable, 0);
	wait_ns(T_AH_NS);
}

static void gpio_lcd_write(struct hd44780 *lcd, u8 value, unsigned int flags,
			   u32 busy_ns)
{
	struct gpio_lcd *bus = container_of(lcd, struct gpio_lcd, lcd);

	set_lines(bus->rs, !!(flags & HD44780_DATA));
	set_lines(bus->data, value >> 4);
	wait_ns(T_AS_NS);
	wait_until(bus->ready);
	strobe(bus);
	if (!(flags & HD44780_NIBBLE)) {
		set_lines(bus->data, value);
		wait_ns(T_CYCE_NS - PW_EH_NS);
		strobe(bus);
	}
	bus->ready = ktime_add_ns(ktime_get(), busy_ns);
}

static const struct hd44780_bus gpio_lcd_bus = {
	.write = gpio_lcd_write,
};

static int gpio_lcd_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_lcd *bus;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	err = hd44780_init(&bus->lcd, dev, &gpio_lcd_bus);
	if (err)
		return err;

	/* E first: once it is low, the other lines are free to change. */
	err = property_gpios(dev, "enable", 1, 1, GPIOD_OUT_LOW, &bus->enable) ?:
	      property_gpios(dev, "rw", 0, 1, GPIOD_OUT_LOW, &bus->rw) ?:
	      property_gpios(dev, "rs", 1, 1, GPIOD_OUT_LOW, &bus->rs) ?:
	      property_gpios(dev, "data", 4, 4, GPIOD_OUT_LOW, &bus->data);
	if (err)
		return err;

	return devm_display_register(&bus->lcd.display);
}

static const struct of_device_id gpio_lcd_of_match[] = {
	{ .compatible = "lcdterm,hd44780" },
	{ }
};
MODULE_DEVICE_TABLE(of, gpio_lcd_of_match);

struct platform_driver hd44780_gpio_driver = {
	.probe = gpio_lcd_probe,
	.driver = {
		.name = "lcdterm-hd44780",
		.of_match_table = gpio_lcd_of_match,
	},
};
