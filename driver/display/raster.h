/* SPDX-License-Identifier: GPL-2.0 */
/* Draws a cell as columns of pixels, in the built-in font. */
#ifndef LCDTERM_RASTER_H
#define LCDTERM_RASTER_H

#include "term/frame.h"
#include "text/font.h"

/* A glyph and the gap after it. */
#define RASTER_WIDTH	(FONT_WIDTH + 1)

/* Both give a byte for each column of pixels, with bit 0 on top. */
void raster_cell(u8 columns[RASTER_WIDTH], const struct frame *frame, u32 cell);
void raster_add_cursor(u8 columns[RASTER_WIDTH], const struct frame *frame);

#endif
