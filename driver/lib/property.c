// SPDX-License-Identifier: GPL-2.0
/*
 * Reads device-tree properties at probe. Each failure logs one line with the
 * property and its allowed values, so callers only pass the error on.
 */

#include <linux/device.h>
#include <linux/property.h>

#include "property.h"

#define MAX_COMPATIBLES	16

/* The property must be there, and from @min to @max. */
int property_u32(struct device *dev, const char *name, u32 min, u32 max,
		 u32 *value)
{
	if (device_property_count_u8(dev, name) != sizeof(*value) ||
	    device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL,
				     "%s must be given as one number, %u to %u\n",
				     name, min, max);
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL,
				     "%s must be %u to %u, not %u\n",
				     name, min, max, *value);
	return 0;
}

/* Leaves @value alone if the property is absent. */
int property_optional_u32(struct device *dev, const char *name, u32 min,
			  u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	return property_u32(dev, name, min, max, value);
}

/* Leaves @value alone if the property is absent. */
int property_optional_string(struct device *dev, const char *name, const char **value)
{
	if (device_property_present(dev, name) && device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a string\n", name);
	return 0;
}

/*
 * Returns an index into @choices, which ends with NULL. An absent property
 * gives @fallback, and is an error if that is negative.
 */
int property_choice(struct device *dev, const char *name,
		    const char *const *choices, int fallback)
{
	const char *value;
	char allowed[96];
	int used = 0;

	if (fallback >= 0 && !device_property_present(dev, name))
		return fallback;
	if (!device_property_read_string(dev, name, &value)) {
		int index = match_string(choices, -1, value);

		if (index >= 0)
			return index;
	}

	for (; *choices; choices++)
		used += scnprintf(allowed + used, sizeof(allowed) - used,
				  "%s\"%s\"", used ? " or " : "", *choices);
	return dev_err_probe(dev, -EINVAL, "%s must be %s\n", name, allowed);
}

/* The kernel's own test allocates memory, and says no when that fails. */
bool property_is_compatible(const struct fwnode_handle *node, const char *compatible)
{
	const char *list[MAX_COMPATIBLES];
	int count = fwnode_property_read_string_array(node, "compatible", list, ARRAY_SIZE(list));

	return count > 0 && match_string(list, count, compatible) >= 0;
}

/* Claims "@function-gpios". With a @min of 0, *@gpios may come back NULL. */
int property_gpios(struct device *dev, const char *function, unsigned int min,
		   unsigned int max, enum gpiod_flags flags,
		   struct gpio_descs **gpios)
{
	int count = gpiod_count(dev, function);
	struct gpio_descs *lines;
	char name[32];

	*gpios = NULL;
	snprintf(name, sizeof(name), "%s-gpios", function);
	if (!min && !device_property_present(dev, name))
		return 0;
	if (count <= 0 || count < min || count > max) {
		if (min == max)
			return dev_err_probe(dev, -EINVAL,
					     "%s must list exactly %u GPIO%s\n",
					     name, min, min == 1 ? "" : "s");
		return dev_err_probe(dev, -EINVAL,
				     "%s must list %u to %u GPIOs\n",
				     name, min, max);
	}

	/* gpiod_get_array() leaks its first line if it runs out of memory. */
	lines = devm_kzalloc(dev, struct_size(lines, desc, count), GFP_KERNEL);
	if (!lines)
		return -ENOMEM;
	lines->ndescs = count;
	for (int i = 0; i < count; i++) {
		lines->desc[i] = devm_gpiod_get_index(dev, function, i, flags);
		if (IS_ERR(lines->desc[i]))
			return dev_err_probe(dev, PTR_ERR(lines->desc[i]),
					     "%s must be free lines of a GPIO controller\n",
					     name);
	}
	*gpios = lines;
	return 0;
}

/* For a property of a mainline binding that has no effect here. */
void property_warn_if_present(struct device *dev, const char *name, const char *advice)
{
	if (device_property_present(dev, name))
		dev_warn(dev, "ignoring %s: %s\n", name, advice);
}
