// SPDX-License-Identifier: GPL-2.0
/* Screens of a file's own: which one is shown, which gets the keys, and how they end. */

#include <linux/aio_abi.h>
#include <sys/syscall.h>

#include "support/screens.h"

RIG_FIXTURE(screens)

#define LIGHT	"/sys/class/leds/lcdterm-lit_display::backlight"

static int join(int fd, int other)
{
	return ioctl(fd, LCDTERM_JOIN_SCREEN, &other);
}

static struct lcdterm_state state_of(int fd)
{
	struct lcdterm_state state = { ~0U };

	ioctl(fd, LCDTERM_GET_STATE, &state);
	return state;
}

TEST_F(screens, the_latest_at_the_highest_level_is_shown)
{
	int first, second, alarm;

	start("original");
	say("shared");
	screen_with(BACKGROUND, "status");
	EXPECT_SHOWN("shared|");
	first = screen_with(NORMAL, "first");
	EXPECT_SHOWN("first|");
	alarm = screen_with(ALERT, "alarm");
	second = screen_with(NORMAL, "second");
	EXPECT_SHOWN("alarm|");
	EXPECT_EQ(LCDTERM_STATE_ON_SHOW, state_of(alarm).flags);
	EXPECT_EQ(0, state_of(second).flags);
	EXPECT_EQ(NORMAL, state_of(second).level);
	close(alarm);
	EXPECT_SHOWN("second|");
	close(second);
	EXPECT_SHOWN("first|");
	close(first);
	EXPECT_SHOWN("shared|");
}

TEST_F(screens, a_killed_programs_reading_goes)
{
	pid_t child;

	start("original");
	IN_CHILD(child) {
		screen_with(NORMAL, "22.5C");
		pause();
	}
	pause_keys();
	type("1234");
	EXPECT_SHOWN("22.5C|");
	end_child(child);
	EXPECT_SHOWN("START|");
}

TEST_F(screens, a_covered_entry_comes_back_and_its_time_out_has_rested)
{
	int alarm;

	start("original");
	LINE_MODE(term_fd, .timeout_ms = 2000);
	say("Target: ");
	type("21");
	alarm = screen_with(ALERT, "Too hot");
	RAW_MODE(alarm);
	sleep_ns(5000 * MS);
	EXPECT_SHOWN("Too hot|");
	EXPECT_FALSE(look().underline);
	type("$");
	EXPECT_STREQ("\n", heard_on(alarm));
	close(alarm);
	pause_keys();
	EXPECT_TRUE(look().underline);
	type("5");
	EXPECT_GLASS("Target: 215|");
	type("$");
	EXPECT_LINE("215\n");
}

TEST_F(screens, a_time_out_counts_only_the_time_on_show)
{
	int cover;

	start("original");
	RAW_MODE(term_fd, .timeout_ms = 2000);
	sleep_ns(1500 * MS);
	cover = screen_with(NORMAL, "cover");
	sleep_ns(3000 * MS);
	close(cover);
	sleep_ns(400 * MS);
	EXPECT_LINE("");
	sleep_ns(200 * MS);
	EXPECT_LINE("<ETIMEDOUT>");
}

TEST_F(screens, each_has_its_own_glyphs_and_modes_and_takes_writes_while_covered)
{
	int cover;

	start("original");
	say("\033[LG01f1f1f1f1f1f1f1f;\033[LB");
	say_bytes("", 1);
	cover = screen_with(NORMAL, "\033[LG00101010101010101;");
	ASSERT_EQ(1, write(cover, "", 1));
	say("later");
	EXPECT_EQ(0, fsync(term_fd));
	EXPECT_EQ(0, fsync(cover));
	EXPECT_EQ(0x01, look().glyphs[0][0]);
	EXPECT_FALSE(look().block);
	close(cover);
	EXPECT_TRUE(!!strstr(glass(), "later"));
	EXPECT_EQ(0x1f, look().glyphs[0][0]);
	EXPECT_TRUE(look().block);
}

TEST_F(screens, a_file_reads_its_own_screen_or_the_one_on_show)
{
	start("original");
	say("shared");
	screen_with(NORMAL, "own");
	EXPECT_STREQ("shared", screen_of(term_fd));
	EXPECT_STREQ("own", shown_to(term_fd));
}

TEST_F(screens, a_change_sends_only_the_cells_that_differ)
{
	struct board_stats before;
	int cover;

	start("no_repair");
	say("Pump 1: running\nPump 2: stopped");
	EXPECT_GLASS("Pump 1: running|Pump 2: stopped");
	before = stats();
	cover = open_terminal(O_RDWR);
	NEW_SCREEN(cover, NORMAL);
	sleep_ns(100 * MS);
	dprintf(cover, "Pump 3: running\nPump 4: stopped");
	EXPECT_SHOWN("Pump 3: running|Pump 4: stopped");
	close(cover);
	EXPECT_SHOWN("Pump 1: running|Pump 2: stopped");
	EXPECT_EQ(4, stats().data_writes - before.data_writes);
	EXPECT_EQ(before.clears, stats().clears);
}

TEST_F(screens, one_that_is_never_written_appears_all_the_same)
{
	start("original");
	screen_with(NORMAL, "");
	pause_keys();
	EXPECT_SHOWN("|");
}

TEST_F(screens, the_shared_screen_gives_way_only_while_it_is_unused)
{
	int user;

	start("original");
	screen_with(BACKGROUND, "status");
	sleep_ns(1100 * MS);
	EXPECT_SHOWN("status|");
	say("Hello");
	EXPECT_SHOWN("Hello|");
	say("\f");
	sleep_ns(800 * MS);
	EXPECT_SHOWN("|");
	sleep_ns(300 * MS);
	EXPECT_SHOWN("status|");

	for (int way = 0; way < 4; way++) {
		user = way ? open_terminal(O_RDWR | O_NONBLOCK) : open_tty();
		if (way == 1)
			RAW_MODE(user);
		if (way == 2)
			heard_on(user);
		if (way == 3)
			events_of(user, POLLIN);
		sleep_ns(2000 * MS);
		EXPECT_SHOWN("|");
		close(user);
		sleep_ns(1100 * MS);
		EXPECT_SHOWN("status|");
	}
}

TEST_F(screens, a_barcode_is_not_split)
{
	int notice;

	start("original");
	set_pace(20 * MS, 80 * MS, TYPICAL_BOUNCE_US);
	taps("0123456789$");
	start_playing();
	sleep_ns(350 * MS);
	notice = screen_with(ALERT, "notice");
	RAW_MODE(notice);
	play();
	EXPECT_LINE("0123456789\n");
	pause_keys();
	EXPECT_SHOWN("notice|");
	EXPECT_STREQ("", heard_on(notice));
}

TEST_F(screens, keys_without_end_hold_a_screen_up_for_two_seconds_and_are_then_refused)
{
	int notice;

	start("original");
	RAW_MODE(term_fd);
	set_pace(20 * MS, 180 * MS, TYPICAL_BOUNCE_US);
	taps(repeat("1", 20));
	start_playing();
	sleep_ns(300 * MS);
	notice = screen_with(NORMAL, "notice");
	RAW_MODE(notice);
	sleep_ns(1800 * MS);
	EXPECT_SHOWN("|");
	sleep_ns(200 * MS);
	EXPECT_SHOWN("notice|");
	play();
	EXPECT_STREQ("", heard_on(notice));
	EXPECT_EQ(9, counter("keys_refused"));
	pause_keys();
	type("2");
	EXPECT_STREQ("2", heard_on(notice));
}

TEST_F(screens, a_second_enter_does_not_act_on_the_screen_beneath)
{
	int alarm;

	start("original");
	RAW_MODE(term_fd);
	alarm = screen_with(ALERT, "alarm");
	pause_keys();
	close(alarm);
	type("$");
	EXPECT_LINE("");
	EXPECT_EQ(1, counter("keys_refused"));
}

TEST_F(screens, a_stale_one_steps_aside_until_its_next_write)
{
	int own;

	start("original");
	own = open_terminal(O_RDWR);
	ASSERT_EQ(0, NEW_SCREEN(own, NORMAL, .stale_ms = 2000, .mode = LCDTERM_MODE_RAW));
	EXPECT_EQ(2000, state_of(own).stale_ms);
	dprintf(own, "22.5C");
	sleep_ns(1500 * MS);
	type("1");
	sleep_ns(1500 * MS);
	EXPECT_EQ(0, write(own, "", 0));
	sleep_ns(1800 * MS);
	EXPECT_SHOWN("22.5C|");
	sleep_ns(300 * MS);
	EXPECT_SHOWN("START|");
	dprintf(own, "!");
	EXPECT_SHOWN("22.5C!|");
}

TEST_F(screens, without_a_claim_keys_are_taken_in_the_mode_that_was_asked_for)
{
	int own;

	start("line_mode");
	own = open_terminal(O_RDWR | O_NONBLOCK);
	NEW_SCREEN(own, NORMAL);
	pause_keys();
	type("13<2$4$5");
	EXPECT_LINE("");
	EXPECT_STREQ("123\n", heard_on(own));
	close(own);
	EXPECT_EQ(2, counter("lines_dropped"));
}

TEST_F(screens, files_that_have_joined_fail_once_the_creator_closes)
{
	int own, joined, grandchild;
	pid_t reader;
	char key;

	start("original");
	own = screen_with(NORMAL, "a");
	joined = open_terminal(O_RDWR);
	grandchild = open_terminal(O_WRONLY);
	ASSERT_EQ(0, join(joined, own));
	ASSERT_EQ(0, join(grandchild, joined));
	dprintf(joined, "b");
	dprintf(grandchild, "c");
	close(grandchild);
	EXPECT_SHOWN("abc|");

	RAW_MODE(joined);
	IN_CHILD(reader) {
		close(own);
		_exit(read(joined, &key, 1) < 0 ? errno : 0);
	}
	pause_keys();
	close(own);
	EXPECT_EQ(EPIPE, outcome(reader));
	EXPECT_SHOWN("START|");
	EXPECT_ERRNO(EPIPE, write(joined, "x", 1));
	EXPECT_ERRNO(EPIPE, fsync(joined));
	EXPECT_ERRNO(EPIPE, RAW_MODE(joined));
	EXPECT_ERRNO(EPIPE, join(term_fd, joined));
	EXPECT_EQ(POLLERR | POLLHUP, events_of(joined, POLLIN));
}

TEST_F(screens, wrong_requests_are_refused)
{
	int own, writer;

	start("original");
	EXPECT_ERRNO(EINVAL, NEW_SCREEN(term_fd, LCDTERM_LEVEL_SHARED));
	EXPECT_ERRNO(EINVAL, NEW_SCREEN(term_fd, ALERT + 1));
	EXPECT_ERRNO(EINVAL, NEW_SCREEN(term_fd, NORMAL, LCDTERM_MAX_TIMEOUT_MS + 1));
	EXPECT_ERRNO(EINVAL, NEW_SCREEN(term_fd, NORMAL, .mode = LCDTERM_MODE_IGNORE + 1));
	EXPECT_ERRNO(EINVAL, NEW_SCREEN(term_fd, NORMAL, .reserved[4] = 1));
	EXPECT_ERRNO(EBADF, NEW_SCREEN(open_terminal(O_RDONLY), NORMAL));
	EXPECT_ERRNO(EINVAL, join(term_fd, term_fd));
	EXPECT_ERRNO(EBADF, join(term_fd, -1));
	EXPECT_ERRNO(EBADF, join(term_fd, open("/dev/null", O_RDWR)));

	own = screen_with(NORMAL, "own");
	EXPECT_ERRNO(EBUSY, NEW_SCREEN(own, NORMAL));
	writer = open_terminal(O_WRONLY);
	ASSERT_EQ(0, join(writer, own));
	EXPECT_ERRNO(EBADF, join(term_fd, writer));
	EXPECT_ERRNO(EBADF, ioctl(writer, LCDTERM_GET_SHOWN, NULL));
	RAW_MODE(term_fd);
	EXPECT_ERRNO(EBUSY, join(term_fd, own));
	EXPECT_ERRNO(EBUSY, NEW_SCREEN(term_fd, NORMAL));
}

TEST_F(screens, each_user_may_have_only_so_many)
{
	int last = -1;

	start("original");
	for (int i = 0; i < LCDTERM_MAX_SCREENS; i++)
		last = screen_as(1000, NORMAL, "x");
	EXPECT_ERRNO(EDQUOT, NEW_SCREEN(open_as(1000), NORMAL));
	EXPECT_EQ(0, NEW_SCREEN(open_as(1001), NORMAL));
	close(last);
	EXPECT_EQ(0, NEW_SCREEN(open_as(1000), NORMAL));
}

TEST_F(screens, a_covered_one_switches_the_backlight_only_once_it_is_back)
{
	int alarm;

	start("lit");
	alarm = screen_with(ALERT, "alarm");
	say("\033[L-");
	EXPECT_SHOWN("alarm|");
	EXPECT_TRUE(look().backlight);
	EXPECT_TRUE(state_of(alarm).flags & LCDTERM_STATE_BACKLIGHT_ON);
	EXPECT_FALSE(state_of(term_fd).flags & LCDTERM_STATE_BACKLIGHT_ON);
	close(alarm);
	EXPECT_SHOWN("|");
	EXPECT_FALSE(look().backlight);
	write_file(LIGHT "/brightness", "1");
	EXPECT_TRUE(state_of(term_fd).flags & LCDTERM_STATE_BACKLIGHT_ON);
}

TEST_F(screens, the_shared_one_switches_it_at_once_beneath_the_background)
{
	start("lit");
	screen_with(BACKGROUND, "status");
	sleep_ns(1100 * MS);
	say("\033[L-");
	EXPECT_SHOWN("status|");
	EXPECT_FALSE(look().backlight);
}

TEST_F(screens, an_alert_lights_a_backlight_that_has_timed_out)
{
	start("dozing");
	sleep_ns(2500 * MS);
	screen_with(NORMAL, "notice");
	EXPECT_SHOWN("notice|");
	EXPECT_FALSE(look().backlight);
	screen_with(ALERT, "alarm");
	EXPECT_SHOWN("alarm|");
	EXPECT_TRUE(look().backlight);
}

TEST_F(screens, a_watcher_is_told_of_each_change_on_show_and_of_no_other)
{
	struct lcdterm_shown shown;
	int own;

	start("lit");
	say("x");
	EXPECT_EQ(0, events_of(term_fd, POLLPRI));
	own = screen_with(NORMAL, "own\033[LC");
	ASSERT_EQ(0, ioctl(term_fd, LCDTERM_GET_SHOWN, &shown));
	EXPECT_EQ(LCDTERM_SHOWN_UNDERLINE, shown.flags);
	EXPECT_EQ(3, shown.screen.cursor);
	EXPECT_EQ(100, shown.backlight_percent);
	say("covered");
	EXPECT_EQ(0, events_of(term_fd, POLLPRI));
	dprintf(own, "!");
	EXPECT_EQ(POLLPRI, events_of(term_fd, POLLPRI));
	EXPECT_STREQ("own!", shown_to(term_fd));

	write_file(LIGHT "/idle_timeout_ms", "500");
	EXPECT_EQ(1, poll(&(struct pollfd){ term_fd, POLLPRI }, 1, 1000));
	ioctl(term_fd, LCDTERM_GET_SHOWN, &shown);
	EXPECT_EQ(0, shown.backlight_percent);
	close(own);
	EXPECT_EQ(POLLPRI, events_of(term_fd, POLLPRI));
}

TEST_F(screens, a_key_can_still_be_awaited_with_aio)
{
	struct iocb request = { .aio_lio_opcode = IOCB_CMD_POLL, .aio_buf = POLLIN };
	struct iocb *requests = &request;
	aio_context_t context = 0;
	struct io_event event;

	if (syscall(SYS_io_setup, 1, &context))
		SKIP(return, "needs CONFIG_AIO");
	start("original");
	request.aio_fildes = term_fd;
	ASSERT_EQ(1, syscall(SYS_io_submit, context, 1, &requests));
	type("$");
	ASSERT_EQ(1, syscall(SYS_io_getevents, context, 1, 1, &event, NULL));
	EXPECT_TRUE(event.res & POLLIN);
}

TEST_F(screens, the_key_that_lights_the_display_can_be_made_to_do_nothing_else)
{
	start("dozing");
	RAW_MODE(term_fd);
	sleep_ns(2500 * MS);
	type("1");
	EXPECT_LINE("1");

	ASSERT_EQ(0, write_file(SYSFS "/ignore_wake_key", "1"));
	type("2");
	EXPECT_LINE("2");
	sleep_ns(2500 * MS);
	EXPECT_FALSE(look().backlight);
	/* No part of a barcode is better than all but its first character. */
	type("345");
	EXPECT_TRUE(look().backlight);
	pause_keys();
	type("6");
	EXPECT_LINE("6");
	EXPECT_EQ(3, counter("keys_refused"));

	say("\033[L-");
	sleep_ns(2500 * MS);
	type("7");
	EXPECT_LINE("7");
}

TEST_F(screens, the_device_tree_can_ask_for_that)
{
	start("line_mode");
	EXPECT_STREQ("1", read_file(SYSFS "/ignore_wake_key"));
	EXPECT_EQ(EINVAL, write_file(SYSFS "/ignore_wake_key", "maybe"));
}

TEST_F(screens, root_can_press_every_key_and_nothing_else)
{
	start("no_keypad");
	RAW_MODE(term_fd);
	for (int byte = 1; byte < 256; byte++) {
		ASSERT_EQ(byte <= '~' ? 0 : EINVAL, write_file(SYSFS "/press", format("a%c", byte)));
		ASSERT_STREQ(byte <= '~' ? "a" : "", heard());
		ASSERT_EQ(byte <= '~' ? byte : 0, *heard());
	}
	chmod(SYSFS "/press", 0666);
	ASSERT_EQ(0, seteuid(1000));
	EXPECT_EQ(EPERM, write_file(SYSFS "/press", "a"));
	ASSERT_EQ(0, seteuid(0));
}

TEST(ioctl_numbers_never_change)
{
	EXPECT_EQ(0x4020bd07, LCDTERM_NEW_SCREEN);
	EXPECT_EQ(0x4004bd08, LCDTERM_JOIN_SCREEN);
	EXPECT_EQ(0x8020bd09, LCDTERM_GET_STATE);
	EXPECT_EQ(0x8840bd0a, LCDTERM_GET_SHOWN);
	EXPECT_EQ(0x0000bd0b, LCDTERM_RING_BELL);
}

TEST_HARNESS_MAIN
