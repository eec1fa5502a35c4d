/* SPDX-License-Identifier: GPL-2.0 */
/* Inverse video and colour. */
#ifndef LCDTERM_ATTRIBUTES_H
#define LCDTERM_ATTRIBUTES_H

#include <linux/types.h>

void attributes_select(u32 *attributes, const u16 *parameters, unsigned int last);

#endif
