/* SPDX-License-Identifier: GPL-2.0 */
/* A display's backlight: an LED class device with an idle time-out. */
#ifndef LCDTERM_BACKLIGHT_H
#define LCDTERM_BACKLIGHT_H

#include <linux/types.h>

struct backlight;
struct device;
struct display;
struct wait_queue_head;

#define BACKLIGHT_FULL	100

/* Sets the light, or returns an errno. Runs in a workqueue, beside the display's ops. */
typedef int backlight_set_fn(void *context, unsigned int percent);

int devm_lcdterm_backlight_create(struct display *display, backlight_set_fn *set, void *context);
struct backlight *devm_lcdterm_backlight_create_dimmed(struct device *dev, struct display *display,
						       backlight_set_fn *set, void *context);
int devm_lcdterm_backlight_create_gpio(struct display *display);

/* Process context. @backlight may be NULL, for a display that has none. */
void lcdterm_backlight_suspend(struct backlight *backlight);
void lcdterm_backlight_resume(struct backlight *backlight);
void lcdterm_backlight_shut_down(struct backlight *backlight, bool wake);

/* These never sleep. @backlight may be NULL, for a display that has none. */
void lcdterm_backlight_wake(struct backlight *backlight);
void lcdterm_backlight_switch(struct backlight *backlight, bool on);
void lcdterm_backlight_flash(struct backlight *backlight);
bool lcdterm_backlight_is_on(const struct backlight *backlight);
bool lcdterm_backlight_is_asleep(const struct backlight *backlight);
unsigned int lcdterm_backlight_percent(const struct backlight *backlight);

/* It is woken with EPOLLPRI when the percent of any backlight changes. */
struct wait_queue_head *lcdterm_backlight_watchers(void);

#endif
