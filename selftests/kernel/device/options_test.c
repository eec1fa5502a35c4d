// SPDX-License-Identifier: GPL-2.0
/* An entry's least length, its end at the greatest, its starting text, and full multi-tap. */

#include "support/entry.h"
#include "support/story.h"

RIG_FIXTURE(options)

static int start_with(int fd, const char *text)
{
	return ioctl(fd, LCDTERM_SET_TEXT, &(struct lcdterm_text){ (uintptr_t)text, strlen(text) });
}

TEST_F(options, enter_is_refused_below_the_least_length)
{
	start("phone");
	LINE_MODE(term_fd, .min_length = 3);
	type("#12#");
	EXPECT_GLASS("12|");
	EXPECT_LINE("");
	EXPECT_EQ(2, counter("keys_refused"));
	type("3#");
	EXPECT_LINE("123\n");
}

TEST_F(options, a_refused_enter_does_not_stop_the_time_out)
{
	start("phone");
	LINE_MODE(term_fd, .min_length = 3, .timeout_ms = 1000);
	type("1#");
	sleep_ns(1100 * MS);
	EXPECT_LINE("<ETIMEDOUT>");
}

TEST_F(options, a_pin_can_finish_without_enter)
{
	start("phone");
	LINE_MODE(term_fd, .mask = '*', .max_length = 4, .timeout_ms = 1000,
		  .flags = LCDTERM_ENTRY_FINISH_AT_MAX);
	say("PIN: ");
	type("129*3");
	EXPECT_LINE("");
	type("4");
	EXPECT_GLASS("PIN:|");
	sleep_ns(1100 * MS);
	EXPECT_LINE("1234\n");
	EXPECT_LINE("");
}

TEST_F(options, a_starting_text_can_be_edited)
{
	start("original");
	LINE_MODE(term_fd);
	say("IP: ");
	ASSERT_EQ(0, start_with(term_fd, "first"));
	ASSERT_EQ(0, start_with(term_fd, "10.0.0.12"));
	EXPECT_GLASS("IP: 10.0.0.12|");
	type("#5<<7$");
	EXPECT_GLASS("IP: 10.0.0.715|");
	EXPECT_LINE("10.0.0.715\n");
}

TEST_F(options, a_long_or_masked_one_too)
{
	start("original");
	LINE_MODE(term_fd, .mask = '*');
	ASSERT_EQ(0, start_with(term_fd, repeat("x", LCDTERM_MAX_LINE)));
	EXPECT_GLASS("***************|");
	type("#A$");
	EXPECT_LINE(format("%sA\n", repeat("x", LCDTERM_MAX_LINE - 1)));
}

TEST_F(options, it_must_be_one_that_could_have_been_typed)
{
	int other;

	start("original");
	EXPECT_ERRNO(EINVAL, start_with(term_fd, "1"));
	LINE_MODE(term_fd, .max_length = 3, .allowed['0' / 8] = 0xff);
	EXPECT_ERRNO(EINVAL, start_with(term_fd, "1234"));
	EXPECT_ERRNO(EINVAL, start_with(term_fd, "1A"));
	LINE_MODE(term_fd);
	EXPECT_ERRNO(EINVAL, start_with(term_fd, "1\n"));
	EXPECT_ERRNO(EINVAL, start_with(term_fd, "ä"));
	EXPECT_ERRNO(EINVAL, start_with(term_fd, repeat("x", LCDTERM_MAX_LINE + 1)));
	EXPECT_ERRNO(EFAULT, ioctl(term_fd, LCDTERM_SET_TEXT, &(struct lcdterm_text){ 8, 1 }));
	other = open_tty();
	EXPECT_ERRNO(EBUSY, start_with(term_fd, "1"));
	close(other);
	other = open_terminal(O_RDONLY);
	LINE_MODE(other);
	EXPECT_ERRNO(EBADF, start_with(other, "1"));
	EXPECT_ERRNO(EBUSY, start_with(term_fd, "1"));
	EXPECT_EQ(0x4020bd06, LCDTERM_SET_TEXT);
}

TEST_F(options, multi_tap_can_spell_a_password)
{
	start("phone");
	LINE_MODE(term_fd, .multitap_ms = 500, .flags = LCDTERM_ENTRY_ALL_CHARACTERS);
	type("999999444111333111111112222200#");
	EXPECT_LINE("Wi-f?A0\n");
}

TEST_F(options, it_reaches_every_printable_character)
{
	bool seen[128] = {};

	start("phone");
	LINE_MODE(term_fd, .multitap_ms = 500, .flags = LCDTERM_ENTRY_ALL_CHARACTERS);
	for (char key = '0'; key <= '9'; key++) {
		for (int tap = 0; tap < (key <= '1' ? 20 : 9); tap++) {
			struct lcdterm_screen screen;

			type(format("%c", key));
			ioctl(term_fd, LCDTERM_GET_SCREEN, &screen);
			seen[screen.cells[key - '0']] = true;
		}
	}
	for (char character = ' '; character <= '~'; character++)
		EXPECT_EQ(character, seen[(int)character] ? character : 0);
}

TEST_F(options, raw_keys_can_be_kept_secret)
{
	start("original");
	ASSERT_EQ(0, SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW, .flags = LCDTERM_ENTRY_SECRET));
	EXPECT_ERRNO(EBUSY, LINE_MODE(open_terminal(O_RDONLY)));
	type("A");
	EXPECT_LINE("A");
}

TEST_F(options, the_rest_of_a_raw_secret_is_discarded)
{
	int program;

	start("phone");
	program = open_terminal(O_RDONLY);
	ASSERT_EQ(0, SET_ENTRY(program, .mode = LCDTERM_MODE_RAW, .flags = LCDTERM_ENTRY_SECRET));
	type("12");
	close(program);
	type("34#7#");
	EXPECT_GLASS("7|");
	EXPECT_LINE("7\n");
}

TEST_F(options, so_are_digits_beyond_a_pin_that_finished_by_itself)
{
	int program;

	start("phone");
	program = open_terminal(O_RDONLY);
	LINE_MODE(program, .mask = '*', .max_length = 4, .flags = LCDTERM_ENTRY_FINISH_AT_MAX);
	type("1234");
	close(program);
	type("56#");
	EXPECT_GLASS("|");
	EXPECT_LINE("");
	type("7#");
	EXPECT_LINE("7\n");
}

TEST_F(options, backspace_can_cancel_once_the_entry_is_empty)
{
	start("phone");
	LINE_MODE(term_fd, .mask = '*', .flags = LCDTERM_ENTRY_CANCEL);
	say("PIN: ");
	type("1*");
	EXPECT_LINE("");
	type("*");
	EXPECT_LINE("\033\n");
	EXPECT_GLASS("PIN:|");
	EXPECT_FALSE(look().underline);
	SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW, .flags = LCDTERM_ENTRY_KEEP_DISCARDING);
	type("2");
	EXPECT_LINE("2");
}

TEST_F(options, what_cannot_go_together_is_refused)
{
	start("original");
	EXPECT_ERRNO(EINVAL, LINE_MODE(term_fd, .min_length = 5, .max_length = 4));
	EXPECT_ERRNO(EINVAL, LINE_MODE(term_fd, .min_length = LCDTERM_MAX_LINE + 1));
	EXPECT_ERRNO(EINVAL, LINE_MODE(term_fd, .flags = LCDTERM_ENTRY_FINISH_AT_MAX));
	EXPECT_ERRNO(EINVAL, LINE_MODE(term_fd, .flags = LCDTERM_ENTRY_FINISH_AT_MAX,
				       .max_length = 4, .multitap_ms = 500));
	EXPECT_ERRNO(EINVAL, LINE_MODE(term_fd, .flags = LCDTERM_ENTRY_ALL_CHARACTERS));
	EXPECT_ERRNO(EINVAL, LINE_MODE(term_fd, .flags = LCDTERM_ENTRY_SECRET));
	EXPECT_ERRNO(EINVAL, LINE_MODE(term_fd, .flags = 1 << 3));
	EXPECT_ERRNO(EINVAL, SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW, .min_length = 1));
}

TEST_HARNESS_MAIN
