// SPDX-License-Identifier: GPL-2.0
/* lcdtermctl's command line, and the advice that it gives when it cannot work. */

#include "ctl.h"

RIG_FIXTURE(usage)

COMPLAINS(usage, empty_variable, "LCDTERM_DEVICE= " CTL "print x",
	  "LCDTERM_DEVICE is empty: unset it, or set it to a terminal such as /dev/lcdterm [1]")
COMPLAINS(usage, empty_device, CTL "-d '' print x",
	  "--device is empty: leave it out, or name a terminal such as /dev/lcdterm [1]")
DRAWS(usage, the_option_beats_an_empty_variable, "original",
	"LCDTERM_DEVICE= " CTL "-d " NODE " print x", "x|")

TEST_F(usage, a_tty_leads_to_its_terminal)
{
	start("original");
	start("lcd8x2");
	EXPECT_STREQ("lcdtermctl: " TTY " is the terminal's tty: use --device /dev/lcdterm [1]",
		     run(CTL "-d " TTY " print x"));
	EXPECT_STREQ("lcdtermctl: /tmp/lcd is the terminal's tty: use --device /dev/lcdterm1 [1]",
		     run("ln -sf /dev/ttyLCD1 /tmp/lcd; " CTL "-d /tmp/lcd print x"));
	EXPECT_STREQ(" [0]", run(CTL "-d /dev/lcdterm1 print x"));
	EXPECT_GLASS("x|");
}

TEST_F(usage, a_stranger_is_told_of_the_group)
{
	const char *printed;
	pid_t stranger;

	start("original");
	IN_CHILD(stranger) {
		dup2(creat("/tmp/printed", 0644), STDERR_FILENO);
		if (!setgid(1000) && !setuid(1000))
			execlp("lcdtermctl", "lcdtermctl", "print", "x", NULL);
	}
	EXPECT_EQ(1, outcome(stranger));
	printed = read_file("/tmp/printed");
	EXPECT_STREQ("lcdtermctl: " NODE " may not be opened by this user: use sudo, or run 'sudo adduser $USER lcdterm' and log in again",
		     printed);
}

TEST_F(usage, other_images_are_to_be_converted)
{
	static const char *const beginnings[] = {
		"\x89PNG\r\n\x1a\n", "\xff\xd8\xff\xe0", "GIF89a", "P5 128 64 255 ",
	};

	start("ks");
	for (size_t i = 0; i < ARRAY_SIZE(beginnings); i++) {
		write_file("/tmp/i", beginnings[i]);
		EXPECT_STREQ("lcdtermctl: /tmp/i is not a PBM or PPM image; with ImageMagick: convert FILE -resize '128x64!' ppm:- | lcdtermctl image [1]",
			     run(CTL "image /tmp/i"));
	}
}

TEST_F(usage, a_range_of_digits_allows_them_all)
{
	start("membrane");
	launch(CTL "ask --allow 0-9");
	type("159#");
	EXPECT_STREQ("159 [0]", result());
}

TEST_F(usage, a_number_after_multitap_is_its_time)
{
	start("membrane");
	launch(CTL "ask --clear --multitap 0.5");
	type("22");
	sleep_ns(700 * MS);
	type("2");
	EXPECT_GLASS("BA|");
	type("#");
	EXPECT_STREQ("BA [0]", result());
}

COMPLAINS(usage, a_time_with_a_unit_is_no_prompt, CTL "ask --multitap 500ms",
	  "--multitap must be a number from 0.001 to 86400, not '500ms' [2]")

TEST_F(usage, optional_values_and_prompts_are_told_apart)
{
	static const struct {
		const char *arguments, *glass, *result;
	} cases[] = {
		{ "--multitap 2 Name:", "Name:A|", "A [0]" },
		{ "--multitap 1.", "1.A|", "A [0]" },
		{ "--multitap -- 0.5", "0.5A|", "A [0]" },
		{ "--mask PIN:", "PIN:*|", "2 [0]" },
		{ "--mask x PIN:", "PIN:x|", "2 [0]" },
		{ "PIN: --mask x", "PIN:x|", "2 [0]" },
		{ "--mask x", "x*|",
		  "lcdtermctl: 'x' is taken for the prompt; for a mask, write --mask='x'\n2 [0]" },
	};

	start("membrane");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		launch(format(CTL "ask --clear %s", cases[i].arguments));
		type("2");
		EXPECT_GLASS(cases[i].glass);
		type("#");
		EXPECT_STREQ(cases[i].result, result());
	}
}

DRAWS(usage, a_negative_number_is_no_option, "original", CTL "print -5 to -.5 --align right",
	"       -5 to -.5|")

/* A new option must leave every abbreviation of these as it is. */
static const char *const released[] = {
	"align", "allow", "ascii", "auto-enter", "clear", "col", "count", "delay", "device",
	"digits", "end", "file", "from", "help", "index", "invert", "mask", "max", "min",
	"multitap", "no-newline", "pick", "row", "step", "text", "timeout", "title", "to",
	"version", "width",
};

static bool abbreviates_one(const char *name, int length)
{
	int matches = 0;

	for (size_t i = 0; i < ARRAY_SIZE(released); i++)
		matches += !strncmp(released[i], name, length);
	return matches == 1 || (length == 1 && !strcmp(name, "file"));
}

TEST_F(usage, abbreviations_keep_their_meaning)
{
	for (size_t i = 0; i < ARRAY_SIZE(released); i++) {
		const char *name = released[i];
		int length = 1;

		/* An option that spoils a longer abbreviation spoils the shortest too. */
		while (name[length] && !abbreviates_one(name, length))
			length++;
		EXPECT_STREQ(shell(format("exec " CTL "info --%s 1", name)),
			     shell(format("exec " CTL "info --%.*s 1", length, name)));
	}
}

TEST_F(usage, help_describes_one_command_or_all)
{
	const char *help = run(CTL "help glyph");

	EXPECT_EQ(0, strncmp("glyph SLOT [PATH]\n", help, strlen("glyph SLOT [PATH]\n")));
	EXPECT_TRUE(!!strstr(help, "\nExample: lcdtermctl glyph 0 heart.txt\n"));
	EXPECT_FALSE(!!strstr(help, "marquee"));
	EXPECT_STREQ(help, run(CTL "glyph --help"));
	EXPECT_STREQ(run(CTL "--help"), run(CTL "help"));
	EXPECT_STREQ("lcdtermctl: there is no command 'x'; see lcdtermctl --help [2]",
		     run(CTL "help x"));
}

TEST_F(usage, each_command_takes_the_options_that_its_help_names)
{
	EXPECT_STREQ("", shell("for command in $(" CTL "help | grep -o '^[a-z][a-z]*' | grep -v usage); do\n"
			       "  for option in $(" CTL "help $command | grep -v '^    [^ ]' | sed '/^$/q' |\n"
			       "                  grep -o -- '--[a-z-]*'); do\n"
			       "    " CTL "-d /none $command $option 1 2>&1 </dev/null | grep 'does not take'\n"
			       "  done\n"
			       "done"));
}

TEST_HARNESS_MAIN
