// SPDX-License-Identifier: GPL-2.0
/* lcdtermctl ask and keys, on pads that can type. */

#include "support/command.h"

RIG_FIXTURE(ask)

#define ASK	"lcdtermctl ask "

#define REFUSES(name, arguments, message)					\
	TEST_F(ask, name)							\
	{									\
		start("membrane");						\
		EXPECT_STREQ("lcdtermctl: " message " [2]", run(ASK arguments));	\
		EXPECT_GLASS("START|");						\
	}

REFUSES(backward_range, "--allow 9-0 x", "the range 9-0 in --allow runs backwards; write 0-9")
REFUSES(min_above_max, "--min 5 --max 4 x", "--min 5 is more than --max 4")
REFUSES(auto_enter_without_max, "--auto-enter x", "--auto-enter needs --max")
REFUSES(auto_enter_with_multitap, "--auto-enter --max 4 --ascii x",
	"--auto-enter does not go with multi-tap: the last letter could not be tapped again")
REFUSES(pick_with_multitap, "--pick --multitap x",
	"--pick does not go with multi-tap: it offers every allowed character")
REFUSES(long_text, "--max 2 --text 123 x", "--text has 3 characters, but the line may have only 2")
REFUSES(forbidden_text, "--digits --text 1a x",
	"character 2 of --text is ruled out by --digits or --allow")
REFUSES(accented_text, "--text é x", "--text takes printable ASCII only")
REFUSES(half_a_range, "--from 1 x", "stepping a number needs both --from and --to")
REFUSES(from_above_to, "--from 2 --to -2 x", "--from 2 is more than --to -2")
REFUSES(no_step, "--from 1 --to 2 --step 0 x", "--step must be more than 0, not '0'")
REFUSES(start_outside, "--from 1 --to 2 --text 3 x", "--text must be a number from 1 to 2, not '3'")
REFUSES(decimal_comma, "--from 1,5 --to 2 x",
	"--from must be a number such as -2.5, of up to 12 digits and 6 decimals, not '1,5'")
REFUSES(masked_number, "--from 1 --to 2 --mask x",
	"--mask is for a line, and does not go with --from and --to")
REFUSES(wide_number, "--from 0.000001 --to 1000000000 x",
	"numbers from 0.000001 to 1000000000 need 17 cells, but a row has 16")

TEST_F(ask, enter_waits_for_the_minimum)
{
	start("membrane");
	launch(ASK "--min 3 'No. '");
	type("12#");
	EXPECT_GLASS("No. 12|");
	type("3#");
	EXPECT_STREQ("123 [0]", result());
}

TEST_F(ask, a_pin_needs_no_enter)
{
	start("membrane");
	launch(ASK "--mask --max 4 --auto-enter --timeout 5 'PIN: '");
	type("123");
	EXPECT_GLASS("PIN: ***|");
	type("4");
	EXPECT_STREQ("1234 [0]", result());
	EXPECT_GLASS("PIN:|");
}

TEST_F(ask, a_finished_line_keeps_no_room_for_the_cursor)
{
	start("membrane");
	launch(ASK "--digits --max 4 'Alarm HH:MM '");
	type("2761#");
	EXPECT_STREQ("2761 [0]", result());
	EXPECT_GLASS("Alarm HH:MM 2761|");

	launch(ASK "--clear --max 6 --auto-enter 'Alarm HH:MM '");
	type("123456");
	EXPECT_STREQ("123456 [0]", result());
	EXPECT_GLASS("Alarm HH:MM 3456|");
}

TEST_F(ask, a_text_is_there_to_edit)
{
	start("membrane");
	launch(ASK "--text 'Hall 1' 'Name: '");
	EXPECT_GLASS("Name: Hall 1|");
	type("*2");
	EXPECT_GLASS("Name: Hall 2|");
	type("#");
	EXPECT_STREQ("Hall 2 [0]", result());
}

TEST_F(ask, multitap_spells_a_password)
{
	start("membrane");
	launch(ASK "--ascii 'Key: '");
	type("2333331111119999#");
	EXPECT_STREQ("aD@z [0]", result());
	EXPECT_GLASS("Key: aD@z|");
}

TEST_F(ask, ranges_allow_what_is_between)
{
	start("membrane");
	launch(ASK "--allow 1-59b-c");
	type("01569ABCD#");
	EXPECT_STREQ("159BC [0]", result());
	EXPECT_GLASS("159BC|");
}

TEST_F(ask, other_dashes_are_dashes_and_small_letters_count)
{
	start("membrane");
	ASSERT_EQ(0, write_file(SYSFS "/legend", "+,-.aAbB0123456{enter}"));
	launch(ASK "--allow +-.aB");
	type("123A456B#D");
	EXPECT_STREQ("+-.aAB [0]", result());
	EXPECT_GLASS("+-.aAB|");
}

TEST_F(ask, keys_names_tab_and_ctrl)
{
	start("phone");
	ASSERT_EQ(0, write_file(SYSFS "/legend", "{tab}{ctrl-c}{ctrl-_}x56789*0#"));
	launch("lcdtermctl keys --count 4");
	type("1234");
	EXPECT_STREQ("Tab\nCtrl-C\nCtrl-_\nx [0]", result());
}

TEST_F(ask, a_script_that_knows_only_time_outs_gets_that_status_for_a_cancel)
{
	start("membrane");
	launch(ASK "--mask --timeout 30 'PIN: '");
	type("*");
	EXPECT_STREQ("lcdtermctl: cancelled [3]", result());
	EXPECT_GLASS("|");
}

REFUSES(unknown_type, "--type clock", "--type takes time, date or ipv4, not 'clock'")
REFUSES(no_such_day, "--type date --text 2027-02-29", "--text: it must be like 2027-01-31, not '2027-02-29'")
REFUSES(type_with_a_range, "--type time --to 5", "--from, --to and --step are for a number, and do not go with --type")

TEST_HARNESS_MAIN
