/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_TRIAL_H
#define SETUP_TRIAL_H

#include "../device.h"
#include "module.h"

/* Exits with advice unless the driver is there and this user may give it a chip. */
void trial_check_driver(void);
/*
 * Has the driver make a terminal for @module, in place of the one before. Returns it, or NULL if
 * the driver refuses the chip. It goes away when the program ends, unless trial_keep() is called.
 */
struct device *trial_start(const struct module *module);
/* The same, for a chip that has worked before: exits if it is refused. */
struct device *trial_restart(const struct module *module);
void trial_end(void);
void trial_keep(void);

#endif
