/* SPDX-License-Identifier: GPL-2.0 */
/* A tty for each terminal, unless that is left out of the build. */
#ifndef LCDTERM_TTY_H
#define LCDTERM_TTY_H

#define MAX_TERMINALS	64

struct device;
struct terminal;

#ifdef CONFIG_LCDTERM_TTY

int lcd_tty_init(void);
void lcd_tty_exit(void);
/* The caller owns @number, which is below MAX_TERMINALS, until @dev is unbound. */
int devm_lcd_tty_register(struct device *dev, struct terminal *terminal, unsigned int number);

#else

static inline int lcd_tty_init(void)
{
	return 0;
}

static inline void lcd_tty_exit(void)
{
}

static inline int devm_lcd_tty_register(struct device *dev, struct terminal *terminal,
					unsigned int number)
{
	return 0;
}

#endif

#endif
