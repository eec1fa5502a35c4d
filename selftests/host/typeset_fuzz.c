// SPDX-License-Identifier: GPL-2.0
/* Any run of marks, joiners, kana and emoji leaves a sound screen, at either kind of width. */

#include "invariants.h"

/* Random bytes would hardly ever spell these blocks in UTF-8. */
static const u32 blocks[] = {
	0x20, 0xa0, 0x180, 0x300, 0x380, 0x400, 0x1e00, 0x1f00, 0x2000, 0x2100, 0x3000, 0xfe00,
	0xff00, 0x1f100, 0x1f380, 0xe0000,
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct screen screen;
	struct typesetter typesetter = {};

	if (size < 2)
		return 0;
	screen_init(&screen, 1 + data[0] % 40, 1 + data[1] % 8);
	screen.modes.no_wrap = data[1] & 0x40;
	for (size_t i = 2; i + 1 < size; i += 2) {
		typesetter.exact_width = data[i] & 0x80;
		if (data[i] & 0x40)
			typeset_break(&typesetter);
		typeset(&typesetter, &screen, blocks[data[i] % ARRAY_SIZE(blocks)] + data[i + 1]);
		if (i % 16 == 0)
			check_screen(&screen);
	}
	check_screen(&screen);
	/* Nothing invisible has taken a cell. */
	for (unsigned int i = 0; i < screen_size(&screen); i++)
		assert(unicode_width(*screen_cell(&screen, i) & CELL_CHAR));
	return 0;
}
