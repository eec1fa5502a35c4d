/* SPDX-License-Identifier: GPL-2.0 */
/* For the files shared with the driver. */
#ifndef KERNEL_TYPES_H
#define KERNEL_TYPES_H

#include <linux/types.h>
#include <stdbool.h>
#include <stdio.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#endif
