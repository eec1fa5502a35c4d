// SPDX-License-Identifier: GPL-2.0
/* lcdtermctl print, clear, backlight and bar. */

#include "ctl.h"

RIG_FIXTURE(print)

DRAWS(print, clear, "original", CTL "print 'a\nb'; " CTL "clear", "|")
DRAWS(print, clear_goes_home, "original", CTL "print a; " CTL "clear; " CTL "print b", "b|")

TEST_HARNESS_MAIN
