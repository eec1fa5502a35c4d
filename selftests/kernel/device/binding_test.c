// SPDX-License-Identifier: GPL-2.0
/* Probing, unbinding and unloading. */

#include <glob.h>

#include "support/story.h"

RIG_FIXTURE(binding)

TEST_F(binding, a_wrong_node_gets_one_line_that_names_the_property)
{
	glob_t nodes;

	power_on("wrong_bus");
	power_on("wrong");
	ASSERT_EQ(0, bind_part("display"));
	ASSERT_EQ(0, glob("/sys/bus/platform/devices/wrong-*", 0, NULL, &nodes));
	ASSERT_EQ(0, glob("/sys/bus/i2c/devices/*-00[2-4][!7]", GLOB_APPEND, NULL, &nodes));
	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		const char *path = nodes.gl_pathv[i];

		EXPECT_NE(0, bind_device(path));
		EXPECT_EQ(1, klog_take(read_file(format("%s/of_node/blames", path))))
			TH_LOG("%s: %s", path, klog_complaint());
		/* The kernel adds lines of its own. */
		klog_take("failed with error");
		klog_take("could not get #interrupt-cells");
		ASSERT_STREQ("", klog_complaint());
	}
	EXPECT_EQ(1, klog_take("takes no_keypad"));
	EXPECT_FALSE(exists(NODE));
}

TEST_F(binding, a_property_of_mainlines_that_has_no_effect_is_named)
{
	static const char *const names[] = {
		"internal-buffer-width", "all-cols-on-delay-us", "keypad,num-rows",
		"keypad,num-columns", "linux,no-autorepeat", "linux,wakeup",
	};

	start("mainline_words");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		EXPECT_EQ(1, klog_take(format("ignoring %s: ", names[i])));
	type("1");
	EXPECT_GLASS("1|");
}

TEST_F(binding, a_terminal_needs_no_keypad)
{
	start("no_keypad");
	say("output only");
	EXPECT_GLASS("output only|");
	EXPECT_LINE("");
	EXPECT_EQ(0, counter("keys_overflowed"));
}

TEST_F(binding, open_files_fail_after_unbind)
{
	struct pollfd wish = { .events = POLLIN };
	struct winsize size;
	pid_t reader;

	start("original");
	wish.fd = term_fd;
	IN_CHILD(reader)
		_exit(strcmp("<ENODEV>", heard_on(open_terminal(O_RDONLY))));
	down(MS, 'A');
	play();

	ASSERT_EQ(0, unbind_part("terminal"));
	EXPECT_EQ(0, outcome(reader));
	EXPECT_FALSE(exists(NODE));
	EXPECT_LINE("<ENODEV>");
	EXPECT_ERRNO(ENODEV, write(term_fd, "x", 1));
	EXPECT_ERRNO(ENODEV, fsync(term_fd));
	EXPECT_ERRNO(ENODEV, ioctl(term_fd, TIOCGWINSZ, &size));
	EXPECT_EQ(1, poll(&wish, 1, 0));
	EXPECT_EQ(POLLERR | POLLHUP, wish.revents);
}

TEST_F(binding, two_terminals_keep_apart)
{
	int first_board, first;

	start("original");
	first_board = board_fd;
	first = term_fd;
	start("i2c100");
	EXPECT_STREQ("", shell("echo one >" NODE "; echo two >" NODE "1"));
	type("2#");
	EXPECT_GLASS("two|2");
	EXPECT_LINE("2\n");

	board_fd = first_board;
	term_fd = first;
	type("A$");
	EXPECT_GLASS("one|A");
	EXPECT_LINE("A\n");
	EXPECT_LINE("");
}

TEST_F(binding, a_display_serves_one_terminal)
{
	start("original");
	EXPECT_EQ(EBUSY, bind_device("/sys/bus/platform/devices/intruder"));
	EXPECT_EQ(1, klog_take("display must not be another terminal's"));
	klog_take("failed with error");
	EXPECT_GLASS("START|");
}

/* The terminal follows its display by itself, a little later. */
static const char *glass_after_binding_display(void)
{
	bind_part("display");
	for (int tries = 0; tries < 100 && !exists(NODE); tries++)
		sleep_ns(10 * MS);
	close(term_fd);
	term_fd = open_terminal(O_RDWR | O_NONBLOCK);
	type("7");
	return glass();
}

TEST_F(binding, display_and_terminal_come_and_go_in_any_order)
{
	static const char *const rigs[] = { "membrane", "i2c100" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		power_on(rigs[i]);
		autoprobe(true);
		write_file("/sys/bus/platform/drivers_probe", format("%s_terminal", rigs[i]));
		EXPECT_FALSE(exists(NODE));
		EXPECT_STREQ("7|", glass_after_binding_display());

		ASSERT_EQ(0, unbind_part("display"));
		EXPECT_FALSE(exists(NODE));
		EXPECT_LINE("<ENODEV>");
		EXPECT_STREQ("7|", glass_after_binding_display());

		ASSERT_EQ(0, unbind_part("terminal"));
		ASSERT_EQ(0, unbind_part("display"));
		EXPECT_STREQ("7|", glass_after_binding_display());
		EXPECT_STREQ("", rigs_finish());
	}
}

TEST_F(binding, an_open_file_pins_the_module)
{
	start("original");
	EXPECT_EQ(EWOULDBLOCK, unload_module("lcdterm"));
}

TEST_F(binding, rmmod_leaves_the_last_text_and_quiet_pins)
{
	struct board_stats before;

	start("original");
	down(MS, 'A');
	play();
	say("\fgoodbye");
	close(term_fd);
	ASSERT_EQ(0, unload_module("lcdterm"));
	EXPECT_STREQ("goodbye|", glass_now());

	before = stats();
	up(MS, 'A');
	type("BC");
	sleep_ns(10000 * MS);
	EXPECT_EQ(before.reads, stats().reads);
	EXPECT_EQ(before.writes, stats().writes);
	EXPECT_EQ(before.interrupts, stats().interrupts);
	EXPECT_EQ(0, stats().levels >> 30 & 1);
}

TEST_HARNESS_MAIN
