/* SPDX-License-Identifier: GPL-2.0 */
/* A backlight made of LEDs that other drivers serve. */
#ifndef LCDTERM_BACKLIGHT_LEDS_H
#define LCDTERM_BACKLIGHT_LEDS_H

struct backlight;
struct device;
struct display;

struct backlight *devm_backlight_of_terminal(struct device *terminal, struct display *display);

#endif
