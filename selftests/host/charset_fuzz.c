// SPDX-License-Identifier: GPL-2.0
/* Any history of frames keeps every cell's glyph its own. */

#include <assert.h>

#include "glyph-rules.h"

#define CELLS	16

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct charset charset = { .rom = size % 2 };
	struct frame frame = {};

	memset32(frame.cells, ' ', CELLS);
	for (; size >= 3; size -= 3, data += 3) {
		u32 *cell = &frame.cells[data[0] % CELLS];

		if (data[0] >= 0xf8)
			frame.glyphs.defined = data[1];
		else if (data[0] >= 0xe0)
			*cell = LCDTERM_CELL_GLYPH + data[1] % USER_GLYPHS;
		else
			*cell = ' ' + (data[1] << 8 | data[2]) % (data[0] & 0x80 ? 0x2700 : 0x480);
		charset_encode(&charset, &frame, CELLS);
		for (unsigned int i = 0; i < CELLS; i++)
			assert(is_encoded_well(&charset, &frame, i));
	}
	return 0;
}
