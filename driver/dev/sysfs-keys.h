/* SPDX-License-Identifier: GPL-2.0 */
/* The files in sysfs that say where a terminal's keys come from and what they mean. */
#ifndef LCDTERM_SYSFS_KEYS_H
#define LCDTERM_SYSFS_KEYS_H

/* For the misc device of a &struct terminal_node. */
extern const struct attribute_group keys_group;

#endif
