// SPDX-License-Identifier: GPL-2.0
/* The rules of stack-rules.h hold over a million random moves, the same in every run. */

#include "../harness/support/util.h"
#include "kselftest_harness.h"
#include "stack-rules.h"

#define WORLDS	2000
#define MOVES	500

TEST(no_key_reaches_the_wrong_screen_and_the_right_one_is_shown)
{
	static struct world world;
	unsigned int changes = 0;

	for (unsigned int i = 0; i < WORLDS; i++) {
		begin_world(&world);
		for (unsigned int k = 0; k < MOVES; k++) {
			const struct program *before = world.shown;
			u8 move = pick(256), choice = pick(256);

			ASSERT_STREQ("", move_and_judge(&world, move, choice) ?: "")
				TH_LOG("world %u, move %u: %u %u", i, k, move, choice);
			changes += world.shown != before;
		}
	}
	EXPECT_GT(changes, 10 * WORLDS);
}

TEST_HARNESS_MAIN
