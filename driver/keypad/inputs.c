// SPDX-License-Identifier: GPL-2.0
/*
 * Connects Linux input devices to terminals. One input handler sees every device
 * come and go, but opens only those that are attached. An attached device is
 * grabbed, so that what is typed on it reaches neither the console nor evdev.
 *
 * Devices and terminals may appear in any order: whichever comes second looks
 * for the other.
 */

#include <linux/cleanup.h>
#include <linux/input.h>
#include <linux/iopoll.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "lib/workqueues.h"
#include "term/key.h"
#include "inputs.h"
#include "keyboard.h"
#include "queue.h"

#define MAX_NAMED	8

/* How long a name that is not known yet is waited for, and how often it is looked up. */
#define ARRIVAL_US	(2 * USEC_PER_SEC)
#define LOOK_EVERY_US	(20 * USEC_PER_MSEC)

/**
 * struct inputs - one terminal's side
 * @node: in the list of terminals
 * @dev: the terminal's device
 * @queue: gets the keys
 * @named_count: how many of @named there are
 * @named: the nodes of lcdterm,inputs; counted references
 */
struct inputs {
	struct list_head node;
	struct device *dev;
	struct key_queue *queue;
	unsigned int named_count;
	struct fwnode_handle *named[MAX_NAMED];
};

/**
 * struct source - one input device, attached or not
 * @node: in the list of sources
 * @handle: open while there is an @owner
 * @owner: the terminal that it is attached to, or NULL
 * @kinds: the LCDTERM_KEYS_* that it has, while it has an @owner
 * @keyboard: the state of its keys, while it has an @owner
 * @led_work: sets its LEDs, which cannot be done from within an event
 * @hold_work: runs once Enter has been down for ENTER_HELD_MS
 */
struct source {
	struct list_head node;
	struct input_handle handle;
	struct inputs *owner;
	u32 kinds;
	struct keyboard keyboard;
	struct work_struct led_work;
	struct delayed_work hold_work;
};

/* Guards both lists and each owner. The input core's mutex comes before it. */
static DEFINE_MUTEX(inputs_lock);
static LIST_HEAD(terminals);
static LIST_HEAD(sources);

static const char *name_of(const struct source *source)
{
	return dev_name(&source->handle.dev->dev);
}

static void announce(const struct inputs *inputs)
{
	const struct key_sink *sink = key_queue_sink(inputs->queue);
	/* A program may ask for keys before a named device has come. */
	u32 count = 0, kinds = inputs->named_count ? LCDTERM_KEYS_ANY : 0;
	struct source *source;

	lockdep_assert_held(&inputs_lock);
	list_for_each_entry(source, &sources, node) {
		if (source->owner == inputs) {
			count++;
			kinds |= source->kinds;
		}
	}
	sink->inputs_changed(sink->context, count, kinds);
}

static void show_locks(struct work_struct *work)
{
	struct source *source = container_of(work, struct source, led_work);

	/* The number pad always types digits. */
	input_inject_event(&source->handle, EV_LED, LED_NUML, 1);
	input_inject_event(&source->handle, EV_LED, LED_CAPSL,
			   READ_ONCE(source->keyboard.caps_lock));
	input_inject_event(&source->handle, EV_SYN, SYN_REPORT, 0);
}

static void report_held_enter(struct work_struct *work)
{
	struct source *source = container_of(work, struct source, hold_work.work);

	spin_lock_irq(&source->handle.dev->event_lock);
	/* If it is pending again, Enter has been released and pressed anew. */
	if (!delayed_work_pending(&source->hold_work))
		keyboard_enter_is_held(&source->keyboard, source->owner->queue);
	spin_unlock_irq(&source->handle.dev->event_lock);
}

/* Only while the handle is open, and then @owner does not change. */
static void source_event(struct input_handle *handle, unsigned int type, unsigned int code,
			 int value)
{
	struct source *source = container_of(handle, struct source, handle);

	/* Until the grab has succeeded, the keys may be someone else's. */
	if (!input_handle_has_grab(handle))
		return;
	keyboard_event(&source->keyboard, source->owner->queue, type, code, value);
	if (type == EV_KEY && code == KEY_CAPSLOCK)
		queue_work(lcdterm_wq, &source->led_work);
	if (type == EV_KEY && value == 1 && source->keyboard.enter_waits)
		mod_delayed_work(lcdterm_wq, &source->hold_work, msecs_to_jiffies(ENTER_HELD_MS));
}

static int refuse(const struct inputs *inputs, const char *name, int err, const char *why)
{
	dev_err_ratelimited(inputs->dev, "%s cannot be attached: %s\n", name, why);
	return err;
}

/*
 * Releases all keys before a grab begins or ends. Otherwise a reader that has seen a press
 * would never see the release.
 */
static void release_keys(struct input_handle *handle)
{
	unsigned int code;

	for_each_set_bit(code, handle->dev->key, KEY_CNT)
		input_inject_event(handle, EV_KEY, code, 0);
	input_inject_event(handle, EV_SYN, SYN_REPORT, 0);
}

static int open_and_grab(struct input_handle *handle)
{
	int err = input_open_device(handle);

	if (err)
		return err;
	release_keys(handle);
	err = input_grab_device(handle);
	if (err)
		input_close_device(handle);
	return err;
}

static int attach(struct inputs *inputs, struct source *source)
{
	struct input_dev *dev = source->handle.dev;
	int err;

	lockdep_assert_held(&inputs_lock);
	if (source->owner == inputs)
		return 0;
	if (source->owner)
		return refuse(inputs, name_of(source), -EBUSY, "another terminal has it");
	if (dev->dev.parent == inputs->dev)
		return refuse(inputs, name_of(source), -EINVAL, "it is this terminal's own keypad");
	source->kinds = keyboard_init(&source->keyboard, dev);
	if (!source->kinds)
		return refuse(inputs, name_of(source), -EINVAL, "it has no keys that type, and no knob");
	source->owner = inputs;
	err = open_and_grab(&source->handle);
	if (err) {
		source->owner = NULL;
		return refuse(inputs, name_of(source), err,
			      err == -EBUSY ? "a program has grabbed it" : "it does not open");
	}
	queue_work(lcdterm_wq, &source->led_work);
	announce(inputs);
	return 0;
}

static void detach(struct source *source)
{
	struct inputs *inputs = source->owner;

	lockdep_assert_held(&inputs_lock);
	release_keys(&source->handle);
	/* This ends the grab too, and waits for any event that is under way. */
	input_close_device(&source->handle);
	cancel_work_sync(&source->led_work);
	cancel_delayed_work_sync(&source->hold_work);
	source->owner = NULL;
	announce(inputs);
}

/* A node may also be that of a parent, such as the port that a USB keypad is in. */
static bool is_named_by(const struct source *source, const struct inputs *inputs)
{
	for (struct device *dev = &source->handle.dev->dev; dev; dev = dev->parent)
		for (unsigned int i = 0; i < inputs->named_count; i++)
			if (dev_fwnode(dev) == inputs->named[i])
				return true;
	return false;
}

static int source_connect(struct input_handler *handler, struct input_dev *dev,
			  const struct input_device_id *id)
{
	struct source *source = kzalloc(sizeof(*source), GFP_KERNEL);
	struct inputs *inputs;
	int err;

	if (!source)
		return -ENOMEM;
	source->handle.dev = dev;
	source->handle.handler = handler;
	source->handle.name = KBUILD_MODNAME;
	INIT_WORK(&source->led_work, show_locks);
	INIT_DELAYED_WORK(&source->hold_work, report_held_enter);
	err = input_register_handle(&source->handle);
	if (err) {
		kfree(source);
		return err;
	}

	guard(mutex)(&inputs_lock);
	list_add_tail(&source->node, &sources);
	list_for_each_entry(inputs, &terminals, node)
		if (is_named_by(source, inputs))
			attach(inputs, source);
	return 0;
}

static void source_disconnect(struct input_handle *handle)
{
	struct source *source = container_of(handle, struct source, handle);

	scoped_guard(mutex, &inputs_lock) {
		if (source->owner)
			detach(source);
		list_del(&source->node);
	}
	input_unregister_handle(handle);
	kfree_sensitive(source);
}

static struct source *find_source(const char *name)
{
	struct source *source;

	lockdep_assert_held(&inputs_lock);
	list_for_each_entry(source, &sources, node)
		if (sysfs_streq(name, name_of(source)))
			return source;
	return NULL;
}

static bool has_arrived(const char *name)
{
	guard(mutex)(&inputs_lock);
	return find_source(name);
}

int inputs_attach(struct inputs *inputs, const char *name)
{
	struct source *source;
	bool arrived;

	/* The input core tells udev of a new device before it tells any handler. */
	read_poll_timeout(has_arrived, arrived, arrived, LOOK_EVERY_US, ARRIVAL_US, false, name);

	guard(mutex)(&inputs_lock);
	source = find_source(name);
	if (!source)
		return refuse(inputs, "that", -ENODEV,
			      "name a device with keys or a knob as /sys/class/input does, such as input5");
	return attach(inputs, source);
}

int inputs_detach(struct inputs *inputs, const char *name)
{
	struct source *source;

	guard(mutex)(&inputs_lock);
	source = find_source(name);
	if (!source || source->owner != inputs)
		return -ENODEV;
	detach(source);
	return 0;
}

/* Lists the attached devices for sysfs, one a line. Returns the length. */
int inputs_show(struct inputs *inputs, char *page)
{
	struct source *source;
	int length = 0;

	guard(mutex)(&inputs_lock);
	list_for_each_entry(source, &sources, node)
		if (source->owner == inputs)
			length += sysfs_emit_at(page, length, "%s\n", name_of(source));
	return length;
}

static void inputs_destroy(void *data)
{
	struct inputs *inputs = data;
	struct source *source;

	scoped_guard(mutex, &inputs_lock) {
		list_del(&inputs->node);
		list_for_each_entry(source, &sources, node)
			if (source->owner == inputs)
				detach(source);
	}
	for (unsigned int i = 0; i < inputs->named_count; i++)
		fwnode_handle_put(inputs->named[i]);
}

static int read_named(struct inputs *inputs)
{
	struct device *dev = inputs->dev;
	int count = device_property_count_u32(dev, "lcdterm,inputs");

	if (!device_property_present(dev, "lcdterm,inputs"))
		return 0;
	while (count <= MAX_NAMED && (int)inputs->named_count < count) {
		struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), "lcdterm,inputs",
								   inputs->named_count);

		/* A dangling phandle gives NULL, which would match each device without a node. */
		if (IS_ERR_OR_NULL(node))
			break;
		inputs->named[inputs->named_count++] = node;
	}
	if (count <= 0 || inputs->named_count != count)
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,inputs must point at 1 to %u nodes of input devices\n",
				     MAX_NAMED);
	return 0;
}

/* Attaches the devices of lcdterm,inputs, now or when they come. Keys may arrive at once. */
struct inputs *devm_inputs_create(struct device *dev, struct key_queue *queue)
{
	struct inputs *inputs = devm_kzalloc(dev, sizeof(*inputs), GFP_KERNEL);
	struct source *source;
	int err;

	if (!inputs)
		return ERR_PTR(-ENOMEM);
	inputs->dev = dev;
	inputs->queue = queue;
	INIT_LIST_HEAD(&inputs->node);
	err = devm_add_action(dev, inputs_destroy, inputs);
	if (err)
		return ERR_PTR(err);
	err = read_named(inputs);
	if (err)
		return ERR_PTR(err);

	guard(mutex)(&inputs_lock);
	list_add_tail(&inputs->node, &terminals);
	list_for_each_entry(source, &sources, node)
		if (is_named_by(source, inputs))
			attach(inputs, source);
	announce(inputs);
	return inputs;
}

static const struct input_device_id ids[] = {
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_KEY) } },
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_REL) } },
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_ABS) } },
	{ }
};

static struct input_handler handler = {
	.name = KBUILD_MODNAME,
	.id_table = ids,
	.connect = source_connect,
	.disconnect = source_disconnect,
	.event = source_event,
};

int __init inputs_init(void)
{
	return input_register_handler(&handler);
}

void inputs_exit(void)
{
	input_unregister_handler(&handler);
}
