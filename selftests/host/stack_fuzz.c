// SPDX-License-Identifier: GPL-2.0
/* The rules of stack-rules.h hold, whatever the programs and the person do. */

#include <assert.h>

#include "stack-rules.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct world world;

	begin_world(&world);
	for (; size >= 2; size -= 2, data += 2)
		assert(!move_and_judge(&world, data[0], data[1]));
	return 0;
}
