// SPDX-License-Identifier: GPL-2.0
/* What other programs and users can learn of a PIN while it is typed, or once it is cut off. */

#include "support/entry.h"
#include "support/story.h"

RIG_FIXTURE(secrets)

TEST_F(secrets, a_claim_can_leave_the_rest_of_a_pin_to_be_discarded)
{
	start("phone");
	LINE_MODE(term_fd, .mask = '*');
	type("12");
	ASSERT_EQ(0, LINE_MODE(term_fd, .flags = LCDTERM_ENTRY_KEEP_DISCARDING));
	type("34#5#");
	EXPECT_GLASS("5|");
	EXPECT_LINE("5\n");
}

TEST_F(secrets, that_claim_gets_the_keys_at_once_after_a_whole_pin)
{
	start("phone");
	LINE_MODE(term_fd, .mask = '*', .max_length = 2, .flags = LCDTERM_ENTRY_FINISH_AT_MAX);
	type("12");
	EXPECT_LINE("12\n");
	SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW, .flags = LCDTERM_ENTRY_KEEP_DISCARDING);
	type("3");
	EXPECT_LINE("3");
	EXPECT_ERRNO(EINVAL, SET_ENTRY(term_fd, .flags = LCDTERM_ENTRY_KEEP_DISCARDING));
}

TEST_HARNESS_MAIN
