// SPDX-License-Identifier: GPL-2.0
/* Shows a terminal's "label" property in sysfs, from which udev makes links in /dev. */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/property.h>

#include "label.h"

#define MAX_LABEL_BYTES	31

static const char *label_of(struct device *terminal)
{
	const char *label = "";

	device_property_read_string(terminal, "label", &label);
	return label;
}

/* It becomes part of a file name. */
int label_check(struct device *terminal)
{
	const char *label = label_of(terminal);
	size_t length = 0;

	if (!device_property_present(terminal, "label"))
		return 0;
	while (isascii(label[length]) &&
	       (isalnum(label[length]) || label[length] == '_' || label[length] == '-'))
		length++;
	if (!length || length > MAX_LABEL_BYTES || label[length])
		return dev_err_probe(terminal, -EINVAL,
				     "label must be 1 to %u of A-Z, a-z, 0-9, _ and -\n",
				     MAX_LABEL_BYTES);
	return 0;
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", label_of(dev->parent));
}
static DEVICE_ATTR_RO(label);

static umode_t label_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return *label_of(kobj_to_dev(kobj)->parent) ? attr->mode : 0;
}

static struct attribute *label_attrs[] = {
	&dev_attr_label.attr,
	NULL
};

const struct attribute_group label_group = {
	.attrs = label_attrs,
	.is_visible = label_is_visible,
};
