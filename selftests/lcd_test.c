// SPDX-License-Identifier: GPL-2.0
/* The HD44780 starts from any state and is sent no more than it needs. */

#include "support/story.h"

RIG_FIXTURE(lcd)

TEST_F(lcd, greets_after_power_on)
{
	start("original");
	EXPECT_GLASS("START|");
	EXPECT_EQ(GLASS_NO_CURSOR, look().cursor);
}

TEST_F(lcd, shows_every_letter_at_each_oscillator_speed)
{
	start("original");
	for (int khz = 190; khz <= 350; khz += 80) {
		knob(KNOB_OSCILLATOR_KHZ, khz);
		say(format("\fHello World\n%d", khz));
		EXPECT_GLASS(format("Hello World|%d", khz));
	}
}

TEST_F(lcd, starts_from_either_interface_width)
{
	for (int bits = 4; bits <= 8; bits += 4) {
		power_on("original");
		knob(KNOB_WARM_START_BITS, bits);
		probe();
		say("OK\n");
		EXPECT_GLASS("OK|");
		EXPECT_EQ(GLASS_NO_CURSOR, look().cursor);
		EXPECT_STREQ("", rigs_finish());
	}
}

TEST_F(lcd, starts_with_any_nibble_pending)
{
	for (int nibble = 0; nibble < 32; nibble++) {
		power_on("original");
		knob(KNOB_WARM_START_BITS, 4);
		knob(KNOB_STRAY_NIBBLE, nibble);
		probe();
		say("OK\n");
		EXPECT_GLASS("OK|");
		EXPECT_STREQ("", rigs_finish());
	}
}

TEST_F(lcd, clears_a_controller_whose_clear_keeps_the_address)
{
	start("original");
	knob(KNOB_CLEAR_KEEPS_ADDRESS, 1);
	say("abc");
	EXPECT_GLASS("abc|");
	say("\fX");
	EXPECT_GLASS("X|");
}

TEST_F(lcd, sends_only_changed_cells)
{
	uint64_t before;

	start("original");
	say("\e[H0123456789abcdefghijklmnopqrstuv");
	EXPECT_GLASS("0123456789abcdef|ghijklmnopqrstuv");
	before = stats().data_writes;
	say("\f0123456789abcdefghijklmnopqrstuv");
	say("\e[H01X3456789abcdefghijklmnopqrsYuv");
	EXPECT_GLASS("01X3456789abcdef|ghijklmnopqrsYuv");
	EXPECT_EQ(before + 2, stats().data_writes);
}

TEST_F(lcd, reinitialises_on_request)
{
	start("original");
	say("kept");
	EXPECT_GLASS("kept|");
	knob(KNOB_POWER_CYCLE, 0);
	EXPECT_GLASS("|");
	say("\e[LI!");
	EXPECT_GLASS("kept!|");
}

TEST_F(lcd, holds_rw_low)
{
	start("rw_wired");
	say("write only");
	EXPECT_GLASS("write only|");
	EXPECT_EQ(0, stats().levels >> 29 & 1);
}

TEST_HARNESS_MAIN
