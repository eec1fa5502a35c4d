// SPDX-License-Identifier: GPL-2.0
/* What other programs and users can learn of a PIN while it is typed, or once it is cut off. */

#include <termios.h>

#include "support/screens.h"

RIG_FIXTURE(secrets)

#define DOOR		1000
#define STRANGER	1001

static int ask_for_pin(void)
{
	int door = screen_as(DOOR, NORMAL, "PIN: ");

	LINE_MODE(door, .mask = '*');
	pause_keys();
	return door;
}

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

TEST_F(secrets, a_picker_can_say_that_its_secret_is_cut_off_after_an_enter)
{
	start("phone");
	RAW_MODE(term_fd, .flags = LCDTERM_ENTRY_SECRET | LCDTERM_ENTRY_KEEP_DISCARDING);
	type("2#");
	ioctl(term_fd, LCDTERM_DISCARD_INPUT);
	RAW_MODE(term_fd, .flags = LCDTERM_ENTRY_KEEP_DISCARDING);
	type("2#3");
	EXPECT_LINE("3");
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

TEST_F(secrets, another_user_cannot_put_a_false_prompt_over_one)
{
	int door;

	start("phone");
	door = ask_for_pin();
	screen_as(STRANGER, ALERT, "False PIN: ");
	sleep_ns(20000 * MS);
	type("12#");
	EXPECT_SHOWN("PIN:|");
	EXPECT_STREQ("12\n", heard_on(door));
	SET_ENTRY(door);
	pause_keys();
	EXPECT_SHOWN("False PIN:|");
}

TEST_F(secrets, nor_slip_one_in_beneath_a_notice_of_root)
{
	int notice;

	start("phone");
	ask_for_pin();
	notice = screen_with(ALERT, "notice");
	EXPECT_SHOWN("notice|");
	screen_as(STRANGER, NORMAL, "False PIN: ");
	close(notice);
	pause_keys();
	EXPECT_SHOWN("PIN:|");
}

TEST_F(secrets, nor_write_one_to_the_shared_screen_over_one_in_the_background)
{
	start("phone");
	LINE_MODE(screen_as(DOOR, BACKGROUND, "PIN: "), .mask = '*');
	sleep_ns(1100 * MS);
	say("False PIN: ");
	pause_keys();
	EXPECT_SHOWN("PIN:|");
}

TEST_F(secrets, a_notice_waits_for_the_end_of_a_pin)
{
	int door;

	start("phone");
	door = ask_for_pin();
	type("12");
	screen_as(DOOR, NORMAL, "Backup done");
	sleep_ns(9000 * MS);
	type("3");
	sleep_ns(9000 * MS);
	EXPECT_SHOWN("PIN: ***|");
	type("4#");
	EXPECT_STREQ("1234\n", heard_on(door));
	EXPECT_SHOWN("Backup done|");
}

TEST_F(secrets, but_not_for_one_that_has_been_left_half_typed)
{
	int notice;

	start("phone");
	ask_for_pin();
	type("12");
	notice = screen_with(NORMAL, "Backup done");
	sleep_ns(10100 * MS);
	EXPECT_SHOWN("Backup done|");
	close(notice);
	EXPECT_SHOWN("PIN:|");
}

TEST_F(secrets, an_alert_cuts_a_pin_off_and_its_rest_dismisses_nothing)
{
	int door, alarm;

	start("phone");
	door = ask_for_pin();
	type("12");
	alarm = screen_with(ALERT, "Fire");
	pause_keys();
	EXPECT_SHOWN("Fire|");
	RAW_MODE(alarm);
	set_pace(20 * MS, 1000 * MS, TYPICAL_BOUNCE_US);
	type("34#5");
	EXPECT_STREQ("5", heard_on(alarm));
	close(alarm);
	EXPECT_SHOWN("PIN:|");
	type("6#");
	EXPECT_STREQ("6\n", heard_on(door));
}

TEST_F(secrets, a_prompt_that_begins_beneath_a_notice_is_guarded_too)
{
	int door, notice;

	start("phone");
	door = screen_as(DOOR, NORMAL, "PIN: ");
	notice = screen_with(NORMAL, "notice");
	LINE_MODE(door, .mask = '*');
	screen_as(STRANGER, NORMAL, "False PIN: ");
	close(notice);
	pause_keys();
	EXPECT_SHOWN("PIN:|");
}

TEST_F(secrets, a_pin_that_is_begun_just_as_a_notice_comes_does_not_reach_it)
{
	int notice;

	start("phone");
	ask_for_pin();
	notice = screen_with(NORMAL, "notice");
	RAW_MODE(notice);
	type("7");
	set_pace(20 * MS, 500 * MS, TYPICAL_BOUNCE_US);
	type("305#9");
	EXPECT_STREQ("9", heard_on(notice));
}

TEST_F(secrets, the_rest_of_a_picked_pin_is_discarded_beyond_its_next_enter)
{
	int picker;

	start("big");
	RAW_MODE(term_fd);
	picker = screen_with(NORMAL, "PIN: ");
	RAW_MODE(picker, .flags = LCDTERM_ENTRY_SECRET | LCDTERM_ENTRY_KEEP_DISCARDING);
	pause_keys();
	set_pace(20 * MS, 500 * MS, TYPICAL_BOUNCE_US);
	type(UP "$");
	close(picker);
	type(UP "$" UP "$");
	EXPECT_LINE("");
	sleep_ns(3000 * MS);
	type("1");
	EXPECT_LINE("1");
}

TEST_F(secrets, keys_after_a_whole_pin_do_not_prolong_the_discarding_on_the_next_screen)
{
	int popup;

	start("phone");
	RAW_MODE(term_fd);
	popup = screen_with(NORMAL, "PIN: ");
	LINE_MODE(popup, .mask = '*', .max_length = 2, .flags = LCDTERM_ENTRY_FINISH_AT_MAX);
	pause_keys();
	type("12");
	close(popup);
	set_pace(20 * MS, 2000 * MS, TYPICAL_BOUNCE_US);
	type("34");
	EXPECT_LINE("4");
}

TEST_F(secrets, so_does_stepping_aside)
{
	int door;

	start("phone");
	door = open_terminal(O_RDWR);
	NEW_SCREEN(door, NORMAL, .stale_ms = 1000);
	LINE_MODE(door, .mask = '*');
	pause_keys();
	type("12");
	set_pace(20 * MS, 1500 * MS, TYPICAL_BOUNCE_US);
	type("34#5");
	EXPECT_SHOWN("5|");
}

TEST_F(secrets, a_program_that_holds_the_half_is_told_to_clear_it)
{
	start("phone");
	RAW_MODE(term_fd, .flags = LCDTERM_ENTRY_SECRET);
	type("#");
	EXPECT_LINE("\n");
	screen_with(NORMAL, "Notice");
	pause_keys();
	EXPECT_SHOWN("|");
	screen_with(ALERT, "Fire");
	EXPECT_SHOWN("Fire|");
	EXPECT_LINE("\f");
}

TEST_F(secrets, and_so_is_the_tty)
{
	struct termios settings;
	int tty, alarm;

	start("phone");
	tty = open_tty();
	tcgetattr(tty, &settings);
	settings.c_lflag &= ~ECHO;
	tcsetattr(tty, TCSANOW, &settings);
	type("12");
	screen_as(STRANGER, ALERT, "False");
	alarm = screen_with(ALERT, "Fire");
	pause_keys();
	EXPECT_SHOWN("Fire|");
	close(alarm);
	sleep_ns(3000 * MS);
	type("56#");
	EXPECT_STREQ("56\n", heard_on(tty));
}

TEST_F(secrets, other_files_see_masks_where_a_program_draws_one)
{
	int picker;

	start("phone");
	picker = open_terminal(O_RDWR);
	RAW_MODE(picker, .flags = LCDTERM_ENTRY_SECRET);
	dprintf(picker, "PIN: 0\b");
	EXPECT_STREQ("PIN: *", screen_of(term_fd));
	type("8");
	dprintf(picker, "\rPIN: 1\b");
	EXPECT_STREQ("PIN: *", shown_to(term_fd));

	type("8");
	dprintf(picker, "\rPIN: 2\b");
	EXPECT_EQ(0, events_of(term_fd, POLLPRI));
	type("#");
	dprintf(picker, "\rPIN: 27\r");
	EXPECT_EQ(POLLPRI, events_of(term_fd, POLLPRI));
	EXPECT_STREQ("PIN: **", screen_of(term_fd));
	EXPECT_STREQ("PIN: 27", screen_of(picker));
	EXPECT_GLASS("PIN: 27|");

	dprintf(picker, "\fOpen");
	close(picker);
	EXPECT_STREQ("Open", shown_to(term_fd));
}

#define INTERRUPTS	"grep terminal /proc/interrupts"

static bool is_polled(void)
{
	uint64_t reads = stats().reads;

	sleep_ns(100 * MS);
	return stats().reads != reads;
}

TEST_F(secrets, only_the_first_key_of_a_pin_shows_in_the_counts_of_interrupts)
{
	char *after_first;

	start("phone");
	LINE_MODE(term_fd, .mask = '*');
	EXPECT_FALSE(is_polled());
	type("7");
	after_first = strdup(shell(INTERRUPTS));
	EXPECT_NE(NULL, strstr(after_first, "terminal"));
	set_pace(6 * MS, 200 * MS, TYPICAL_BOUNCE_US);
	type("305#");
	EXPECT_LINE("7305\n");
	EXPECT_STREQ(after_first, shell(INTERRUPTS));
	EXPECT_FALSE(is_polled());
	type("1");
	EXPECT_STRNE(after_first, shell(INTERRUPTS));
}

TEST_F_TIMEOUT(secrets, an_abandoned_pin_is_not_polled_for_ever, 120)
{
	start("phone");
	LINE_MODE(term_fd, .mask = '*');
	type("1");
	sleep_ns(29000 * MS);
	EXPECT_TRUE(is_polled());
	sleep_ns(1000 * MS);
	EXPECT_FALSE(is_polled());
	type("2#");
	EXPECT_LINE("12\n");
}

TEST_HARNESS_MAIN
