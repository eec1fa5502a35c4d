// SPDX-License-Identifier: GPL-2.0
/* image. */

#include <err.h>
#include <stdint.h>
#include <stdlib.h>

#include "commands.h"
#include "device.h"
#include "netpbm.h"

enum { RED, GREEN, BLUE };

/* So that the display looks like the image: LEDs add light, and an LCD takes it away. */
static uint8_t read_pixel(struct netpbm *image, uint32_t flags, bool invert)
{
	double levels[3];

	if (image->bilevel)
		return netpbm_read_bit(image) != invert;

	netpbm_read_colour(image, levels);
	if (flags & LCDTERM_HAS_COLOUR)
		return ((levels[RED] >= 0.5) != invert ? LCDTERM_PIXEL_RED : 0) |
		       ((levels[GREEN] >= 0.5) != invert ? LCDTERM_PIXEL_GREEN : 0);
	if (flags & LCDTERM_HAS_LEDS)
		return (levels[RED] >= 0.5 || levels[GREEN] >= 0.5 || levels[BLUE] >= 0.5) != invert;
	return (0.3 * levels[RED] + 0.59 * levels[GREEN] + 0.11 * levels[BLUE] < 0.5) != invert;
}

static struct lcdterm_picture read_picture(const struct options *options,
					   const struct lcdterm_info *info)
{
	uint8_t *pixels = calloc(info->width, info->height);
	struct netpbm image;
	char advice[128];

	if (!pixels)
		err(EXIT_FAILURE, "image");
	snprintf(advice, sizeof(advice),
		 "with ImageMagick: convert FILE -resize '%ux%u!' ppm:- | lcdtermctl image",
		 info->width, info->height);
	netpbm_open(&image, options->arguments[0], advice);
	if (image.width != info->width || image.height != info->height)
		errx(EXIT_FAILURE, "%s is %ux%u pixels, but the display is %ux%u", image.name,
		     image.width, image.height, info->width, info->height);
	for (size_t i = 0; i < info->width * info->height; i++)
		pixels[i] = read_pixel(&image, info->flags, options->invert);
	netpbm_expect_end(&image);
	return (struct lcdterm_picture){
		.pixels = (uintptr_t)pixels, .width = info->width, .height = info->height,
	};
}

int run_image(const struct options *options)
{
	struct lcdterm_picture picture = {};
	struct device device;

	if (options->end && (options->argument_count || options->invert))
		errx(EXIT_USAGE, "image --end takes nothing else");
	device_open(&device, options->device);
	if (!device.info.width)
		errx(EXIT_FAILURE, "the display of %s has no pixels", device.path);

	if (!options->end)
		picture = read_picture(options, &device.info);
	check(lcdterm_set_picture(device.terminal, &picture));
	device_show(&device);
	return EXIT_SUCCESS;
}
