// SPDX-License-Identifier: GPL-2.0
/* Whatever reads as a key is written as a text that reads as that key again. */

#include <assert.h>

#include "keypad/legend.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = strndup((const char *)data, size);
	struct meaning meaning, again;

	for (const char *rest = text; (rest = legend_read_key(rest, &meaning));) {
		char written[LEGEND_KEY_BYTES];

		legend_write_key(meaning, written);
		assert(!*legend_read_key(written, &again));
		assert(again.tapped == meaning.tapped && again.held == meaning.held);
	}
	free(text);
	return 0;
}
