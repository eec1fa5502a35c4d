// SPDX-License-Identifier: GPL-2.0
/*
 * What the driver must know of a GPIO controller, and gpiolib does not say.
 *
 * gpiod_cansleep() speaks only of getting and setting a line. Many controllers
 * that do not sleep there take pinctrl's mutex to change a line's direction,
 * and in an interrupt handler that hangs the machine without a word.
 */

#include <dt-bindings/gpio/gpio.h>
#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "compat.h"
#include "gpios.h"

/* gpiolib applies these anew, under a mutex, at each change of direction. */
#define BIAS_FLAGS	(GPIO_PULL_UP | GPIO_PULL_DOWN | GPIO_PULL_DISABLE)

/* The source of the drivers below has been checked only in kernels before this. */
#define FIRST_UNREAD	KERNEL_VERSION(7, 4, 0)

/* Controllers whose direction callbacks take a spinlock at most, from kernel @since on. */
static const struct {
	const char *compatible;
	u32 since;
} atomic_controllers[] = {
	/* Raspberry Pi 1 to 4. Before 6.5, only some stable kernels had the fix. */
	{ "brcm,bcm2835-gpio", KERNEL_VERSION(6, 6, 0) },
	{ "brcm,bcm2711-gpio", KERNEL_VERSION(6, 6, 0) },
	/* Raspberry Pi 5. */
	{ "raspberrypi,rp1-gpio", KERNEL_VERSION(6, 6, 0) },
	{ "arm,pl061", KERNEL_VERSION(6, 1, 0) },
	{ "fsl,imx35-gpio", KERNEL_VERSION(6, 1, 0) },
	{ "snps,dw-apb-gpio-port", KERNEL_VERSION(6, 1, 0) },
	{ "ti,keystone-gpio", KERNEL_VERSION(6, 1, 0) },
	{ "ti,omap4-gpio", KERNEL_VERSION(6, 1, 0) },
	{ "xlnx,zynq-gpio-1.0", KERNEL_VERSION(6, 1, 0) },
	{ "xlnx,zynqmp-gpio-1.0", KERNEL_VERSION(6, 1, 0) },
};

/* On success the caller must put @line->fwnode, which is the line's controller. */
static int gpio_reference(struct device *dev, const char *function, unsigned int index,
			  struct fwnode_reference_args *line)
{
	char name[32];

	snprintf(name, sizeof(name), "%s-gpios", function);
	return fwnode_property_get_reference_args(dev_fwnode(dev), name, "#gpio-cells", 0,
						  index, line);
}

/* Has any line of "@function-gpios" one of these flags of dt-bindings/gpio/gpio.h? */
bool gpios_have_flags(struct device *dev, const char *function, u32 flags)
{
	struct fwnode_reference_args line;

	for (unsigned int i = 0; !gpio_reference(dev, function, i, &line); i++) {
		fwnode_handle_put(line.fwnode);
		if (line.nargs > 1 && line.args[line.nargs - 1] & flags)
			return true;
	}
	return false;
}

static bool is_atomic_controller(const struct fwnode_handle *node)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(atomic_controllers); i++)
		if (fwnode_property_match_string(node, "compatible",
						 atomic_controllers[i].compatible) >= 0)
			return THIS_KERNEL >= atomic_controllers[i].since &&
			       THIS_KERNEL < FIRST_UNREAD;
	return false;
}

static bool line_is_on_atomic_controller(struct device *dev, const char *function,
					 unsigned int index)
{
	struct fwnode_reference_args line;
	bool atomic;

	if (gpio_reference(dev, function, index, &line))
		return false;
	atomic = is_atomic_controller(line.fwnode);
	fwnode_handle_put(line.fwnode);
	return atomic;
}

/* May an interrupt handler change the direction of "@function-gpios"? Says no if in doubt. */
bool gpios_turn_atomically(struct device *dev, const char *function)
{
	int count = gpiod_count(dev, function);

	if (gpios_have_flags(dev, function, BIAS_FLAGS))
		return false;
	if (device_property_read_bool(dev, "lcdterm,scan-in-irq"))
		return true;

	for (int i = 0; i < count; i++)
		if (!line_is_on_atomic_controller(dev, function, i))
			return false;
	return true;
}

/* Is any of @lines a pin of an expander on I2C, SPI or the like? */
bool lines_are_on_a_bus(const struct gpio_descs *lines)
{
	for (unsigned int i = 0; i < lines->ndescs; i++) {
		struct gpio_chip *chip = gpiod_to_chip(lines->desc[i]);

		if (chip && chip->can_sleep && chip->parent && !dev_is_platform(chip->parent))
			return true;
	}
	return false;
}

bool gpios_can_sleep(const struct gpio_descs *gpios)
{
	for (unsigned int i = 0; i < gpios->ndescs; i++)
		if (gpiod_cansleep(gpios->desc[i]))
			return true;
	return false;
}
