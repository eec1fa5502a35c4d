// SPDX-License-Identifier: GPL-2.0
/* What ESC [ ... m selects. Small displays have only inverse video and two colours. */

#include "attributes.h"
#include "frame.h"

/* Of the eight colours, 1 is red, 2 green and 3 yellow; the rest are the default. */
static u32 with_colour(u32 attributes, unsigned int colour)
{
	return (attributes & ~CELL_COLOUR) | (colour <= 3 ? colour * CELL_RED : 0);
}

/* @last is the index of the last of the @parameters. */
void attributes_select(u32 *attributes, const u16 *parameters, unsigned int last)
{
	for (unsigned int i = 0; i <= last; i++) {
		switch (parameters[i]) {
		case 0:
			*attributes = 0;
			break;
		case 7:
			*attributes |= CELL_INVERSE;
			break;
		case 27:
			*attributes &= ~CELL_INVERSE;
			break;
		case 30 ... 37: case 39: case 90 ... 97:
			*attributes = with_colour(*attributes, parameters[i] % 10);
			break;
		case 38:
			*attributes &= ~CELL_COLOUR;
			if (i + 2 <= last && parameters[i + 1] == 5 &&
			    parameters[i + 2] < 16)
				*attributes = with_colour(*attributes, parameters[i + 2] % 8);
			fallthrough;
		case 48: case 58:
			/* What follows is 5 and an index, or 2 and three levels. */
			i += i < last && parameters[i + 1] == 5 ? 2 : 4;
			break;
		}
	}
}
