// SPDX-License-Identifier: GPL-2.0
/* lcdtermctl with nothing but Up, Down and Enter. */

#include "support/command.h"

RIG_FIXTURE(three)

#define ASK	"lcdtermctl ask "
/* The keys of the board that start_with_three_keys() gives these meanings. */
#define UP	"1"
#define DOWN	"2"
#define ENTER	"3"

static void start_with_three_keys(void)
{
	start("phone");
	shell(format("lcdtermctl legend {up}{down}{enter}%s", repeat("{none}", 9)));
}

TEST_F(three, menu)
{
	start_with_three_keys();
	launch("lcdtermctl menu one two three");
	type(DOWN DOWN UP);
	EXPECT_GLASS(" one|>two");
	type(ENTER);
	EXPECT_STREQ("two [0]", result());
}

TEST_F(three, ask_picks_deletes_and_finishes)
{
	start_with_three_keys();
	launch(ASK "--allow A-C 'Bay: '");
	EXPECT_GLASS("Bay: A|");
	type(UP ENTER UP UP ENTER);
	EXPECT_GLASS("Bay: BCA|");
	type(DOWN);
	EXPECT_GLASS("Bay: BCOK|");
	type(DOWN);
	EXPECT_GLASS("Bay: BC←|");
	type(ENTER);
	EXPECT_GLASS("Bay: B←|");
	type(UP ENTER);
	EXPECT_STREQ("B [0]", result());
	say("next");
	EXPECT_GLASS("Bay: B|next");
}

TEST_F(three, every_character_is_on_the_wheel)
{
	bool seen[128] = {};

	start_with_three_keys();
	launch(ASK);
	for (int i = ' '; i <= '~'; i++) {
		const char *rows = glass();

		/* A backslash and a tilde are glyphs on this ROM, so the driver is asked. */
		seen[strlen(rows) == 2 && rows[0] != '|' ? rows[0] & 0x7f :
		     shell("lcdtermctl screen")[0] & 0x7f] = true;
		type(UP);
	}
	EXPECT_TRUE(!memchr(&seen[' '], false, '~' - ' ' + 1));
	EXPECT_GLASS("OK|");
	type(ENTER);
	EXPECT_STREQ(" [0]", result());
}

TEST_F(three, a_pin_shows_only_the_digit_being_picked)
{
	start_with_three_keys();
	launch(ASK "--mask --digits --max 3 --auto-enter 'PIN: '");
	type(UP UP ENTER UP ENTER UP UP UP);
	EXPECT_GLASS("PIN: **3|");
	EXPECT_STREQ("lcdtermctl: /dev/lcdterm is busy with another program's masked entry or password [1]",
		     run("lcdtermctl keys --timeout 1"));
	type(ENTER);
	EXPECT_STREQ("213 [0]", result());
	EXPECT_GLASS("PIN:|");
}

TEST_F(three, the_wheel_keeps_to_min_and_max)
{
	start_with_three_keys();
	launch(ASK "--digits --min 1 --max 2");
	type(DOWN);
	EXPECT_GLASS("9|");
	type(ENTER ENTER);
	EXPECT_GLASS("90OK|");
	type(UP);
	EXPECT_GLASS("90←|");
	type(UP ENTER);
	EXPECT_STREQ("90 [0]", result());
}

TEST_F(three, a_long_text_scrolls_within_its_row)
{
	start_with_three_keys();
	say("one\ntwo\n");
	launch(ASK "--text abcdefghijklmnop 'Name: '");
	EXPECT_GLASS("two|Name: ijklmnopOK");
	type(UP ENTER UP);
	EXPECT_GLASS("two|Name: ijklmnop01");
	type(DOWN DOWN ENTER);
	EXPECT_STREQ("abcdefghijklmnop0 [0]", result());
}

TEST_F(three, a_time_out_or_a_signal_leaves_nothing)
{
	start_with_three_keys();
	say("Door 7\n");
	launch(ASK "--mask --timeout 2 'PIN: '");
	type(ENTER UP);
	EXPECT_GLASS("Door 7|PIN: *1");
	EXPECT_STREQ("lcdtermctl: timed out [3]", result());
	EXPECT_GLASS("Door 7|");

	say("Code ");
	launch("exec " ASK "--mask");
	type(ENTER UP);
	EXPECT_GLASS("Door 7|Code *1");
	kill(command_pid, SIGTERM);
	EXPECT_STREQ(" [143]", result());
	EXPECT_GLASS("Door 7|Code");

	launch(ASK "--clear --from 1 --to 9 --timeout 2 'Fan: '");
	EXPECT_GLASS("Fan: 1|");
	EXPECT_STREQ("lcdtermctl: timed out [3]", result());
	EXPECT_GLASS("|");
}

TEST_F(three, other_keys_work_while_picking)
{
	start("phone");
	ASSERT_EQ(0, write_file(SYSFS "/legend", "{up}{down}{clear}456789{backspace}0{enter}"));
	launch(ASK "--pick --digits");
	type("993457*");
	EXPECT_GLASS("45OK|");
	type(UP UP "#6#");
	EXPECT_STREQ("4516 [0]", result());
}

TEST_F(three, a_pad_of_digits_picks_letters_with_2_and_8)
{
	start("phone");
	launch(ASK "--allow X-Z");
	type("2#");
	EXPECT_GLASS("YX|");
	type("8#");
	EXPECT_STREQ("Y [0]", result());
}

TEST_F(three, a_number_steps_through_zero_and_stops_at_its_ends)
{
	start_with_three_keys();
	launch(ASK "--from -1 --to 0.7 --step 0.5 --text -0.2 'Trim: '");
	EXPECT_GLASS("Trim: -0.2|");
	type(UP);
	EXPECT_GLASS("Trim: 0.0|");
	type(UP UP UP);
	EXPECT_GLASS("Trim: 0.7|");
	type(DOWN);
	EXPECT_GLASS("Trim: 0.5|");
	type(DOWN DOWN DOWN DOWN);
	EXPECT_GLASS("Trim: -1.0|");
	type(UP ENTER);
	EXPECT_STREQ("-0.5 [0]", result());
}

TEST_F(three, a_wide_number_gets_the_next_row)
{
	start_with_three_keys();
	launch(ASK "--from 999 --to 1000 'Altitude (m):'");
	type(UP);
	EXPECT_GLASS("Altitude (m):|1000");
	type(ENTER);
	EXPECT_STREQ("1000 [0]", result());
}

TEST_F(three, a_block_marks_the_candidate_and_goes_with_it)
{
	start_with_three_keys();
	launch(ASK "--digits 'Target: '");
	type(UP UP ENTER);
	EXPECT_GLASS("Target: 20|");
	EXPECT_TRUE(look().block);
	EXPECT_EQ(strlen("Target: 2"), look().cursor);
	type(DOWN ENTER);
	EXPECT_STREQ("2 [0]", result());
	glass();
	EXPECT_FALSE(look().block);
}

TEST_F(three, keys_lists_what_there_is)
{
	start_with_three_keys();
	EXPECT_STREQ("Up\nDown\nEnter [0]", run("lcdtermctl keys --list"));
}

TEST_HARNESS_MAIN
