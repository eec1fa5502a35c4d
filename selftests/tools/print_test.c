// SPDX-License-Identifier: GPL-2.0
/* lcdtermctl print, clear, backlight and bar. */

#include "ctl.h"

RIG_FIXTURE(print)

DRAWS(print, clear, "original", CTL "print 'a\nb'; " CTL "clear", "|")
DRAWS(print, clear_goes_home, "original", CTL "print a; " CTL "clear; " CTL "print b", "b|")

static bool is_lit_after(const char *command)
{
	run(command);
	sleep_ns(50 * MS);
	return look().backlight;
}

TEST_F(print, backlight)
{
	start("lit");
	say("text");
	EXPECT_FALSE(is_lit_after(CTL "backlight off"));
	EXPECT_TRUE(is_lit_after(CTL "backlight flash"));
	EXPECT_FALSE(is_lit_after("sleep 4"));
	EXPECT_TRUE(is_lit_after(CTL "backlight on"));
	EXPECT_TRUE(is_lit_after("sleep 4"));
	EXPECT_GLASS("text|");
}

COMPLAINS(print, no_backlight, CTL "backlight on",
	  NODE " has no backlight that can be switched [1]")
COMPLAINS(print, odd_backlight, CTL "backlight 50",
	  "backlight takes on, off or flash, not '50' [2]")

TEST_F(print, clear_does_not_wait_for_a_terminal)
{
	int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);

	start("original");
	ASSERT_EQ(0, unlockpt(terminal));
	say("old");
	launch(format(CTL "print --clear <%s", ptsname(terminal)));
	EXPECT_GLASS("|");
	ASSERT_FALSE(is_running(command_pid));
	EXPECT_STREQ(" [0]", result());

	say("old");
	launch(format(CTL "print --clear --file - <%s", ptsname(terminal)));
	EXPECT_GLASS("|");
	feed(terminal, "new\n\004");
	EXPECT_STREQ(" [0]", result());
	EXPECT_GLASS("new|");
}

TEST_F(print, clear_comes_with_the_text_of_a_pipe)
{
	int input;

	start("original");
	say("old text");
	input = launch_with_input(CTL "print --clear");
	EXPECT_GLASS("old text|");
	feed(input, "new\n");
	EXPECT_GLASS("new|");
	close(input);
	EXPECT_STREQ(" [0]", result());
}

TEST_HARNESS_MAIN
