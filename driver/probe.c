// SPDX-License-Identifier: GPL-2.0
/*
 * The "lcdterm,terminal" platform driver. It builds a terminal against the
 * flow of data, display first, and devres takes it down along the flow.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "claim.h"
#include "display/display.h"
#include "drivers.h"
#include "keypad/keypad.h"
#include "node.h"
#include "property.h"
#include "terminal.h"

static char *default_greeting = "START";
module_param_named(greeting, default_greeting, charp, 0444);
MODULE_PARM_DESC(greeting, "Text shown until the first key or write");

static int terminal_probe(struct platform_device *pdev)
{
	const char *greeting = default_greeting;
	struct device *dev = &pdev->dev;
	struct terminal_node *node;
	int mode;

	if (device_property_present(dev, "lcdterm,greeting") &&
	    device_property_read_string(dev, "lcdterm,greeting", &greeting))
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,greeting must be a string\n");

	mode = property_choice(dev, "lcdterm,mode", mode_names, 0);
	if (mode < 0)
		return mode;

	node = devm_kzalloc(dev, sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;
	node->display = devm_display_claim(dev);
	if (IS_ERR(node->display))
		return PTR_ERR(node->display);
	node->terminal = devm_terminal_create(dev, node->display, greeting);
	if (IS_ERR(node->terminal))
		return PTR_ERR(node->terminal);
	claim_set_default_mode(node->terminal, LCDTERM_MODE_SCREEN + mode);
	node->keypad = devm_keypad_create(dev, terminal_key, node->terminal);
	if (IS_ERR(node->keypad))
		return PTR_ERR(node->keypad);
	keypad_describe(node->keypad, &node->terminal->info);

	return devm_node_register(node, dev);
}

static const struct of_device_id terminal_of_match[] = {
	{ .compatible = "lcdterm,terminal" },
	{ }
};
MODULE_DEVICE_TABLE(of, terminal_of_match);

struct platform_driver terminal_driver = {
	.probe = terminal_probe,
	.driver = {
		.name = "lcdterm",
		.of_match_table = terminal_of_match,
	},
};
