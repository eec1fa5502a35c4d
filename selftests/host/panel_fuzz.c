// SPDX-License-Identifier: GPL-2.0
/* The rules of panel-rules.h hold, whatever the person and the program do. */

#include <assert.h>

#include "panel-rules.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct world world;

	begin_world(&world, size ? data[size - 1] : 0);
	for (; size >= 2; size -= 2, data += 2)
		assert(!move_and_judge(&world, data[0], data[1]));
	assert(!go_home_and_end(&world));
	return 0;
}
