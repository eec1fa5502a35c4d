// SPDX-License-Identifier: GPL-2.0
/* Gives a terminal its names in /dev. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>

#include "file.h"
#include "label.h"
#include "node.h"
#include "tty.h"

static DEFINE_IDA(numbers);

static int node_open(struct inode *inode, struct file *file)
{
	return terminal_file_open(file, node_of(file->private_data)->terminal);
}

static const struct file_operations node_fops = {
	.owner = THIS_MODULE,
	.open = node_open,
};

static void node_free_number(void *data)
{
	struct terminal_node *node = data;

	ida_free(&numbers, node->number);
}

static void node_deregister(void *misc)
{
	misc_deregister(misc);
}

/* The caller has set @node's terminal and sources of keys. Programs may open it at once. */
int devm_terminal_node_register(struct terminal_node *node, struct device *dev,
				const struct attribute_group **groups)
{
	struct miscdevice *misc = &node->misc;
	int err;

	err = label_check(dev);
	if (err)
		return err;

	node->number = ida_alloc_max(&numbers, MAX_TERMINALS - 1, GFP_KERNEL);
	if (node->number == -ENOSPC)
		return dev_err_probe(dev, -ENOSPC, "there can be at most %u terminals\n",
				     MAX_TERMINALS);
	if (node->number < 0)
		return node->number;
	err = devm_add_action_or_reset(dev, node_free_number, node);
	if (err)
		return err;

	/* The tty comes first, so that a program that sees /dev/lcdterm finds it too. */
	err = devm_lcd_tty_register(dev, node->terminal, node->number);
	if (err)
		return err;

	misc->name = node->number ?
		     devm_kasprintf(dev, GFP_KERNEL, "lcdterm%d", node->number) :
		     "lcdterm";
	if (!misc->name)
		return -ENOMEM;
	misc->minor = MISC_DYNAMIC_MINOR;
	misc->fops = &node_fops;
	misc->parent = dev;
	misc->groups = groups;
	err = misc_register(misc);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, node_deregister, misc);
}
