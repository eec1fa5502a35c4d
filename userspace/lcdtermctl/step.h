/* SPDX-License-Identifier: GPL-2.0 */
/* A number that Up and Down change. */
#ifndef STEP_H
#define STEP_H

#include "options.h"

/* Prints the number, and returns the exit status. */
int take_stepped_number(const struct options *options);

#endif
