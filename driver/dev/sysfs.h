/* SPDX-License-Identifier: GPL-2.0 */
/* A terminal's files in sysfs. */
#ifndef LCDTERM_SYSFS_H
#define LCDTERM_SYSFS_H

/* For the misc device of a &struct terminal_node. */
extern const struct attribute_group *terminal_groups[];

#endif
