// SPDX-License-Identifier: GPL-2.0

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "drivers.h"
#include "tty.h"
#include "wait.h"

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

	wait_init();
	err = lcd_tty_init();
	if (err)
		return err;
	err = i2c_add_driver(&hd44780_pcf8574_driver);
	if (err)
		goto exit_tty;
	err = platform_register_drivers(platform_drivers,
					ARRAY_SIZE(platform_drivers));
	if (err)
		goto del_i2c;
	return 0;

del_i2c:
	i2c_del_driver(&hd44780_pcf8574_driver);
exit_tty:
	lcd_tty_exit();
	return err;
}
module_init(lcdterm_init);

static void __exit lcdterm_exit(void)
{
	platform_unregister_drivers(platform_drivers,
				    ARRAY_SIZE(platform_drivers));
	i2c_del_driver(&hd44780_pcf8574_driver);
	lcd_tty_exit();
}
module_exit(lcdterm_exit);

MODULE_DESCRIPTION("Terminal made of a matrix keypad and a small display");
MODULE_LICENSE("GPL");
