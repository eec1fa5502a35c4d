/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_TTY_H
#define LCDTERM_TTY_H

#define MAX_TERMINALS	64

struct device;
struct terminal;

int lcd_tty_init(void);
void lcd_tty_exit(void);
/* The caller owns @number, which is below MAX_TERMINALS, until @dev is unbound. */
int devm_lcd_tty_register(struct device *dev, struct terminal *terminal, unsigned int number);

#endif
