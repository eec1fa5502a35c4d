/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LIB_PIN_H
#define LIB_PIN_H

#include "lcdterm.h"

#define MIN_PIN_DIGITS	4
#define MAX_PIN_DIGITS	16

bool pin_is_hash(const char *text);
bool pin_matches(const char *pin, const char *hash);
/* The wait after this many wrong PINs in a row. */
int64_t pin_wait_ms(unsigned int failures);

#endif
