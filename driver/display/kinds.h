/* SPDX-License-Identifier: GPL-2.0 */
/* The one list of lcdterm's displays and buses. Each is a driver of its own. */
#ifndef LCDTERM_KINDS_H
#define LCDTERM_KINDS_H

#include <linux/types.h>

struct fwnode_handle;

/* For each driver: its option in Kconfig, its bus (platform or i2c), and its struct. */
#define DISPLAY_KINDS(KIND)							\
	KIND(CONFIG_LCDTERM_HD44780_GPIO, platform, hd44780_gpio_driver)	\
	KIND(CONFIG_LCDTERM_HD44780_PCF8574, i2c, hd44780_pcf8574_driver)	\
	KIND(CONFIG_LCDTERM_HD44780_MCP230XX, i2c, hd44780_mcp23008_driver)	\
	KIND(CONFIG_LCDTERM_HD44780_MCP230XX, i2c, hd44780_mcp23017_driver)	\
	KIND(CONFIG_LCDTERM_HD44780_I2C, i2c, aip31068_driver)			\
	KIND(CONFIG_LCDTERM_HD44780_I2C, i2c, st7032_driver)			\
	KIND(CONFIG_LCDTERM_KS0108, platform, ks0108_lcd_driver)		\
	KIND(CONFIG_LCDTERM_LED_MATRIX, platform, led_matrix_driver)		\
	/* End of the list. */

#define DECLARE_DISPLAY_DRIVER(option, bus, name)	extern struct bus##_driver name;
DISPLAY_KINDS(DECLARE_DISPLAY_DRIVER)

int display_kinds_register(void);
void display_kinds_unregister(void);
bool display_kinds_match(const struct fwnode_handle *node);

#endif
