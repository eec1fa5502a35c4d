// SPDX-License-Identifier: GPL-2.0
/* An HD44780 on GPIO lines, which may sleep. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../drivers.h"
#include "../property.h"
#include "backlight.h"
#include "hd44780.h"
#include "parallel.h"
#include "wait.h"

/* The worst of the HD44780 at 2.7 V and its ST7066U clone. */
#define T_AS_NS		60
#define T_AH_NS		20
#define PW_EH_NS	460
#define T_CYCE_NS	1200

/* How much slower than its waits say a clone may be without showing it. */
#define SLOWEST_CLONE	4
#define SPIN_POLL_NS	200000
#define SLEEP_POLL_US	100

/**
 * struct gpio_lcd - only the display ops touch it after probe
 * @lcd: the controller
 * @bus: what @lcd sees of this
 * @lines: the data lines, RS and R/W
 * @enable: the strobe of each controller
 * @strobed: when the last transfer ended
 * @last_flags: its flags
 * @last_ns: what it takes to execute at most
 * @usual_ns: when the busy flag of an instruction is usually first seen down
 */
struct gpio_lcd {
	struct hd44780 lcd;
	struct hd44780_bus bus;
	struct parallel lines;
	struct gpio_descs *enable;
	ktime_t strobed;
	unsigned int last_flags;
	u32 last_ns;
	u32 usual_ns;
};

static struct gpio_lcd *gpio_lcd_of(struct hd44780_bus *bus)
{
	return container_of(bus, struct gpio_lcd, bus);
}

/* One pulse on E. Returns what the data lines carry if they are being read. */
static u8 strobe(struct gpio_lcd *gpio, unsigned int flags)
{
	struct gpio_desc *enable = gpio->enable->desc[flags & HD44780_SECOND];
	u8 value = 0;

	gpiod_set_value_cansleep(enable, 1);
	wait_ns(PW_EH_NS);
	if (gpio->lines.reading)
		value = parallel_get(&gpio->lines);
	gpiod_set_value_cansleep(enable, 0);
	wait_ns(T_AH_NS);
	return value;
}

static u8 read_byte(struct gpio_lcd *gpio, unsigned int flags)
{
	u8 value;

	parallel_begin_read(&gpio->lines, flags & HD44780_DATA);
	wait_ns(T_CYCE_NS - PW_EH_NS);
	value = strobe(gpio, flags);
	if (gpio->bus.eight_bits)
		return value;
	wait_ns(T_CYCE_NS - PW_EH_NS);
	return value << 4 | strobe(gpio, flags);
}

/* Returns a time after the strobe by which the busy flag had fallen. */
static u32 poll_flag(struct gpio_lcd *gpio)
{
	bool usual = gpio->last_ns == gpio->lcd.execution_ns;
	bool early = false;
	s64 elapsed_ns;

	/* Asleep for most of the time, and polling only near its end. */
	wait_until(gpio->strobed + (usual ? gpio->usual_ns : gpio->last_ns / 2));
	for (;;) {
		elapsed_ns = ktime_get() - gpio->strobed;
		if (!(read_byte(gpio, gpio->last_flags & HD44780_SECOND) & HD44780_BUSY))
			break;
		if (elapsed_ns > HD44780_BUSY_TIMEOUT_NS + gpio->last_ns) {
			parallel_fail(&gpio->lines, DISPLAY_STUCK_BUSY);
			break;
		}
		if (elapsed_ns > SPIN_POLL_NS)
			fsleep(SLEEP_POLL_US);
		early = true;
	}

	if (usual && early)
		gpio->usual_ns = min(gpio->usual_ns + gpio->usual_ns / 32 + 1,
				     SLOWEST_CLONE * gpio->last_ns);
	else if (usual)
		gpio->usual_ns -= gpio->usual_ns / 128;

	elapsed_ns = ktime_get() - gpio->strobed;
	return min_t(s64, elapsed_ns, early ? HD44780_BUSY_TIMEOUT_NS :
					      SLOWEST_CLONE * gpio->last_ns);
}

/* Returns the time from which the controller takes the next transfer. */
static ktime_t find_ready_time(struct gpio_lcd *gpio)
{
	u32 busy_ns = gpio->last_ns;

	if (gpio->last_flags & HD44780_POLL && !gpio->lines.error &&
	    ktime_get() - gpio->strobed < HD44780_BUSY_TIMEOUT_NS + busy_ns)
		busy_ns = poll_flag(gpio);
	if (gpio->last_flags & HD44780_DATA)
		busy_ns += hd44780_t_add_ns(busy_ns);
	return gpio->strobed + busy_ns;
}

static void note_transfer(struct gpio_lcd *gpio, unsigned int flags,
			  u32 execution_ns)
{
	gpio->strobed = ktime_get();
	gpio->last_flags = flags;
	gpio->last_ns = execution_ns;
}

static void gpio_lcd_write(struct hd44780_bus *bus, u8 value, unsigned int flags,
			   u32 execution_ns)
{
	struct gpio_lcd *gpio = gpio_lcd_of(bus);
	ktime_t ready = find_ready_time(gpio);
	bool was_reading = gpio->lines.reading;

	parallel_put(&gpio->lines, flags & HD44780_DATA,
		     bus->eight_bits ? value : value >> 4);
	wait_ns(T_AS_NS);
	if (was_reading)
		ready = max(ready, ktime_get() + T_CYCE_NS - PW_EH_NS);
	wait_until(ready);
	strobe(gpio, flags);
	if (!bus->eight_bits && !(flags & HD44780_NIBBLE)) {
		parallel_put(&gpio->lines, flags & HD44780_DATA, value);
		wait_ns(T_CYCE_NS - PW_EH_NS);
		strobe(gpio, flags);
	}
	note_transfer(gpio, flags, execution_ns);
}

static u8 gpio_lcd_read(struct hd44780_bus *bus, unsigned int flags,
			u32 execution_ns)
{
	struct gpio_lcd *gpio = gpio_lcd_of(bus);
	u8 value;

	wait_until(find_ready_time(gpio));
	value = read_byte(gpio, flags);
	note_transfer(gpio, flags, execution_ns);
	return value;
}

static int gpio_lcd_flush(struct hd44780_bus *bus)
{
	struct gpio_lcd *gpio = gpio_lcd_of(bus);

	if (gpio->lines.error)
		gpio->last_flags &= ~HD44780_POLL;
	return parallel_take_error(&gpio->lines);
}

static const struct hd44780_bus_ops gpio_lcd_ops = {
	.write = gpio_lcd_write,
	.read = gpio_lcd_read,
	.flush = gpio_lcd_flush,
};

static int gpio_lcd_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_lcd *gpio;
	int err;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	/* E first: once it is low, the other lines are free to change. */
	err = hd44780_init(&gpio->lcd, dev, &gpio->bus, HD44780_MAX_CHIPS) ?:
	      property_gpios(dev, "enable", gpio->lcd.chips, gpio->lcd.chips,
			     GPIOD_OUT_LOW, &gpio->enable) ?:
	      parallel_init(&gpio->lines, dev, 4, gpio->bus.readable);
	if (err)
		return err;
	gpio->bus.ops = &gpio_lcd_ops;
	gpio->bus.eight_bits = gpio->lines.data->ndescs == 8;
	gpio->usual_ns = gpio->lcd.execution_ns * 2 / 3;

	return devm_backlight_create_gpio(&gpio->lcd.display) ?:
	       devm_display_register(&gpio->lcd.display);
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
