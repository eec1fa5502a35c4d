/* SPDX-License-Identifier: GPL-2.0 */
/* The part of the display that a command draws in. */
#ifndef AREA_H
#define AREA_H

#include "device.h"
#include "text.h"

/* In cells, counted from 0. */
struct area {
	unsigned int row, col, width, height;
};

/* The value is how many halves of the spare room go before the text. */
enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* From --row and --col to the edges of the display, unless --width or --height says less. */
struct area area_from_options(const struct device *device, const struct options *options);
/* Collects the output that fills the area's @row with @text, from its cell @first on. */
void area_put_row(struct device *device, const struct area *area, unsigned int row,
		  const struct cells *text, long first);

enum alignment alignment_from_options(const struct options *options);
/* How many blanks go before @count cells in a field of @width. */
long indent(size_t count, size_t width, enum alignment alignment);

#endif
