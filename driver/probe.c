// SPDX-License-Identifier: GPL-2.0
/*
 * The "lcdterm,terminal" platform driver, which puts the parts together: the
 * display, the terminal, its keys and last the device node. So nothing can
 * send data before its receiver exists. Unbinding undoes it in reverse.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "core/terminal.h"
#include "dev/node.h"
#include "dev/sysfs.h"
#include "display/backlight-leds.h"
#include "display/display.h"
#include "keypad/inputs.h"
#include "keypad/keypad.h"
#include "keypad/queue.h"
#include "lib/property.h"
#include "probe.h"

#define DEFAULT_REPAIR_INTERVAL_MS	5000

static char *default_greeting = "START";
module_param_named(greeting, default_greeting, charp, 0444);
MODULE_PARM_DESC(greeting, "Text shown until the first key or write");

static int apply_mode(struct terminal *terminal, struct device *dev)
{
	int index = property_choice(dev, "lcdterm,mode", terminal_mode_names, 0);

	if (index < 0)
		return index;
	terminal_set_default_mode(terminal, LCDTERM_MODE_SCREEN + index);
	return 0;
}

static int apply_shutdown_message(struct terminal *terminal, struct device *dev)
{
	const char *text = "";
	int err;

	err = property_optional_string(dev, "lcdterm,shutdown-message", &text);
	if (err)
		return err;
	err = terminal_set_shutdown_message(terminal, text);
	if (err == -E2BIG)
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,shutdown-message must be under %u bytes\n",
				     SHUTDOWN_MESSAGE_BYTES);
	return err;
}

static int apply_repair_interval(struct terminal *terminal, struct device *dev)
{
	u32 interval_ms = DEFAULT_REPAIR_INTERVAL_MS;
	int err;

	err = property_optional_u32(dev, "lcdterm,repair-interval-ms", 0,
				    MAX_REPAIR_INTERVAL_MS, &interval_ms);
	if (err)
		return err;
	if (terminal_set_repair_interval(terminal, interval_ms))
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,repair-interval-ms must be 0 or %u to %u\n",
				     MIN_REPAIR_INTERVAL_MS, MAX_REPAIR_INTERVAL_MS);
	return 0;
}

static int add_terminal(struct terminal_node *node, struct device *dev)
{
	const char *greeting = default_greeting;
	struct backlight *backlight;
	struct display *display;
	int err;

	err = property_optional_string(dev, "lcdterm,greeting", &greeting);
	if (err)
		return err;
	display = devm_display_claim(dev);
	if (IS_ERR(display))
		return PTR_ERR(display);
	backlight = devm_backlight_of_terminal(dev, display);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);
	node->terminal = devm_terminal_create(dev, display, backlight, greeting);
	if (IS_ERR(node->terminal))
		return PTR_ERR(node->terminal);

	terminal_ignore_wake_key(node->terminal,
				 device_property_read_bool(dev, "lcdterm,ignore-wake-key"));
	err = apply_mode(node->terminal, dev);
	if (err)
		return err;
	err = apply_shutdown_message(node->terminal, dev);
	if (err)
		return err;
	return apply_repair_interval(node->terminal, dev);
}

static int add_keys(struct terminal_node *node, struct device *dev)
{
	struct key_sink sink = {
		.expect = terminal_expect_key,
		.take = terminal_key,
		.is_secret = terminal_keys_are_secret,
		.is_in_secret = terminal_is_in_secret,
		.wants_held_enter = terminal_wants_held_enter,
		.inputs_changed = terminal_note_inputs,
		.context = node->terminal,
	};
	struct lcdterm_info info = {};

	node->queue = devm_key_queue_create(dev, &sink);
	if (IS_ERR(node->queue))
		return PTR_ERR(node->queue);

	node->keypad = devm_keypad_create(dev, node->queue);
	if (IS_ERR(node->keypad))
		return PTR_ERR(node->keypad);
	keypad_describe(node->keypad, &info);
	terminal_note_keypad(node->terminal, &info);

	node->inputs = devm_inputs_create(dev, node->queue);
	return PTR_ERR_OR_ZERO(node->inputs);
}

static int terminal_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct terminal_node *node;
	int err;

	node = devm_kzalloc(dev, sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;
	platform_set_drvdata(pdev, node);

	err = add_terminal(node, dev);
	if (err)
		return err;
	err = add_keys(node, dev);
	if (err)
		return err;
	return devm_terminal_node_register(node, dev, terminal_groups);
}

static void on_shutdown(struct platform_device *pdev)
{
	struct terminal_node *node = platform_get_drvdata(pdev);

	keypad_shut_down(node->keypad);
	key_queue_drain(node->queue);
	terminal_shut_down(node->terminal);
}

static int on_suspend(struct device *dev)
{
	struct terminal_node *node = dev_get_drvdata(dev);

	keypad_suspend(node->keypad);
	terminal_suspend(node->terminal);
	return 0;
}

static int on_resume(struct device *dev)
{
	struct terminal_node *node = dev_get_drvdata(dev);

	keypad_resume(node->keypad);
	terminal_resume(node->terminal);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(terminal_pm, on_suspend, on_resume);

static const struct of_device_id terminal_of_match[] = {
	{ .compatible = "lcdterm,terminal" },
	{ }
};
MODULE_DEVICE_TABLE(of, terminal_of_match);

struct platform_driver terminal_driver = {
	.probe = terminal_probe,
	.shutdown = on_shutdown,
	.driver = {
		.name = "lcdterm",
		.of_match_table = terminal_of_match,
		.pm = pm_sleep_ptr(&terminal_pm),
	},
};
