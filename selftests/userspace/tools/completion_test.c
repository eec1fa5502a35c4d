// SPDX-License-Identifier: GPL-2.0
/* The completion of lcdtermctl, under Debian's bash. */

#include "completion-script.h"
#include "support/tty.h"

/* What Tab offers after @words, of which the last is being typed. */
static const char *offered(const char *words)
{
	write_file("/tmp/tab", format("%s\n"
				      "COMP_WORDS=(lcdtermctl %s)\n"
				      "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
				      "_lcdtermctl lcdtermctl \"${COMP_WORDS[-1]}\"\n"
				      "echo \"${COMPREPLY[*]}\"\n", script, words));
	return shell(DEBIAN "bash /tmp/tab");
}

TEST(commands)
{
	NEED_DEBIAN();
	EXPECT_STREQ("info print clear backlight ask menu keys legend learn marquee bar big graph run notify panel hash status glyph image screen watch press doctor setup help",
		     offered("''"));
	EXPECT_STREQ("backlight bar big", offered("-d /dev/lcdterm b"));
	EXPECT_STREQ("menu marquee", offered("help m"));
	EXPECT_STREQ("", offered("nonsense ''"));
}

TEST(options)
{
	NEED_DEBIAN();
	EXPECT_STREQ("--help --device --version", offered("-"));
	EXPECT_STREQ("--help --device --title --index --timeout --numbered --start --cancel", offered("menu --"));
	EXPECT_STREQ("--width --wrap", offered("--device = /dev/lcdterm print --clear --w"));
	EXPECT_STREQ("--mask --min --max --multitap", offered("ask --m"));
}

TEST(values)
{
	NEED_DEBIAN();
	shell("touch /tmp/picture.pbm");
	EXPECT_STREQ("on off flash", offered("backlight ''"));
	EXPECT_STREQ("left center right", offered("print --align ''"));
	EXPECT_STREQ("center", offered("big --align = c"));
	EXPECT_STREQ("", offered("print --row ''"));
	EXPECT_STREQ("", offered("print /tmp/pict"));
	EXPECT_STREQ("/tmp/picture.pbm", offered("print --file /tmp/pict"));
	EXPECT_STREQ("/tmp/picture.pbm", offered("image --invert /tmp/pict"));
	EXPECT_STREQ("/dev/null", offered("-d /dev/nul"));
}

TEST_HARNESS_MAIN
