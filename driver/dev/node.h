/* SPDX-License-Identifier: GPL-2.0 */
/* A terminal's place in /dev and in sysfs. */
#ifndef LCDTERM_NODE_H
#define LCDTERM_NODE_H

#include <linux/miscdevice.h>

/**
 * struct terminal_node - /dev/lcdterm and its sysfs folder; constant once made
 * @misc: the device; deregistering it waits for open() and sysfs calls
 * @number: 0 for /dev/lcdterm
 * @terminal: what it opens
 * @queue: takes all its keys
 * @keypad: NULL if the terminal has none
 * @inputs: its input devices; NULL if those are left out of the build
 */
struct terminal_node {
	struct miscdevice misc;
	int number;
	struct terminal *terminal;
	struct key_queue *queue;
	struct keypad *keypad;
	struct inputs *inputs;
};

static inline struct terminal_node *node_of(struct miscdevice *misc)
{
	return container_of(misc, struct terminal_node, misc);
}

int devm_terminal_node_register(struct terminal_node *node, struct device *dev,
				const struct attribute_group **groups);

#endif
