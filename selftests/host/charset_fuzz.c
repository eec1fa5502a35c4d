// SPDX-License-Identifier: GPL-2.0
/* Any history of frames, on any ROM, keeps the rules of glyph-rules.h. */

#include <assert.h>

#include "glyph-rules.h"

#define CELLS	16

static u32 character_of(const uint8_t *data)
{
	unsigned int number = data[1] << 8 | data[2];

	if (data[0] >= 0xd0)
		return 0xff61 + number % 63;
	if (data[0] >= 0x80)
		return ' ' + number % 0x2c00;
	/* Cyrillic has the most forms that share a slot. */
	return data[0] >= 0x40 ? 0x400 + number % 0x60 : ' ' + number % 0x480;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct watched watched = { .charset.rom = size % ROM_KINDS };
	struct frame frame = {};

	memset32(frame.cells, ' ', CELLS);
	for (; size >= 3; size -= 3, data += 3) {
		u32 *cell = &frame.cells[data[0] % CELLS];

		if (data[0] == 0xff)
			change_rom(&watched, data[1] % ROM_KINDS);
		else if (data[0] >= 0xf8)
			frame.glyphs.defined = data[1];
		else if (data[0] >= 0xf0)
			memmove(frame.cells, frame.cells + 1, data[1] % CELLS * sizeof(*cell));
		else if (data[0] >= 0xe0)
			*cell = LCDTERM_CELL_GLYPH + data[1] % USER_GLYPHS;
		else
			*cell = character_of(data);
		assert(!*encode_and_judge(&watched, &frame, CELLS));
	}
	return 0;
}
