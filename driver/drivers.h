/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_DRIVERS_H
#define LCDTERM_DRIVERS_H

extern struct i2c_driver hd44780_pcf8574_driver;
extern struct platform_driver hd44780_gpio_driver;
extern struct platform_driver ks0108_driver;
extern struct platform_driver led_matrix_driver;
extern struct platform_driver terminal_driver;

#endif
