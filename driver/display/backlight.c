// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight as an LED class device. It shines while the LED's brightness
 * is 1 and the idle time-out, if there is one, has not run out; and during a
 * flash. After the time-out, a light that can dim keeps its idle level.
 */

#include <linux/device.h>
#include <linux/leds.h>
#include <linux/poll.h>

#include "lib/property.h"
#include "lib/workqueues.h"
#include "backlight.h"
#include "display.h"

#define MAX_TIMEOUT_MS	86400000
#define RETRY_MS	1000
#define FLASH_MS	4000

/**
 * struct backlight - any context may set the first five fields and then queue @work
 * @led: its brightness says whether the light is wanted
 * @timeout_ms: the light goes out this long after @woken; 0 for never
 * @idle_percent: how bright it is from then on
 * @woken: ktime of the last key or change of a setting
 * @flash_ends: ktime until which a flash keeps the light on
 * @suspended: the bus is not to be used
 * @work: alone switches the light
 * @percent: how bright @work left the light; -1 if not known. May be read in any context.
 * @errors: the display's count of bus errors
 * @set: does the switching
 * @context: the first argument of @set
 */
struct backlight {
	struct led_classdev led;
	u32 timeout_ms;
	u32 idle_percent;
	atomic64_t woken;
	atomic64_t flash_ends;
	bool suspended;
	struct delayed_work work;
	int percent;
	atomic_long_t *errors;
	backlight_set_fn *set;
	void *context;
};

/* One queue serves all, since a poller's entry on it may outlive any one backlight. */
static DECLARE_WAIT_QUEUE_HEAD(watchers);

struct wait_queue_head *lcdterm_backlight_watchers(void)
{
	return &watchers;
}

static void note_percent(struct backlight *backlight, int percent)
{
	WRITE_ONCE(backlight->percent, percent);
	wake_up_interruptible_poll(&watchers, EPOLLPRI);
}

static s64 ms_since(const atomic64_t *then)
{
	return ktime_ms_delta(ktime_get(), atomic64_read(then));
}

static void backlight_work(struct work_struct *work)
{
	struct backlight *backlight = container_of(work, struct backlight, work.work);
	s64 left_ms = -ms_since(&backlight->flash_ends);
	u32 timeout_ms = READ_ONCE(backlight->timeout_ms);
	bool wanted = READ_ONCE(backlight->led.brightness);
	int percent = 0;

	if (READ_ONCE(backlight->suspended))
		return;
	if (wanted && timeout_ms)
		left_ms = max(left_ms, timeout_ms - ms_since(&backlight->woken));
	if (left_ms > 0)
		queue_delayed_work(lcdterm_wq, &backlight->work,
				   msecs_to_jiffies(left_ms));

	if (left_ms > 0 || (wanted && !timeout_ms))
		percent = BACKLIGHT_FULL;
	else if (wanted)
		percent = READ_ONCE(backlight->idle_percent);
	if (percent == backlight->percent)
		return;
	if (!backlight->set(backlight->context, percent)) {
		note_percent(backlight, percent);
		return;
	}
	note_percent(backlight, -1);
	atomic_long_inc(backlight->errors);
	mod_delayed_work(lcdterm_wq, &backlight->work, msecs_to_jiffies(RETRY_MS));
}

static void restart_timeout(struct backlight *backlight)
{
	atomic64_set(&backlight->woken, ktime_get());
	mod_delayed_work(lcdterm_wq, &backlight->work, 0);
}

/* A key has been pressed. */
void lcdterm_backlight_wake(struct backlight *backlight)
{
	if (backlight && READ_ONCE(backlight->timeout_ms))
		restart_timeout(backlight);
}

void lcdterm_backlight_switch(struct backlight *backlight, bool on)
{
	if (backlight)
		led_set_brightness(&backlight->led, on);
}

void lcdterm_backlight_flash(struct backlight *backlight)
{
	if (!backlight)
		return;
	atomic64_set(&backlight->flash_ends, ktime_add_ms(ktime_get(), FLASH_MS));
	mod_delayed_work(lcdterm_wq, &backlight->work, 0);
}

/* Is it switched on? It may have timed out nevertheless. */
bool lcdterm_backlight_is_on(const struct backlight *backlight)
{
	return backlight && READ_ONCE(backlight->led.brightness);
}

/* Has it timed out and dimmed, so that a key would light it? */
bool lcdterm_backlight_is_asleep(const struct backlight *backlight)
{
	u32 timeout_ms = lcdterm_backlight_is_on(backlight) ? READ_ONCE(backlight->timeout_ms) : 0;

	return timeout_ms && ms_since(&backlight->woken) >= timeout_ms &&
	       READ_ONCE(backlight->percent) != BACKLIGHT_FULL;
}

unsigned int lcdterm_backlight_percent(const struct backlight *backlight)
{
	return backlight ? max(READ_ONCE(backlight->percent), 0) : 0;
}

static struct backlight *backlight_of(struct led_classdev *led)
{
	return container_of(led, struct backlight, led);
}

static void backlight_brightness_set(struct led_classdev *led,
				     enum led_brightness brightness)
{
	restart_timeout(backlight_of(led));
}

static ssize_t idle_timeout_ms_show(struct device *dev,
				    struct device_attribute *attr, char *buf)
{
	struct backlight *backlight = backlight_of(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(backlight->timeout_ms));
}

static ssize_t idle_timeout_ms_store(struct device *dev,
				     struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct backlight *backlight = backlight_of(dev_get_drvdata(dev));
	u32 timeout_ms;

	if (kstrtou32(buf, 10, &timeout_ms) || timeout_ms > MAX_TIMEOUT_MS)
		return -EINVAL;
	WRITE_ONCE(backlight->timeout_ms, timeout_ms);
	restart_timeout(backlight);
	return count;
}
static DEVICE_ATTR_RW(idle_timeout_ms);

static ssize_t idle_percent_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct backlight *backlight = backlight_of(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(backlight->idle_percent));
}

static ssize_t idle_percent_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct backlight *backlight = backlight_of(dev_get_drvdata(dev));
	u32 percent;

	if (kstrtou32(buf, 10, &percent) || percent > BACKLIGHT_FULL)
		return -EINVAL;
	WRITE_ONCE(backlight->idle_percent, percent);
	mod_delayed_work(lcdterm_wq, &backlight->work, 0);
	return count;
}
static DEVICE_ATTR_RW(idle_percent);

static struct attribute *switched_attrs[] = {
	&dev_attr_idle_timeout_ms.attr,
	NULL
};
ATTRIBUTE_GROUPS(switched);

static struct attribute *dimmed_attrs[] = {
	&dev_attr_idle_timeout_ms.attr,
	&dev_attr_idle_percent.attr,
	NULL
};
ATTRIBUTE_GROUPS(dimmed);

static void stop_work(struct backlight *backlight)
{
	WRITE_ONCE(backlight->suspended, true);
	cancel_delayed_work_sync(&backlight->work);
}

/*
 * Stops switching the light until a resume. With @wake, a light that has timed out is first
 * lit again, so that a shutdown message can be read.
 */
void lcdterm_backlight_shut_down(struct backlight *backlight, bool wake)
{
	if (!backlight)
		return;
	stop_work(backlight);
	if (wake)
		backlight->set(backlight->context,
			       READ_ONCE(backlight->led.brightness) ? BACKLIGHT_FULL : 0);
}

void lcdterm_backlight_suspend(struct backlight *backlight)
{
	if (!backlight)
		return;
	stop_work(backlight);
	backlight->set(backlight->context, 0);
	note_percent(backlight, -1);
}

void lcdterm_backlight_resume(struct backlight *backlight)
{
	if (!backlight)
		return;
	WRITE_ONCE(backlight->suspended, false);
	restart_timeout(backlight);
}

static void backlight_stop(void *backlight)
{
	lcdterm_backlight_suspend(backlight);
}

static int register_backlight(struct backlight *backlight, struct device *dev)
{
	int err;

	backlight->percent = -1;
	INIT_DELAYED_WORK(&backlight->work, backlight_work);

	backlight->led.name = devm_kasprintf(dev, GFP_KERNEL, "lcdterm-%s::backlight",
					     dev_name(dev));
	if (!backlight->led.name)
		return -ENOMEM;
	backlight->led.max_brightness = 1;
	backlight->led.brightness = 1;
	backlight->led.brightness_set = backlight_brightness_set;

	err = property_optional_u32(dev, "lcdterm,backlight-timeout-ms", 0,
				    MAX_TIMEOUT_MS, &backlight->timeout_ms);
	if (err)
		return err;
	err = devm_add_action(dev, backlight_stop, backlight);
	if (err)
		return err;
	err = devm_led_classdev_register(dev, &backlight->led);
	if (err)
		return err;

	restart_timeout(backlight);
	return 0;
}

static struct backlight *allocate(struct device *dev, struct display *display,
				  backlight_set_fn *set, void *context)
{
	struct backlight *backlight = devm_kzalloc(dev, sizeof(*backlight), GFP_KERNEL);

	if (!backlight)
		return NULL;
	backlight->errors = &display->errors;
	backlight->set = set;
	backlight->context = context;
	return backlight;
}

/* The display's own light, which is only ever set to 0 or BACKLIGHT_FULL. */
int devm_lcdterm_backlight_create(struct display *display, backlight_set_fn *set, void *context)
{
	display->backlight = allocate(display->dev, display, set, context);
	if (!display->backlight)
		return -ENOMEM;
	display->backlight->led.groups = switched_groups;
	return register_backlight(display->backlight, display->dev);
}

/* A light for @display that belongs to @dev, and has its properties in @dev's node. */
struct backlight *devm_lcdterm_backlight_create_dimmed(struct device *dev, struct display *display,
						       backlight_set_fn *set, void *context)
{
	struct backlight *backlight = allocate(dev, display, set, context);
	int err;

	if (!backlight)
		return ERR_PTR(-ENOMEM);
	backlight->led.groups = dimmed_groups;
	err = property_optional_u32(dev, "lcdterm,backlight-idle-percent", 0, BACKLIGHT_FULL,
				    &backlight->idle_percent);
	if (!err)
		err = register_backlight(backlight, dev);
	return err ? ERR_PTR(err) : backlight;
}

static int switch_gpio(void *line, unsigned int percent)
{
	gpiod_set_value_cansleep(line, percent > 0);
	return 0;
}

/* Does nothing if the node has no backlight-gpios. */
int devm_lcdterm_backlight_create_gpio(struct display *display)
{
	struct gpio_descs *lines;
	int err;

	err = property_gpios(display->dev, "backlight", 0, 1, GPIOD_OUT_HIGH, &lines);
	if (err || !lines)
		return err;
	return devm_lcdterm_backlight_create(display, switch_gpio, lines->desc[0]);
}
