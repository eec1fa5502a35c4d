// SPDX-License-Identifier: GPL-2.0
/* Gives a terminal its name in /dev and its files in sysfs. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>

#include "claim.h"
#include "display/display.h"
#include "file.h"
#include "keypad/keypad.h"
#include "node.h"
#include "terminal.h"

static DEFINE_IDA(numbers);

static struct terminal_node *node_of(struct miscdevice *misc)
{
	return container_of(misc, struct terminal_node, misc);
}

/* Only faults are counted: a count of keys would give away a PIN's length. */
#define COUNTER(name, value)						\
static ssize_t name##_show(struct device *dev,				\
			   struct device_attribute *attr, char *buf)	\
{									\
	struct terminal_node *node = node_of(dev_get_drvdata(dev));	\
									\
	return sysfs_emit(buf, "%lu\n", value);				\
}									\
static DEVICE_ATTR_RO(name)

COUNTER(keys_overflowed, keypad_overflowed(node->keypad));
COUNTER(keys_ambiguous, keypad_ambiguous(node->keypad));
COUNTER(keypad_errors, keypad_errors(node->keypad));
COUNTER(keys_refused, READ_ONCE(node->terminal->editor.refused));
COUNTER(lines_dropped, READ_ONCE(node->terminal->lines.dropped));
COUNTER(bus_errors, atomic_long_read(&node->display->errors));

static struct attribute *counters[] = {
	&dev_attr_keys_overflowed.attr,
	&dev_attr_keys_ambiguous.attr,
	&dev_attr_keypad_errors.attr,
	&dev_attr_keys_refused.attr,
	&dev_attr_lines_dropped.attr,
	&dev_attr_bus_errors.attr,
	NULL
};

static const struct attribute_group counters_group = {
	.name = "counters",
	.attrs = counters,
};

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct terminal *terminal = node_of(dev_get_drvdata(dev))->terminal;
	u32 mode = READ_ONCE(terminal->default_mode);

	return sysfs_emit(buf, "%s\n", mode_names[mode - LCDTERM_MODE_SCREEN]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int index = __sysfs_match_string(mode_names, -1, buf);

	if (index < 0)
		return index;
	claim_set_default_mode(node_of(dev_get_drvdata(dev))->terminal,
			       LCDTERM_MODE_SCREEN + index);
	return count;
}
static DEVICE_ATTR_RW(mode);

static struct attribute *settings[] = {
	&dev_attr_mode.attr,
	NULL
};

static const struct attribute_group settings_group = {
	.attrs = settings,
};

static const struct attribute_group *node_groups[] = {
	&settings_group,
	&counters_group,
	NULL
};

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

/* The caller has set the terminal, the keypad and the display. */
int devm_node_register(struct terminal_node *node, struct device *dev)
{
	struct miscdevice *misc = &node->misc;
	int err;

	node->number = ida_alloc(&numbers, GFP_KERNEL);
	if (node->number < 0)
		return node->number;
	err = devm_add_action_or_reset(dev, node_free_number, node);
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
	misc->groups = node_groups;
	err = misc_register(misc);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, node_deregister, misc);
}
