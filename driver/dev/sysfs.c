// SPDX-License-Identifier: GPL-2.0
/* A terminal's settings, keys and counters in /sys/class/misc/lcdterm*. */

#include <linux/capability.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/mutex.h>

#include "core/terminal.h"
#include "keypad/inputs.h"
#include "keypad/keypad.h"
#include "keypad/queue.h"
#include "term/key.h"
#include "label.h"
#include "node.h"
#include "sysfs.h"

/*
 * Serialises reading and setting a legend, so that the kinds of key that a terminal reports
 * always match it.
 */
static DEFINE_MUTEX(legend_lock);

static struct terminal_node *node_in(struct device *dev)
{
	return node_of(dev_get_drvdata(dev));
}

static ssize_t legend_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	guard(mutex)(&legend_lock);
	return keypad_show_legend(node_in(dev)->keypad, buf, PAGE_SIZE);
}

static ssize_t legend_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct terminal_node *node = node_in(dev);
	struct lcdterm_info info = {};
	int err;

	guard(mutex)(&legend_lock);
	err = keypad_set_legend(node->keypad, buf);
	if (err)
		return err;
	keypad_describe(node->keypad, &info);
	terminal_note_keypad(node->terminal, &info);
	return count;
}
static DEVICE_ATTR_RW(legend);

static ssize_t min_press_us_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", keypad_min_press(node_in(dev)->keypad));
}

static ssize_t min_press_us_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	u32 us;

	if (kstrtou32(buf, 10, &us) || keypad_set_min_press(node_in(dev)->keypad, us))
		return -EINVAL;
	return count;
}
static DEVICE_ATTR_RW(min_press_us);

/* Each byte is a key, as raw mode gives it. Whoever can press keys can answer any prompt. */
static ssize_t press_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct key_queue *queue = node_in(dev)->queue;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	for (size_t i = 0; i < count; i++)
		if (!key_of_byte(buf[i]))
			return -EINVAL;
	for (size_t i = 0; i < count; i++) {
		key_queue_add(queue, key_of_byte(buf[i]));
		key_queue_drain(queue);
	}
	return count;
}
static DEVICE_ATTR_WO(press);

#ifdef CONFIG_LCDTERM_INPUT_DEVICES

static ssize_t attach_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int err = inputs_attach(node_in(dev)->inputs, buf);

	if (err)
		return err;
	return count;
}
static DEVICE_ATTR_WO(attach);

static ssize_t detach_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int err = inputs_detach(node_in(dev)->inputs, buf);

	if (err)
		return err;
	return count;
}
static DEVICE_ATTR_WO(detach);

static ssize_t attached_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return inputs_show(node_in(dev)->inputs, buf);
}
static DEVICE_ATTR_RO(attached);

#endif

static umode_t key_file_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	bool needs_keypad = attr == &dev_attr_legend.attr || attr == &dev_attr_min_press_us.attr;

	if (needs_keypad && !node_in(kobj_to_dev(kobj))->keypad)
		return 0;
	return attr->mode;
}

static struct attribute *key_files[] = {
	&dev_attr_legend.attr,
	&dev_attr_min_press_us.attr,
	&dev_attr_press.attr,
#ifdef CONFIG_LCDTERM_INPUT_DEVICES
	&dev_attr_attach.attr,
	&dev_attr_detach.attr,
	&dev_attr_attached.attr,
#endif
	NULL
};

static const struct attribute_group keys_group = {
	.attrs = key_files,
	.is_visible = key_file_is_visible,
};

/* Only faults are counted: a count of keys would give away a PIN's length. */
#define COUNTER(name, value)						\
static ssize_t name##_show(struct device *dev,				\
			   struct device_attribute *attr, char *buf)	\
{									\
	struct terminal_node *node = node_in(dev);			\
									\
	return sysfs_emit(buf, "%lu\n", value);				\
}									\
static DEVICE_ATTR_RO(name)

COUNTER(keys_overflowed, key_queue_overflowed(node->queue));
COUNTER(keys_ambiguous, keypad_ambiguous(node->keypad));
COUNTER(keypad_errors, keypad_errors(node->keypad));
COUNTER(keys_refused, terminal_faults(node->terminal).keys_refused);
COUNTER(lines_dropped, terminal_faults(node->terminal).lines_dropped);
COUNTER(bus_errors, terminal_faults(node->terminal).bus_errors);
COUNTER(repairs, terminal_faults(node->terminal).repairs);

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
	return node_in(dev)->terminal;
}

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 mode = terminal_default_mode(terminal_of(dev));

	return sysfs_emit(buf, "%s\n", terminal_mode_names[mode - LCDTERM_MODE_SCREEN]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int index = __sysfs_match_string(terminal_mode_names, -1, buf);

	if (index < 0)
		return index;
	terminal_set_default_mode(terminal_of(dev), LCDTERM_MODE_SCREEN + index);
	return count;
}
static DEVICE_ATTR_RW(mode);

static ssize_t ignore_wake_key_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", terminal_ignores_wake_key(terminal_of(dev)));
}

static ssize_t ignore_wake_key_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	bool ignore;

	if (kstrtobool(buf, &ignore))
		return -EINVAL;
	terminal_ignore_wake_key(terminal_of(dev), ignore);
	return count;
}
static DEVICE_ATTR_RW(ignore_wake_key);

static ssize_t repair_interval_ms_show(struct device *dev,
				       struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", terminal_repair_interval(terminal_of(dev)));
}

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	u32 interval_ms;
	int err;

	err = kstrtou32(buf, 10, &interval_ms);
	if (err)
		return err;
	err = terminal_set_repair_interval(terminal_of(dev), interval_ms);
	if (err)
		return err;
	return count;
}
static DEVICE_ATTR_RW(repair_interval_ms);

static ssize_t shutdown_message_show(struct device *dev, struct device_attribute *attr,
				     char *buf)
{
	char text[SHUTDOWN_MESSAGE_BYTES];
	int length;

	terminal_copy_shutdown_message(terminal_of(dev), text);
	length = strlen(text);
	if (length && text[length - 1] == '\n')
		length--;
	return sysfs_emit(buf, "%.*s\n", length, text);
}

static ssize_t shutdown_message_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	int err = terminal_set_shutdown_message(terminal_of(dev), sysfs_streq(buf, "") ? "" : buf);

	if (err)
		return err;
	return count;
}
static DEVICE_ATTR_RW(shutdown_message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", terminal_scroll_step(terminal_of(dev)));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	u32 step_ms;

	if (kstrtou32(buf, 10, &step_ms) || terminal_set_scroll_step(terminal_of(dev), step_ms))
		return -EINVAL;
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", terminal_rom(terminal_of(dev)));
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	int err = terminal_set_rom(terminal_of(dev), buf);

	if (err)
		return err;
	return count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", terminal_contrast(terminal_of(dev)));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	u32 contrast;

	if (kstrtou32(buf, 10, &contrast) || terminal_set_contrast(terminal_of(dev), contrast))
		return -EINVAL;
	return count;
}
static DEVICE_ATTR_RW(contrast);

static umode_t setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_scroll_step_ms.attr &&
	    !terminal_scroll_step(terminal_of(kobj_to_dev(kobj))))
		return 0;
	if (attr == &dev_attr_rom.attr && !terminal_rom(terminal_of(kobj_to_dev(kobj))))
		return 0;
	if (attr == &dev_attr_contrast.attr && terminal_contrast(terminal_of(kobj_to_dev(kobj))) < 0)
		return 0;
	return attr->mode;
}

static struct attribute *settings[] = {
	&dev_attr_contrast.attr,
	&dev_attr_rom.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_shutdown_message.attr,
	&dev_attr_mode.attr,
	&dev_attr_ignore_wake_key.attr,
	NULL
};

static const struct attribute_group settings_group = {
	.attrs = settings,
	.is_visible = setting_is_visible,
};

const struct attribute_group *terminal_groups[] = {
	&settings_group,
	&label_group,
	&keys_group,
	&counters_group,
	NULL
};
