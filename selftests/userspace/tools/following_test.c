// SPDX-License-Identifier: GPL-2.0
/* The commands of lcdtermctl that follow their input outlive a bus error. */

#include "ctl.h"

RIG_FIXTURE(following)

#define BUS_ERROR	"(error -"
#define NO_DISPLAY	"lcdtermctl: " NODE " cannot reach its display; see the kernel log [1]"

/* The second line comes during an outage, and the third after it. */
#define OUTLIVES_AN_OUTAGE(name, command, rows)				\
	TEST_F(following, name##_outlives_an_outage)			\
	{								\
		int input;						\
									\
		start("i2c400");					\
		input = launch_with_input(CTL command);			\
		feed(input, "1\n");					\
		knob(KNOB_I2C_DEAD, 1);					\
		feed(input, "2\n");					\
		knob(KNOB_I2C_DEAD, 0);					\
		sleep_ns(1000 * MS);					\
		ASSERT_TRUE(is_running(command_pid));			\
		feed(input, "3\n");					\
		close(input);						\
		EXPECT_STREQ(" [0]", result());				\
		EXPECT_GLASS(rows);					\
		EXPECT_EQ(1, klog_take(BUS_ERROR));			\
	}

OUTLIVES_AN_OUTAGE(print, "print", "2|3")
OUTLIVES_AN_OUTAGE(marquee, "marquee --if-long", "3|")
OUTLIVES_AN_OUTAGE(graph, "graph --row 2 --width 3 --min 0 --max 1", "|███")

TEST_F(following, big_outlives_a_failed_transfer)
{
	int input;

	start("i2c400");
	input = launch_with_input(CTL "big");
	knob(KNOB_I2C_FAIL_NTH, 1);
	feed(input, "1\n");
	ASSERT_TRUE(is_running(command_pid));
	/* Letters keep their size, so the glass can be read as text. */
	feed(input, "off\n");
	EXPECT_GLASS("|off");
	close(input);
	EXPECT_STREQ(" [0]", result());
	EXPECT_EQ(1, klog_take(BUS_ERROR));
}

TEST_F(following, an_outage_that_lasts_to_the_end_is_an_error)
{
	start("i2c400");
	knob(KNOB_I2C_DEAD, 1);
	EXPECT_STREQ(NO_DISPLAY, run("echo 1 | " CTL "big"));
	EXPECT_STREQ(NO_DISPLAY, run(CTL "big 1"));
	EXPECT_STREQ(NO_DISPLAY, run("echo 1 | " CTL "graph"));
	EXPECT_STREQ(NO_DISPLAY, run(CTL "graph 1"));
	knob(KNOB_I2C_DEAD, 0);
	EXPECT_EQ(1, klog_take(BUS_ERROR));
}

TEST_F(following, the_example_clock_outlives_an_outage)
{
	char before[32];

	start("i2c100_20x4");
	launch("sh /root/examples/clock.sh");
	knob(KNOB_I2C_DEAD, 1);
	sleep_ns(2000 * MS);
	knob(KNOB_I2C_DEAD, 0);
	sleep_ns(2000 * MS);
	snprintf(before, sizeof(before), "%s", glass());
	sleep_ns(2000 * MS);
	EXPECT_STRNE(before, glass());
	interrupt();
	EXPECT_EQ(1, klog_take(BUS_ERROR));
}

TEST_F(following, bar_shows_the_latest_line_and_print_names_the_command_that_does)
{
	start("original");
	EXPECT_STREQ("lcdtermctl: the value must be a number from 0 to 100, not '101' [1]",
		     run("printf '100\\n\\n101\\n25%%\\n' | " CTL "bar"));
	EXPECT_GLASS("|████");
	EXPECT_STREQ("lcdtermctl: bar needs a value, or lines of them on standard input [2]",
		     run(CTL "bar </dev/null"));
	EXPECT_NE(NULL, strstr(run("seq 3 | " CTL "print --row 2"), "use: lcdtermctl marquee --if-long --row 2"));
}

TEST_HARNESS_MAIN
