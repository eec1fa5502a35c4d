/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_TERMINAL_H
#define LCDTERM_TERMINAL_H

#include <linux/kref.h>

#include "term/screen.h"
#include "painter.h"
#include "router.h"

#define FAREWELL_BYTES	256

struct parser;

/**
 * struct terminal - where keys and programs meet; outlives its device
 * @ref: held by the device and by each open file
 * @painter: shows @screen
 * @info: constant once there is a device node; its mode is not kept here
 * @router: gets the keys
 * @lock: guards everything below, and each writer's parser
 * @gone: the device has been unbound
 * @backlight: NULL if there is none; not to be used once @gone
 * @greeting: the screen still shows the greeting
 * @farewell: what to show at shutdown, if anything
 * @screen: the text
 */
struct terminal {
	struct kref ref;
	struct painter painter;
	struct lcdterm_info info;
	struct router router;
	struct mutex lock;
	bool gone;
	struct backlight *backlight;
	bool greeting;
	char farewell[FAREWELL_BYTES];
	struct screen screen;
};

/* All of these are for process context. */
struct terminal *devm_terminal_create(struct device *dev,
				      struct display *display,
				      const char *greeting);
struct terminal *terminal_get(struct terminal *terminal);
void terminal_put(struct terminal *terminal);
void terminal_key(void *terminal, u8 key);
int terminal_write(struct terminal *terminal, struct parser *parser,
		   const u8 *bytes, size_t count);
void terminal_end_of_text(struct terminal *terminal, struct parser *parser);
int terminal_show_picture(struct terminal *terminal, const struct picture *picture);
int terminal_set_farewell(struct terminal *terminal, const char *text);
void terminal_suspend(struct terminal *terminal);
void terminal_resume(struct terminal *terminal);
void terminal_shut_down(struct terminal *terminal);

#endif
