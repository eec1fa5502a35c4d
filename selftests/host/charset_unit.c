// SPDX-License-Identifier: GPL-2.0

#include "../support/reading.h"
#include "../support/util.h"
#include "glyph-rules.h"
#include "kselftest_harness.h"

#define CELLS	32

TEST(the_font_covers_its_scripts_as_drawn)
{
	static const u32 ranges[][2] = {
		{ 0x20, 0x7e }, { 0xa1, 0xac }, { 0xae, 0x17f }, { 0x391, 0x3a1 },
		{ 0x3a3, 0x3ce }, { 0x400, 0x45f }, { 0x2190, 0x2195 }, { 0x2580, 0x259f },
	};

	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (u32 character = ranges[i][0]; character <= ranges[i][1]; character++) {
			const struct font_glyph *glyph = font_find(character);

			ASSERT_NE(NULL, glyph);
			ASSERT_EQ(0, memcmp(dots_of(character), glyph->rows, 8));
			/* No two are drawn alike. */
			ASSERT_STREQ(format("%s", utf8_of(glyph->character)),
				     text_of_dots(glyph->rows));
		}
	}
}

TEST(a_cell_shows_its_own_glyph_unless_the_slots_are_full)
{
	static struct charset charset;
	static struct frame frame;

	memset32(frame.cells, ' ', CELLS);
	for (int round = 0; round < 100000; round++) {
		u32 *cell = &frame.cells[pick(CELLS)];

		*cell = pick(3) ? 'a' : pick(2) ? 0xc0 + pick(0xc0) : 0x391 + pick(0xc0);
		if (!pick(50))
			*cell = LCDTERM_CELL_GLYPH + pick(8);
		if (!pick(500))
			frame.glyphs.defined = pick(256) & pick(256);
		charset_encode(&charset, &frame, CELLS);
		for (int i = 0; i < CELLS; i++)
			ASSERT_TRUE(is_encoded_well(&charset, &frame, i));
	}
}

TEST_HARNESS_MAIN
