// SPDX-License-Identifier: GPL-2.0

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "drivers.h"

static struct platform_driver *const platform_drivers[] = {
	&hd44780_gpio_driver,
#ifdef CONFIG_LCDTERM_KS0108
	&ks0108_driver,
#endif
#ifdef CONFIG_LCDTERM_LED_MATRIX
	&led_matrix_driver,
#endif
	&terminal_driver,
};

static int __init lcdterm_init(void)
{
	int err;

	err = i2c_add_driver(&hd44780_pcf8574_driver);
	if (err)
		return err;
	err = platform_register_drivers(platform_drivers,
					ARRAY_SIZE(platform_drivers));
	if (err)
		i2c_del_driver(&hd44780_pcf8574_driver);
	return err;
}
module_init(lcdterm_init);

static void __exit lcdterm_exit(void)
{
	platform_unregister_drivers(platform_drivers,
				    ARRAY_SIZE(platform_drivers));
	i2c_del_driver(&hd44780_pcf8574_driver);
}
module_exit(lcdterm_exit);

MODULE_DESCRIPTION("Terminal made of a matrix keypad and a small display");
MODULE_LICENSE("GPL");
