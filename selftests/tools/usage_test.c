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
	EXPECT_STREQ("lcdtermctl: " NODE " may not be opened by this user: use sudo, or run "
		     "'sudo adduser $USER lcdterm' and log in again", printed);
}

TEST_F(usage, other_images_are_to_be_converted)
{
	static const char *const beginnings[] = {
		"\x89PNG\r\n\x1a\n", "\xff\xd8\xff\xe0", "GIF89a", "P5 128 64 255 ",
	};

	start("ks");
	for (size_t i = 0; i < ARRAY_SIZE(beginnings); i++) {
		write_file("/tmp/i", beginnings[i]);
		EXPECT_STREQ("lcdtermctl: /tmp/i is not a PBM or PPM image; with ImageMagick: "
			     "convert FILE -resize '128x64!' ppm:- | lcdtermctl image [1]",
			     run(CTL "image /tmp/i"));
	}
}

TEST_HARNESS_MAIN
