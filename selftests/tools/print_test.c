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

TEST_HARNESS_MAIN
