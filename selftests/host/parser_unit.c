// SPDX-License-Identifier: GPL-2.0

#include "kselftest_harness.h"
#include "terminal.h"

static struct host_terminal one, other;

static const char *random_text(const char *const *pieces, unsigned int count)
{
	char text[1024] = "";

	for (int i = pick(40); i; i--)
		strcat(text, pieces[pick(count)]);
	return format("%s", text);
}

TEST(where_writes_are_cut_makes_no_difference)
{
	static const char *const pieces[] = {
		"a", "word ", "0123456789abcdef", "\n", "\r", "\t", "\b", "\f", "\e",
		"[", "\e[", "2", "J", "H", ";", "\e[L", "\e]", "\a", "\xc2", "\xb0",
	};

	for (int round = 0; round < 20000; round++) {
		const char *text = random_text(pieces, ARRAY_SIZE(pieces));
		int cols = 1 + pick(40), rows = 1 + pick(4);

		switch_on(&one, cols, rows);
		switch_on(&other, cols, rows);
		output(&one, text, strlen(text));
		for (; *text; text++)
			output(&other, text, 1);
		ASSERT_EQ(0, memcmp(&one.screen, &other.screen, sizeof(one.screen)));
		ASSERT_LE(screen_position(&one.screen), cols * rows);
	}
}

TEST(crlf_is_exactly_a_newline)
{
	static const char *const pieces[] = { "a", "word ", "01234567", "\n", "\e[H" };

	for (int round = 0; round < 20000; round++) {
		const char *text = random_text(pieces, ARRAY_SIZE(pieces));

		switch_on(&one, 8, 1 + round % 4);
		switch_on(&other, 8, 1 + round % 4);
		output(&one, text, strlen(text));
		for (; *text; text++) {
			if (*text == '\n')
				output(&other, "\r", 1);
			output(&other, text, 1);
		}
		ASSERT_STREQ(cells(&one), cells(&other));
		ASSERT_EQ(screen_position(&one.screen), screen_position(&other.screen));
	}
}

TEST_HARNESS_MAIN
