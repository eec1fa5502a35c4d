/* SPDX-License-Identifier: GPL-2.0 */
/* An MCP23008's or MCP23017's spare pins as GPIOs. */
#ifndef LCDTERM_HD44780_MCP230XX_GPIO_H
#define LCDTERM_HD44780_MCP230XX_GPIO_H

struct mcp230xx;

int devm_mcp230xx_offer_gpios(struct mcp230xx *chip);

#endif
