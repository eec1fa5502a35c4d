/* SPDX-License-Identifier: GPL-2.0 */
/* Between Linux's input codes and a terminal's keys, as on a US keyboard. Any context. */
#ifndef LCDTERM_CODES_H
#define LCDTERM_CODES_H

#include <linux/types.h>

u8 key_of_code(u16 code);
u8 shifted_key_of_code(u16 code);
u16 code_of_key(u8 key);

#endif
