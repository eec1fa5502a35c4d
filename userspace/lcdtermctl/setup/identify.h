/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_IDENTIFY_H
#define SETUP_IDENTIFY_H

#include "module.h"

/* Tries kinds and pin maps at the module's place. Returns true once text can be read. */
bool identify(struct module *module);
/* Asks for the supply voltage, which decides between ST7032 and ST7032_5V. */
enum kind ask_st7032_kind(void);

#endif
