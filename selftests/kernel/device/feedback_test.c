// SPDX-License-Identifier: GPL-2.0
/* The LED triggers. The backlight stands in for a buzzer, since it is an LED that can be seen. */

#include "support/entry.h"
#include "support/tty.h"

RIG_FIXTURE(feedback)

#define LED	"/sys/class/leds/lcdterm-lit_display::backlight"

#define START_WITH(trigger) do {					\
	start("lit");							\
	if (!exists(LED "/trigger"))					\
		SKIP(return, "needs CONFIG_LEDS_TRIGGERS");		\
	ASSERT_EQ(0, write_file(LED "/brightness", "0"));		\
	ASSERT_EQ(0, write_file(LED "/trigger", trigger));		\
	sleep_ns(200 * MS);						\
} while (0)

/* For how many of the next 250 ms it is lit. */
static int lit_ms(void)
{
	int lit = 0;

	for (int ms = 0; ms < 250; ms++) {
		lit += look().backlight;
		sleep_ns(MS);
	}
	return lit;
}

static int lit_ms_for(const char *key)
{
	taps(key);
	start_playing();
	return lit_ms();
}

#define EXPECT_CLICK(key) do {						\
	int __ms = lit_ms_for(key);					\
									\
	EXPECT_GE(__ms, 10);						\
	EXPECT_LE(__ms, 32);						\
} while (0)

TEST_F(feedback, each_accepted_key_clicks_alike_also_in_a_pin)
{
	START_WITH("lcdterm-key");
	EXPECT_EQ(0, lit_ms());
	EXPECT_CLICK("1");
	LINE_MODE(term_fd, .mask = '*', .max_length = 2);
	EXPECT_CLICK("7");
	EXPECT_CLICK("*");
	EXPECT_CLICK("0");
	EXPECT_CLICK("D");
	EXPECT_EQ(0, lit_ms_for("3"));
	EXPECT_CLICK("#");
}

TEST_F(feedback, a_refused_key_rings)
{
	START_WITH("lcdterm-bell");
	LINE_MODE(term_fd, .max_length = 1);
	EXPECT_EQ(0, lit_ms_for("1"));
	EXPECT_GE(lit_ms_for("2"), 100);
	EXPECT_FALSE(look().backlight);
}

TEST_F(feedback, so_does_bel_on_the_tty_but_not_the_end_of_a_title_or_glyph_7)
{
	int tty;

	START_WITH("lcdterm-bell");
	tty = open_tty();
	dprintf(tty, "\e]0;title\a");
	say("\a");
	EXPECT_EQ(0, lit_ms());
	dprintf(tty, "\a");
	EXPECT_GE(lit_ms(), 100);
}

TEST_F(feedback, unloading_in_a_pulse_leaves_no_timer_behind)
{
	START_WITH("lcdterm-bell");
	shell("printf '\\a' >" TTY);
	close(term_fd);
	/* The kernel lets go of a closed tty, and so of the module, in a work item. */
	sleep_ns(30 * MS);
	EXPECT_TRUE(look().backlight);
	EXPECT_EQ(0, unload_module("lcdterm"));
	sleep_ns(500 * MS);
	EXPECT_FALSE(look().backlight);
}

TEST_F(feedback, an_ioctl_rings_the_bell_whoever_has_the_keys)
{
	START_WITH("lcdterm-bell");
	LINE_MODE(term_fd, .mask = '*');
	type("1");
	EXPECT_EQ(0, ioctl(open_terminal(O_WRONLY), LCDTERM_RING_BELL));
	EXPECT_GT(lit_ms(), 100);
	EXPECT_ERRNO(EBADF, ioctl(open_terminal(O_RDONLY), LCDTERM_RING_BELL));
	type("2#");
	EXPECT_LINE("12\n");
}

TEST_F(feedback, a_picker_rings_it_for_a_key_that_it_refuses)
{
	START_WITH("lcdterm-bell");
	launch("lcdtermctl ask --pick --digits");
	EXPECT_EQ(0, lit_ms_for("1"));
	EXPECT_GT(lit_ms_for("A"), 100);
	interrupt();
}

TEST_HARNESS_MAIN
