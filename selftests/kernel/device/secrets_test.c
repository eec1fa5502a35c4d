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

TEST_F(secrets, in_ignore_mode_a_pin_for_a_dead_program_is_neither_shown_nor_kept)
{
	start("phone");
	ASSERT_EQ(0, write_file(SYSFS "/mode", "ignore\n"));
	EXPECT_STREQ("ignore", read_file(SYSFS "/mode"));
	type("1234#");
	EXPECT_GLASS("START|");
	EXPECT_EQ(0, counter("keys_refused"));
	write_file(SYSFS "/mode", "line");
	EXPECT_LINE("");
}

TEST_F(secrets, in_ignore_mode_a_claim_and_the_tty_get_their_keys)
{
	int tty;

	start("phone");
	write_file(SYSFS "/mode", "ignore");
	LINE_MODE(term_fd);
	type("1#");
	EXPECT_LINE("1\n");
	SET_ENTRY(term_fd);
	type("2#");
	tty = open_tty();
	type("3#");
	EXPECT_STREQ("3\n", heard_on(tty));
	EXPECT_GLASS("1|3");
}

TEST_HARNESS_MAIN
