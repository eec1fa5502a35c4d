/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_MEASURE_H
#define SETUP_MEASURE_H

#include "module.h"

/* Finds the backlight's polarity, size, ROM and contrast of a module that shows text. */
void measure(struct module *module);

#endif
