// SPDX-License-Identifier: GPL-2.0
/* Any bytes leave a sound screen, and the same one however they are cut up. */

#include "invariants.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct host_terminal whole, pieces;

	if (size < 2)
		return 0;
	switch_on(&whole, 1 + data[0] % 40, 1 + data[1] % 8);
	if (data[1] & 0x80)
		parser_begin_tty(&whole.parser);
	pieces = whole;
	output(&whole, (const char *)data + 2, size - 2);
	for (size_t i = 2; i < size; i++) {
		output(&pieces, (const char *)data + i, 1);
		if (i % 8 == 0)
			check_screen(&pieces.screen);
	}
	parser_finish(&whole.parser, &whole.screen);
	parser_finish(&pieces.parser, &pieces.screen);
	check_screen(&whole.screen);
	assert(!memcmp(whole.screen.cells, pieces.screen.cells, sizeof(whole.screen.cells)));
	return 0;
}
