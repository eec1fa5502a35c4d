// SPDX-License-Identifier: GPL-2.0
/* A terminal's settings and counters. */

#include <linux/cleanup.h>
#include <linux/device.h>

#include "core/terminal.h"
#include "display/display.h"
#include "keypad/keypad.h"
#include "node.h"
#include "sysfs.h"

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
COUNTER(keys_refused, READ_ONCE(node->terminal->router.editor.refused));
COUNTER(lines_dropped, READ_ONCE(node->terminal->router.lines.dropped));
COUNTER(bus_errors, atomic_long_read(&node->display->errors));
COUNTER(repairs, atomic_long_read(&node->display->repairs));

static struct attribute *counters[] = {
	&dev_attr_keys_overflowed.attr,
	&dev_attr_keys_ambiguous.attr,
	&dev_attr_keypad_errors.attr,
	&dev_attr_keys_refused.attr,
	&dev_attr_lines_dropped.attr,
	&dev_attr_bus_errors.attr,
	&dev_attr_repairs.attr,
	NULL
};

static const struct attribute_group counters_group = {
	.name = "counters",
	.attrs = counters,
};

static struct terminal *terminal_of(struct device *dev)
{
	return node_of(dev_get_drvdata(dev))->terminal;
}

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 mode = READ_ONCE(terminal_of(dev)->router.default_mode);

	return sysfs_emit(buf, "%s\n", mode_names[mode - LCDTERM_MODE_SCREEN]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int index = __sysfs_match_string(mode_names, -1, buf);

	if (index < 0)
		return index;
	router_set_default_mode(&terminal_of(dev)->router, LCDTERM_MODE_SCREEN + index);
	return count;
}
static DEVICE_ATTR_RW(mode);

static ssize_t repair_interval_ms_show(struct device *dev,
				       struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(terminal_of(dev)->painter.repair_interval_ms));
}

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	u32 interval_ms;

	return kstrtou32(buf, 10, &interval_ms) ?:
	       painter_set_repair_interval(&terminal_of(dev)->painter, interval_ms) ?: count;
}
static DEVICE_ATTR_RW(repair_interval_ms);

static ssize_t shutdown_message_show(struct device *dev, struct device_attribute *attr,
				     char *buf)
{
	struct terminal *terminal = terminal_of(dev);
	int length;

	guard(mutex)(&terminal->lock);
	length = strlen(terminal->farewell);
	if (length && terminal->farewell[length - 1] == '\n')
		length--;
	return sysfs_emit(buf, "%.*s\n", length, terminal->farewell);
}

static ssize_t shutdown_message_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	return terminal_set_farewell(terminal_of(dev), sysfs_streq(buf, "") ? "" : buf) ?: count;
}
static DEVICE_ATTR_RW(shutdown_message);

static struct display *display_of(struct device *dev)
{
	return node_of(dev_get_drvdata(dev))->display;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(display_of(dev)->scroll_step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	u32 step_ms;

	if (kstrtou32(buf, 10, &step_ms) || step_ms < MIN_SCROLL_STEP_MS ||
	    step_ms > MAX_SCROLL_STEP_MS)
		return -EINVAL;
	WRITE_ONCE(display_of(dev)->scroll_step_ms, step_ms);
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static umode_t setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_scroll_step_ms.attr && !display_of(kobj_to_dev(kobj))->scroll_step_ms)
		return 0;
	return attr->mode;
}

static struct attribute *settings[] = {
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_shutdown_message.attr,
	&dev_attr_mode.attr,
	NULL
};

static const struct attribute_group settings_group = {
	.attrs = settings,
	.is_visible = setting_is_visible,
};

const struct attribute_group *terminal_groups[] = {
	&settings_group,
	&counters_group,
	NULL
};
