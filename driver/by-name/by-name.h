/* SPDX-License-Identifier: GPL-2.0 */
/* Terminals on I2C displays that no device tree describes, unless that is left out of the build. */
#ifndef LCDTERM_BY_NAME_H
#define LCDTERM_BY_NAME_H

#ifdef CONFIG_LCDTERM_BY_NAME

/* The terminal's driver must be registered for as long as this one is. */
int by_name_init(void);
void by_name_exit(void);

#else

static inline int by_name_init(void)
{
	return 0;
}

static inline void by_name_exit(void)
{
}

#endif

#endif
