// SPDX-License-Identifier: GPL-2.0
/* lcdtermctl setup, with person.h at the keyboard. */

#include <sys/mount.h>

#include "person.h"
#include "support/command.h"

#define TREE		"/sys/firmware/devicetree/base"
#define CONFIG		"/boot/firmware/config.txt"
#define OVERLAYS	"/usr/share/lcdterm/overlays"
#define RULES		"/etc/udev/rules.d"
#define QUIETLY		"SYSTEMD_LOG_TARGET=null "
#define UDEVADM		QUIETLY "/debian/udevadm"
/* Tells the teardown, which is another process, that the files above are ours. */
#define MARK		"/tmp/setup-plays-a-machine"
#define CANCELLED	4
#define SIZE_16X2	"display_width=16,display_height=2"
#define DATA_PINS	"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3"

#define PERSON(...)	((struct person){ __VA_ARGS__ })
#define BACKPACK(...)	PERSON(.address = 0x27, .has_pcf8574 = true, __VA_ARGS__)

#define EXPECT_SAID(words)	EXPECT_TRUE(!!strstr(dialogue, words)) TH_LOG("%s", dialogue)
#define ASSERT_SETUP(status, person) do {				\
	int __status = run_setup(person);				\
									\
	ASSERT_EQ(status, __status)					\
		TH_LOG("%s", dialogue);					\
} while (0)

FIXTURE(setup) {};

FIXTURE_SETUP(setup)
{
	if (!rigs_present())
		SKIP(return, "needs the virtual board: run make test");
	if (!exists("/sys/class/i2c-dev") && exists("i2c-dev.ko"))
		load_module("i2c-dev", "");
	if (!exists("/sys/class/i2c-dev"))
		SKIP(return, "this kernel has no i2c-dev");
	rigs_reset();
}

FIXTURE_TEARDOWN(setup)
{
	if (!unlink(MARK)) {
		umount(TREE);
		if (exists("/run/udev/control"))
			shell(UDEVADM " control --exit");
		shell("rm -rf /boot /etc/udev /run/udev " OVERLAYS);
	}
	if (rigs_present())
		EXPECT_STREQ("", rigs_finish());
}

#define PLAY_A_MACHINE() do {						\
	if (exists("/boot") || exists("/etc/udev") || exists(OVERLAYS))	\
		SKIP(return, "would change this machine's own boot files");	\
	write_file(MARK, "");						\
} while (0)

static void plug_in(const char *rig)
{
	power_on(rig);
	autoprobe(true);
}

static const char *chip(unsigned int address)
{
	return format("%s/%d-%04x", adapter_path(), adapter_number(), address);
}

static void unplug(unsigned int address)
{
	write_file(format("%s/delete_device", adapter_path()), format("%#x", address));
}

/* Writes a # as far down and right as the terminal goes. Returns the last cell. */
static const char *corner_of_glass(void)
{
	struct board_glass seen;

	shell("printf '\\f\\033[99;99H#' >" NODE "; sync " NODE);
	seen = look();
	return cell_text(&seen, seen.cols * seen.rows - 1);
}

/* Without udev, setup ends by printing the commands for what it found. */
#define FINDS(test, rig, name, words, ...)				\
	TEST_F(setup, finds_##test)					\
	{								\
		struct person person = __VA_ARGS__;			\
									\
		plug_in(rig);						\
		ASSERT_SETUP(0, person);				\
		EXPECT_SAID(format("echo %s %#x >", name, person.address));	\
		EXPECT_SAID("echo " words " >");			\
		EXPECT_STREQ(name, read_file(format("%s/name", chip(person.address))));	\
		EXPECT_STREQ("Hello", top_row());			\
		EXPECT_TRUE(look().backlight);				\
		EXPECT_STREQ("#", corner_of_glass());			\
		EXPECT_EQ(0, stats().stranger_writes);			\
	}

FINDS(the_common_backpack, "bare_pcf8574", "lcdterm-pcf8574", SIZE_16X2, BACKPACK())
FINDS(an_mjkdz, "bare_mjkdz", "lcdterm-pcf8574",
	SIZE_16X2 ",pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7," DATA_PINS ",backlight_low", BACKPACK())
FINDS(an_lcdxio, "bare_lcdxio", "lcdterm-pcf8574",
	SIZE_16X2 ",pin_rs=4,pin_rw=5,pin_en=6," DATA_PINS ",no_backlight", BACKPACK())
FINDS(a_european_20x4, "bare_20x4", "lcdterm-pcf8574", "display_width=20,display_height=4,rom=a02",
	PERSON(.address = 0x3f, .has_pcf8574 = true))
FINDS(a_split_row_with_its_light_active_low, "bare_split", "lcdterm-pcf8574",
	"display_width=16,display_height=1,split_row,backlight_low,rom=cyrillic", BACKPACK())
FINDS(one_row, "bare_8x1", "lcdterm-pcf8574", "display_width=8,display_height=1,rom=st7066-0b",
	BACKPACK(.next = "try it as a display of one row"))
FINDS(a_backpack_at_0x3e, "bare_3e", "lcdterm-pcf8574", "display_width=40,display_height=2",
	PERSON(.address = 0x3e, .has_pcf8574 = true))
FINDS(an_mcp23008, "bare_mcp23008", "lcdterm-mcp23008", SIZE_16X2, PERSON(.address = 0x20))
FINDS(the_plate, "bare_plate", "lcdterm-mcp23017", SIZE_16X2, PERSON(.address = 0x20))
FINDS(an_aip31068, "bare_aip31068", "lcdterm-aip31068", SIZE_16X2, PERSON(.address = 0x3e))
FINDS(an_st7032, "bare_st7032", "lcdterm-st7032", SIZE_16X2 ",contrast=40",
	PERSON(.address = 0x3e, .contrast = "40"))
FINDS(an_st7032_on_5_volts, "bare_st7032_5v", "lcdterm-st7032-5v", SIZE_16X2,
	PERSON(.address = 0x3e, .five_volts = true))
FINDS(0x3e_without_reading_it, "bare_smbus", "lcdterm-aip31068",
	"display_width=8,display_height=2", PERSON(.address = 0x3e))
FINDS(the_size_after_a_wrong_answer, "bare_pcf8574", "lcdterm-pcf8574", SIZE_16X2,
	BACKPACK(.at = "last number", .types = "20"))

/* The driver has left the chip unlike a reset. */
#define FINDS_AGAIN(test, rig, at, name)				\
	TEST_F(setup, finds_##test##_a_second_time)			\
	{								\
		plug_in(rig);						\
		ASSERT_SETUP(0, PERSON(.address = at));			\
		unplug(at);						\
		ASSERT_SETUP(0, PERSON(.address = at));			\
		EXPECT_STREQ(name, read_file(format("%s/name", chip(at))));	\
		EXPECT_STREQ("Hello", top_row());			\
	}

FINDS_AGAIN(an_mcp23008, "bare_mcp23008", 0x20, "lcdterm-mcp23008")
FINDS_AGAIN(the_plate, "bare_plate", 0x20, "lcdterm-mcp23017")
FINDS_AGAIN(an_st7032, "bare_st7032", 0x3e, "lcdterm-st7032")

TEST_F(setup, leaves_another_chip_untouched)
{
	plug_in("bare_stranger");
	ASSERT_SETUP(CANCELLED, PERSON());
	EXPECT_SAID("0x27 answers");
	/* Neither Enter alone nor the end of the input is a yes. */
	ASSERT_SETUP(CANCELLED, PERSON(.at = "may I write", .types = ""));
	EXPECT_STREQ("4", shell("lcdtermctl setup </dev/null >/dev/null 2>&1; echo $?"));
	EXPECT_EQ(0, stats().i2c_writes);
	EXPECT_FALSE(exists(chip(0x27)));
}

TEST_F(setup, passes_over_another_chip_to_the_display)
{
	plug_in("bare_mixed");
	ASSERT_SETUP(0, PERSON(.address = 0x3e));
	EXPECT_SAID("Is 0x27 on");
	EXPECT_STREQ("Hello|", glass_now());
	EXPECT_EQ(0, stats().stranger_writes);
}

TEST_F(setup, skips_a_bus_where_everything_answers)
{
	plug_in("bare_crowd");
	ASSERT_SETUP(1, PERSON());
	EXPECT_SAID("is skipped: every address answers");
	EXPECT_EQ(0, stats().i2c_writes);
}

TEST_F(setup, skips_a_chip_that_a_driver_owns)
{
	start("i2c100");
	say("mine");
	ASSERT_SETUP(1, BACKPACK());
	EXPECT_SAID("0x27 is skipped: the driver lcdterm-hd44780-pcf8574 owns it");
	EXPECT_GLASS("mine|");
}

TEST_F(setup, says_what_is_missing)
{
	ASSERT_SETUP(1, PERSON());
	EXPECT_SAID("there is no I2C bus");
	plug_in("bare_empty");
	ASSERT_SETUP(1, PERSON());
	EXPECT_SAID("SDA and SCL are not swapped");
	EXPECT_STREQ("lcdtermctl: there is no /dev/i2c-77 [1]", run("lcdtermctl setup 77"));
	if (!unload_module("i2c_dev")) {
		ASSERT_SETUP(1, PERSON());
		EXPECT_SAID("modprobe i2c-dev");
	}
	ASSERT_EQ(0, unload_module("lcdterm"));
	ASSERT_SETUP(1, PERSON());
	EXPECT_SAID("modprobe lcdterm");
}

TEST_F(setup, advises_on_blocks_and_tries_again)
{
	plug_in("bare_pcf8574");
	ASSERT_SETUP(0, BACKPACK(.pot_shows = "solid blocks", .next = "try again"));
	EXPECT_SAID("the contrast is too high");
	EXPECT_FALSE(!!strstr(dialogue, "the contrast is too low"));
	EXPECT_STREQ("Hello|", glass_now());
}

TEST_F(setup, advises_on_a_blank_glass_and_leaves_nothing_behind)
{
	plug_in("bare_plate");
	ASSERT_SETUP(CANCELLED, PERSON(.address = 0x20, .pot_shows = "nothing"));
	EXPECT_SAID("the contrast is too low");
	EXPECT_FALSE(exists(chip(0x20)));
}

TEST_F(setup, quitting_removes_the_terminal_on_trial)
{
	plug_in("bare_aip31068");
	ASSERT_SETUP(CANCELLED, PERSON(.address = 0x3e, .at = "How many rows", .types = "q"));
	EXPECT_FALSE(exists(chip(0x3e)));
	ASSERT_SETUP(128 + SIGINT, PERSON(.address = 0x3e, .at = "How many rows"));
	EXPECT_FALSE(exists(chip(0x3e)));
}

#define OLD_CONFIG	"dtparam=audio=on\n[pi5]\ndtoverlay=nospi10"

static int become_a_pi(void)
{
	int bus = adapter_number();

	shell("mkdir -p /boot/firmware/overlays " OVERLAYS "; echo blob >" OVERLAYS "/lcdterm-i2c.dtbo");
	write_file(CONFIG, OLD_CONFIG);
	if (mount("tree", TREE, "ramfs", 0, NULL))
		err(1, TREE);
	shell(format("cd " TREE "; mkdir aliases; touch aliases/i2c%d", bus));
	write_file(TREE "/model", "Raspberry Pi 4 Model B Rev 1.4");
	return bus;
}

TEST_F(setup, adds_the_overlay_to_config_txt)
{
	char expected[512];

	PLAY_A_MACHINE();
	plug_in("bare_mjkdz");
	ASSERT_EQ(0, become_a_pi());
	ASSERT_SETUP(0, BACKPACK());
	EXPECT_STREQ(OLD_CONFIG, read_file(CONFIG));
	EXPECT_STREQ("config.txt overlays", shell("cd /boot/firmware; echo *"));

	strcpy(expected, OLD_CONFIG "\n\n"
	       "# lcdtermctl setup: 0x27 on bus 0\n"
	       "[all]\n"
	       "dtoverlay=lcdterm-i2c,addr=0x27,bus=0,id=0x127,display_width=16\n"
	       "dtparam=display_height=2,pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7,pin_d4=0,pin_d5=1\n"
	       "dtparam=pin_d6=2,pin_d7=3,backlight_low\n"
	       "# End of lcdtermctl setup");
	/* The second run replaces the lines of the first, but not its backup. */
	for (int i = 0; i < 2; i++) {
		unplug(0x27);
		ASSERT_SETUP(0, BACKPACK(.keeps_it = true));
		EXPECT_STREQ(expected, read_file(CONFIG));
		EXPECT_STREQ(OLD_CONFIG, shell("cat " CONFIG ".before-lcdterm"));
	}
	EXPECT_STREQ(expected, shell("cat " CONFIG ".before-lcdterm-2"));
	EXPECT_STREQ("blob", shell("cat /boot/firmware/overlays/lcdterm-i2c.dtbo"));

	shell("sed -i 's/$/\r/' " CONFIG);
	unplug(0x27);
	ASSERT_SETUP(0, BACKPACK(.keeps_it = true));
	EXPECT_STREQ(expected, shell("tr -d '\r' <" CONFIG));
}

#define START_MARK	"# lcdtermctl setup: 0x27 on bus 0"
#define END_MARK	"# End of lcdtermctl setup"
#define OVERLAY		"dtoverlay=lcdterm-i2c,addr=0x27,bus=0,id=0x127,display_width="
#define OLD_LINES	"[all]\n" OVERLAY "20\ndtparam=display_height=4,rom=a02\n"
#define NEW_LINES	"[all]\n" OVERLAY "16\ndtparam=display_height=2\n"

/* A further run changes nothing more. */
#define UPDATES(name, before, after)					\
	TEST_F(setup, config_txt_##name)				\
	{								\
		PLAY_A_MACHINE();					\
		plug_in("bare_pcf8574");				\
		become_a_pi();						\
		write_file(CONFIG, before "\n");			\
		for (int i = 0; i < 2; i++) {				\
			ASSERT_SETUP(0, BACKPACK(.keeps_it = true));	\
			unplug(0x27);					\
			EXPECT_STREQ(after, read_file(CONFIG));		\
		}							\
	}

UPDATES(keeps_added_lines,
	START_MARK "\n# Hall\n" OLD_LINES "dtparam=backlight_low\ndtoverlay=w1-gpio\n" END_MARK,
	START_MARK "\n# Hall\n" NEW_LINES END_MARK "\ndtparam=backlight_low\ndtoverlay=w1-gpio")
UPDATES(keeps_added_parameters,
	START_MARK "\n[all]\n" OVERLAY "20,repair=0\ndtparam=display_height=4\n" END_MARK,
	START_MARK "\n" NEW_LINES END_MARK "\ndtparam=repair=0")
UPDATES(has_blanks_round_its_marks,
	START_MARK " \n" OLD_LINES "\t" END_MARK " \ngpu_mem=16",
	START_MARK "\n" NEW_LINES END_MARK "\ngpu_mem=16")
UPDATES(has_lines_that_end_in_cr,
	START_MARK "\r" OVERLAY "20\r" END_MARK "\rgpu_mem=16",
	START_MARK "\r\n" OVERLAY "16\r\ndtparam=display_height=2\r\n" END_MARK "\r\ngpu_mem=16")
UPDATES(has_lost_its_end_mark,
	START_MARK "\n" OLD_LINES "gpu_mem=16",
	START_MARK "\n" NEW_LINES END_MARK "\ngpu_mem=16")
UPDATES(has_the_block_twice,
	START_MARK " \n" OLD_LINES END_MARK "\n" START_MARK "\n" OLD_LINES END_MARK,
	START_MARK "\n" NEW_LINES END_MARK "\n[all]")
UPDATES(has_its_overlay_commented_out,
	START_MARK "\n#" OVERLAY "20\n" END_MARK,
	START_MARK "\n#" OVERLAY "20\n" NEW_LINES END_MARK)

TEST_F(setup, refuses_an_endless_answer_or_file)
{
	PLAY_A_MACHINE();
	plug_in("bare_pcf8574");
	EXPECT_STREQ("lcdtermctl: an answer has more than 255 bytes [1]",
		     run("ulimit -v 65536; lcdtermctl setup </dev/zero >/dev/null"));
	become_a_pi();
	shell("printf '%1048577s' '' >" CONFIG);
	ASSERT_SETUP(1, BACKPACK(.keeps_it = true));
	EXPECT_SAID(CONFIG " has more than 1048576 bytes");
}

TEST_F(setup, config_txt_never_names_a_missing_overlay)
{
	PLAY_A_MACHINE();
	plug_in("bare_st7032_5v");
	become_a_pi();
	ASSERT_SETUP(1, PERSON(.address = 0x3e, .five_volts = true, .keeps_it = true));
	EXPECT_SAID("dtoverlay=lcdterm-st7032,addr=0x3e,bus=0,id=0x13e,five_volts,");
	EXPECT_SAID("lcdterm-st7032.dtbo is missing");
	EXPECT_STREQ(OLD_CONFIG, read_file(CONFIG));
	EXPECT_STREQ("#", corner_of_glass());
}

TEST_F(setup, the_udev_rule_follows_its_adapter_to_another_number)
{
	int bus, stranger;

	PLAY_A_MACHINE();
	plug_in("bare_split");
	bus = adapter_number();
	shell("mkdir -p /etc/udev /run");
	ASSERT_SETUP(0, BACKPACK());
	EXPECT_FALSE(exists(RULES));
	unplug(0x27);
	ASSERT_SETUP(0, BACKPACK(.keeps_it = true));
	ASSERT_STREQ("", rigs_finish());

	/* At the next boot, its number goes to an adapter of the same name, with another chip. */
	rigs_reset();
	shell("ln -sf udevadm /debian/systemd-udevd");
	ASSERT_STREQ("0", shell(QUIETLY "/debian/systemd-udevd --daemon >/dev/null 2>&1; echo $?"));
	autoprobe(true);
	power_on("bare_stranger");
	ASSERT_EQ(bus, adapter_number());
	EXPECT_EQ(CANCELLED, run_setup(PERSON()));
	EXPECT_SAID("0x27 answers");
	stranger = board_fd;
	power_on("bare_split");
	EXPECT_STREQ("", shell(UDEVADM " settle"));

	shell("printf '\\fBoth halves work' >" NODE "; sync " NODE);
	EXPECT_STREQ("Both halves work", glass_now());
	EXPECT_STREQ("cyrillic", shell("cat " SYSFS "/rom"));
	EXPECT_TRUE(look().backlight);
	board_fd = stranger;
	EXPECT_EQ(0, stats().i2c_writes);
}

TEST_HARNESS_MAIN
