// SPDX-License-Identifier: GPL-2.0
/* What is peculiar to a scanned matrix: 123A / 456B / 789C / *0#D. */

#include "support/story.h"

RIG_FIXTURE(scanned)

RIG_FIXTURE(matrix)

FIXTURE_VARIANT(matrix) {
	const char *rig;
	const char *gated_rig;
};

FIXTURE_VARIANT_ADD(matrix, top_half) { "membrane", "gated" };
FIXTURE_VARIANT_ADD(matrix, thread) { "unknown", "unknown_gated" };

#define COLUMN_WIRES	0xff00

static void slow_taps(const char *keys)
{
	set_pace(30 * MS, 30 * MS, TYPICAL_BOUNCE_US);
	type(keys);
}

TEST_F(matrix, a_ghost_is_never_reported)
{
	static const char *const orders[] = { "124", "142", "214", "241", "412", "421" };

	start(variant->rig);
	for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
		for (const char *key = "124"; *key; key++)
			down(40 * MS, *key);
		for (const char *key = orders[i]; *key; key++)
			up(40 * MS, *key);
		taps("#");
		play();
		/* 4 is told from its ghost only if 1 or 2 goes first. */
		EXPECT_LINE(orders[i][0] == '4' ? "12\n" : "124\n");
	}
	EXPECT_EQ(2, counter("keys_ambiguous"));
}

TEST_F(scanned, diodes_let_three_corners_through)
{
	start("diodes");
	for (const char *key = "124"; *key; key++)
		down(40 * MS, *key);
	play();
	EXPECT_GLASS("124|");
}

TEST_F(matrix, idle_columns_float)
{
	start(variant->rig);
	down(MS, '1');
	down(30 * MS, '2');
	start_playing();
	for (int i = 0; i < 2000; i++) {
		struct board_stats now = stats();

		ASSERT_EQ(0, now.outputs & now.levels & COLUMN_WIRES);
		sleep_ns(37 * US);
	}
	EXPECT_GLASS("12|");
	ASSERT_EQ(0, unbind_part("terminal"));
	EXPECT_EQ(0, stats().outputs & COLUMN_WIRES);
}

TEST_F(matrix, slow_rows_never_give_a_neighbour)
{
	start(variant->rig);
	knob(KNOB_ROW_RECOVERY_US, 20);
	slow_taps("123A456B789C0DD*#");
	EXPECT_LINE("123A456B789C0D\n");
}

/* A key that closes just before its column is let go leaves its row active for the next. */
TEST_F(matrix, a_bounce_in_mid_scan_never_gives_a_neighbour)
{
	start_at_first_contact(variant->rig);
	knob(KNOB_ROW_RECOVERY_US, 20);
	bounce_us = 0;
	for (int i = 0; i < 200; i++) {
		down(15 * MS, '1');
		up(3 * US, '1');
		down(10 * US + i * 250, '1');
		up(3 * MS, '1');
	}
	play();
	type("#");
	EXPECT_LINE(format("%s\n", repeat("1", 200)));
}

/* The short raises the interrupt, opens, and closes again while some column is selected. */
TEST_F(matrix, a_row_that_shorts_with_a_bounce_is_no_key)
{
	start_at_first_contact(variant->rig);
	bounce_us = 0;
	for (int closed_us = 4; closed_us <= 60; closed_us += 4) {
		for (int open_us = 2; open_us <= 30; open_us += 4) {
			move_poles(20 * MS, '1', POLE_SHORT, true);
			move_poles(closed_us * US, '1', POLE_SHORT, false);
			move_poles(open_us * US, '1', POLE_SHORT, true);
			move_poles(3 * MS, '1', POLE_SHORT, false);
		}
	}
	play();
	type("5#");
	EXPECT_LINE("5\n");
}

/* A scan over a bus is so slow that keys close between its columns. */
TEST_F(scanned, a_ghost_that_appears_during_the_first_scan_is_not_reported)
{
	start_at_first_contact("expander");
	bounce_us = 0;
	for (int us = 50; us < 1500; us += 50) {
		down(60 * MS, '1');
		down(us * US, '7');
		down(0, '9');
		up(30 * MS, '1');
		up(30 * MS, '7');
		up(0, '9');
	}
	play();
	slow_taps("#");
	EXPECT_TRUE(!strchr(heard(), '3'));
}

TEST_F(scanned, a_long_cable_gets_its_settling_time)
{
	start("long_cable");
	knob(KNOB_ROW_SETTLING_US, 190);
	knob(KNOB_ROW_RECOVERY_US, 300);
	slow_taps("123A456B789C0DD*#");
	EXPECT_LINE("123A456B789C0D\n");
}

TEST_F(matrix, a_stuck_row_costs_only_its_own_keys)
{
	power_on(variant->gated_rig);
	knob(KNOB_STUCK_ROWS, 1);
	probe();
	slow_taps("4180");
	EXPECT_GLASS("480|");
	EXPECT_LE(stats().interrupts, 100);
}

TEST_F(scanned, other_wirings_work)
{
	static const char *const rigs[] = {
		"gated", "active_high", "biased", "threaded", "open_drain",
	};

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		start(rigs[i]);
		type("159D");
		EXPECT_GLASS("159D|");
		EXPECT_STREQ("", rigs_finish());
	}
}

TEST_F(scanned, a_bus_error_does_not_double_a_held_key)
{
	start("expander");
	down(MS, '5');
	play();
	knob(KNOB_EXPANDER_BROKEN, 1);
	sleep_ns(3000 * MS);
	knob(KNOB_EXPANDER_BROKEN, 0);
	up(1200 * MS, '5');
	slow_taps("6");
	EXPECT_GLASS("56|");
	EXPECT_GT(counter("keypad_errors"), 0);
	EXPECT_LT(counter("keypad_errors"), 200);
	EXPECT_EQ(1, klog_take("the keypad cannot be read"));
}

TEST_F(scanned, gpio_activelow_overrides_the_flags)
{
	start("activelow");
	type("159D");
	EXPECT_GLASS("159D|");
}

TEST_F(scanned, gpio_activelow_does_so_for_driven_columns_too)
{
	start("activelow_driven");
	type("159D");
	EXPECT_GLASS("159D|");
}

TEST_HARNESS_MAIN
