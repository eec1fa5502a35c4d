/* SPDX-License-Identifier: GPL-2.0 */
/* A name for a terminal that stays the same from boot to boot. */
#ifndef LCDTERM_LABEL_H
#define LCDTERM_LABEL_H

#include <linux/sysfs.h>

/* For a child of the terminal's device. */
extern const struct attribute_group label_group;

int label_check(struct device *terminal);

#endif
