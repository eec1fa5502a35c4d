// SPDX-License-Identifier: GPL-2.0
/* Everything that can fail does, one thing at a time. */

#include <sys/syscall.h>

#include "support/entry.h"
#include "support/leds.h"
#include "support/story.h"
#include "support/uinput.h"

#define FAIL_NTH	"/proc/self/fail-nth"
#define DRIVERS		"/sys/bus/platform/drivers/"

static int injector;

#define SKIP_LONG_WALK() do {						\
	if (is_brief())							\
		SKIP(return, "left out by BRIEF=1");			\
} while (0)

#define NEED_FAILSLAB() do {						\
	injector = open(FAIL_NTH, O_RDWR | O_CLOEXEC);			\
	if (injector < 0)						\
		SKIP(return, "needs CONFIG_FAILSLAB");			\
	write_file("/sys/kernel/debug/failslab/verbose", "0");		\
	write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");	\
} while (0)

/* The kernel's nth allocation for this process, counted from now, will fail. */
static void fail_allocation(int nth)
{
	dprintf(injector, "%d", nth);
}

/* Returns 0 if that allocation has failed, or else how many more it would have taken. */
static int stop_failing(void)
{
	char left[16] = "";

	if (pread(injector, left, sizeof(left) - 1, 0) < 0)
		abort();
	dprintf(injector, "0");
	if (atoi(left))
		return atoi(left);
	/* Each message about a wrong property has this word. */
	if (klog_take(" must "))
		errx(1, "a failed allocation was blamed on a property");
	/* Other messages are allowed. The runner still catches any warning with a backtrace. */
	klog_take("");
	return 0;
}

/* Writes to @fd with the nth allocation failing, and closes it. Returns false if there were fewer. */
static bool write_failing(int fd, const char *text, int nth, int *error)
{
	bool failed;

	fail_allocation(nth);
	*error = write(fd, text, strlen(text)) < 0 ? errno : 0;
	failed = !stop_failing();
	close(fd);
	return failed;
}

/* Binds a part with each allocation failing in turn, and last with none. */
static void walk_probe(struct __test_metadata *_metadata, const char *part, const char *node)
{
	int refusals = 0, error;

	for (int nth = 1; ; nth++) {
		struct binder binder = prepare_binding(part);

		if (!write_failing(binder.fd, binder.name, nth, &error))
			break;
		/* The kernel does without some of its allocations. */
		if (!error) {
			ASSERT_EQ(0, unbind_part(part));
		} else {
			/* The kernel says EINVAL if it had no memory for a device's name. */
			EXPECT_TRUE(error == ENOMEM || error == EINVAL)
				TH_LOG("error %d at allocation %d of the %s", error, nth, part);
			refusals++;
		}
		ASSERT_FALSE(exists(node));
	}
	ASSERT_EQ(0, error);
	EXPECT_GT(refusals, 5);
}

/*
 * At a device's first bind, the driver core drops the links that fw_devlink has made for it,
 * and warns if it has no memory to do so. So that bind comes before the walk.
 */
static void walk_display_probe(struct __test_metadata *_metadata)
{
	ASSERT_EQ(0, bind_part("display"));
	ASSERT_EQ(0, unbind_part("display"));
	walk_probe(_metadata, "display", NODE);
}

static void expect_text_to_show(struct __test_metadata *_metadata)
{
	say("\fF");
	if (!board_has(BOARD_GLASS) && !board_has(BOARD_PIXELS))
		EXPECT_LEDS(drawing("F", 'R', 1));
	else
		EXPECT_EQ('F', *glass());
}

RIG_FIXTURE(display_probe)

FIXTURE_VARIANT(display_probe) {
	const char *rig;
};

FIXTURE_VARIANT_ADD(display_probe, gpio) { "lit" };
FIXTURE_VARIANT_ADD(display_probe, gpio_read_back) { "read8" };
FIXTURE_VARIANT_ADD(display_probe, two_controllers) { "lcd40x4" };
FIXTURE_VARIANT_ADD(display_probe, pcf8574) { "i2c400" };
FIXTURE_VARIANT_ADD(display_probe, mcp23008) { "mcp8_400" };
FIXTURE_VARIANT_ADD(display_probe, mcp23017) { "mcp17_400" };
FIXTURE_VARIANT_ADD(display_probe, aip31068) { "aip_400" };
FIXTURE_VARIANT_ADD(display_probe, st7032) { "st_400" };
FIXTURE_VARIANT_ADD(display_probe, ks0108) { "ks" };
FIXTURE_VARIANT_ADD(display_probe, led_matrix) { "leds" };

TEST_F_TIMEOUT(display_probe, each_allocation_fails_in_turn, 1000)
{
	NEED_FAILSLAB();
	if (strcmp(variant->rig, "lit"))
		SKIP_LONG_WALK();
	power_on(variant->rig);
	walk_display_probe(_metadata);
	attach_terminal();
	expect_text_to_show(_metadata);
}

RIG_FIXTURE(terminal_probe)

FIXTURE_VARIANT(terminal_probe) {
	const char *rig;
	bool has_lamp;
};

FIXTURE_VARIANT_ADD(terminal_probe, scanned_with_input_device) { "evented" };
FIXTURE_VARIANT_ADD(terminal_probe, scanned_in_a_thread) { "unknown" };
FIXTURE_VARIANT_ADD(terminal_probe, scanned_on_an_expander) { "expander" };
FIXTURE_VARIANT_ADD(terminal_probe, scanned_polled) { "polled" };
FIXTURE_VARIANT_ADD(terminal_probe, dpst_gate_that_wakes) { "waking_gate" };
FIXTURE_VARIANT_ADD(terminal_probe, dpst_lines) { "dpst_lines" };
FIXTURE_VARIANT_ADD(terminal_probe, dpst_on_an_expander) { "dpst_asleep" };
FIXTURE_VARIANT_ADD(terminal_probe, dpst_polled) { "dpst_polled" };
FIXTURE_VARIANT_ADD(terminal_probe, keymap_and_pixels) { "ks_keys" };
FIXTURE_VARIANT_ADD(terminal_probe, leds_as_backlight) { "dimming", .has_lamp = true };

TEST_F_TIMEOUT(terminal_probe, each_allocation_fails_in_turn, 1000)
{
	NEED_FAILSLAB();
	if (strcmp(variant->rig, "evented"))
		SKIP_LONG_WALK();
	power_on(variant->rig);
	if (variant->has_lamp)
		ASSERT_EQ(0, bind_part("lamp"));
	/* What only a first probe allocates would shift the count in mid-walk, and hide others. */
	probe();
	detach_terminal();
	walk_probe(_metadata, "terminal", NODE);

	term_fd = open_terminal(O_RDWR | O_NONBLOCK);
	set_pace(30 * MS, 30 * MS, TYPICAL_BOUNCE_US);
	type(strchr(legends(), '$') ? "1$" : "1#");
	EXPECT_LINE("1\n");
	expect_text_to_show(_metadata);
}

RIG_FIXTURE(allocations)

/* A first probe makes the tty and the link to the display. A second terminal needs a name too. */
TEST_F_TIMEOUT(allocations, in_the_first_probe_of_a_second_terminal, 1000)
{
	int tty;

	NEED_FAILSLAB();
	SKIP_LONG_WALK();
	ASSERT_EQ(0, unload_module("lcdterm"));
	load_module("lcdterm", "");
	start("no_keypad");
	power_on("i2c400_16x1");
	ASSERT_EQ(0, bind_part("display"));
	/* Once those exist the count shifts, so the first walk skips some allocations. */
	walk_probe(_metadata, "terminal", NODE "1");
	ASSERT_EQ(0, unbind_part("terminal"));
	walk_probe(_metadata, "terminal", NODE "1");

	term_fd = open_terminal(O_RDWR | O_NONBLOCK);
	tty = open("/dev/ttyLCD1", O_WRONLY | O_NOCTTY);
	EXPECT_EQ(4, write(tty, "\ftty", 4));
	close(tty);
	EXPECT_GLASS("tty");
}

/* The plate's display offers spare GPIOs, and its terminal names buttons and LEDs on them. */
TEST_F_TIMEOUT(allocations, in_the_probes_of_a_plate, 1000)
{
	NEED_FAILSLAB();
	SKIP_LONG_WALK();
	NEED_INPUT_DRIVER("gpio_keys_polled", DRIVERS "gpio-keys-polled");
	NEED_INPUT_DRIVER("leds-gpio", DRIVERS "leds-gpio");
	power_on("plate");
	walk_display_probe(_metadata);
	ASSERT_EQ(0, write_file(DRIVERS "gpio-keys-polled/bind", "plate_keys"));
	ASSERT_EQ(0, write_file(DRIVERS "leds-gpio/bind", "plate_leds"));
	walk_probe(_metadata, "terminal", NODE);

	term_fd = open_terminal(O_RDWR | O_NONBLOCK);
	set_pace(80 * MS, 80 * MS, TYPICAL_BOUNCE_US);
	/* This is the button Select. */
	type("A");
	EXPECT_LINE("\n");
	expect_text_to_show(_metadata);
	EXPECT_NE(0, look().colours);
}

static int open_in_adapter(const char *name)
{
	return open(format("%s/%s", adapter_path(), name), O_WRONLY);
}

TEST_F_TIMEOUT(allocations, in_new_device, 1000)
{
	int refusals = 0, error;

	NEED_FAILSLAB();
	SKIP_LONG_WALK();
	power_on("bare_fast");
	autoprobe(true);
	for (int nth = 1;
	     write_failing(open_in_adapter("new_device"), "lcdterm-aip31068 0x3e", nth, &error);
	     nth++) {
		/* The write succeeds even if the probe fails. */
		refusals += !error && !exists(NODE);
		if (!error)
			ASSERT_EQ(0, write_file(format("%s/delete_device", adapter_path()), "0x3e"));
		ASSERT_FALSE(exists(NODE));
	}
	EXPECT_GT(refusals, 5);
	term_fd = open(NODE, O_RDWR | O_NONBLOCK);
	expect_text_to_show(_metadata);
}

TEST_F_TIMEOUT(allocations, in_new_settings_leave_the_old_ones, 1000)
{
	static const char old[] = "label=old", new[] = "label=new mode=raw";
	int refusals = 0, error;
	char settings[200];

	NEED_FAILSLAB();
	SKIP_LONG_WALK();
	power_on("bare_pcf8574");
	autoprobe(true);
	ASSERT_EQ(0, write_file(format("%s/new_device", adapter_path()), "lcdterm-pcf8574 0x27"));
	sprintf(settings, "%s/%d-0027/settings", adapter_path(), adapter_number());
	ASSERT_EQ(0, write_file(settings, old));
	for (int nth = 1; write_failing(open(settings, O_WRONLY), new, nth, &error); nth++) {
		ASSERT_STREQ(error ? old : new, read_file(settings));
		ASSERT_STREQ(error ? "old" : "new", read_file(SYSFS "/label") ?: "none");
		refusals += error != 0;
		if (!error)
			ASSERT_EQ(0, write_file(settings, old));
	}
	EXPECT_GT(refusals, 5);
	EXPECT_STREQ("raw", read_file(SYSFS "/mode"));
	term_fd = open(NODE, O_RDWR | O_NONBLOCK);
	expect_text_to_show(_metadata);
}

/* Returns what stop_failing() does. */
static int load_failing(const char *parameters, int nth, int *error)
{
	int fd = open("lcdterm.ko", O_RDONLY), left;

	fail_allocation(nth);
	*error = syscall(SYS_finit_module, fd, parameters, 0) ? errno : 0;
	left = stop_failing();
	close(fd);
	return left;
}

TEST_F_TIMEOUT(allocations, in_loading_the_module, 2000)
{
	/* The loader's count varies a little. It makes far more than this for sysfs afterwards. */
	const int margin = 20, never = 1000000;
	int refusals = 0, first, error;

	NEED_FAILSLAB();
	SKIP_LONG_WALK();
	ASSERT_EQ(0, unload_module("lcdterm"));
	/*
	 * The loader prints a backtrace if it cannot map the module, so the walk starts after
	 * that. A parameter that is too long stops the loader there, which gives the count.
	 */
	first = never - load_failing(format("greeting=%s", repeat("x", 2000)), never, &error);
	ASSERT_EQ(ENOSPC, error);
	klog_take("greeting");
	klog_take("too large for parameter");

	for (int nth = first + margin; !load_failing("", nth, &error); nth++) {
		refusals += error != 0;
		if (!error)
			ASSERT_EQ(0, unload_module("lcdterm"));
		ASSERT_FALSE(exists("/sys/module/lcdterm"));
		ASSERT_FALSE(exists(DRIVERS "lcdterm"));
		ASSERT_FALSE(exists(DRIVERS "lcdterm-hd44780"));
		ASSERT_EQ(NULL, strstr(read_file("/proc/devices"), "ttyLCD"));
		ASSERT_EQ(NULL, strstr(read_file("/proc/bus/input/handlers"), "lcdterm"));
	}
	ASSERT_EQ(0, error);
	EXPECT_GT(refusals, 50);
	start("original");
	set_pace(30 * MS, 30 * MS, TYPICAL_BOUNCE_US);
	type("1$");
	EXPECT_LINE("1\n");
	EXPECT_GLASS("1|");
}

/* Repeats a call, with a later allocation failing each time, for as long as it says ENOMEM. */
#define WALK_CALL(call) do {						\
	int nth = 0, error;						\
									\
	do {								\
		fail_allocation(++nth);					\
		error = (call) < 0 ? errno : 0;				\
	} while (!stop_failing() && error == ENOMEM);			\
	ASSERT_EQ(0, error);						\
	EXPECT_GT(nth, 1);						\
} while (0)

TEST_F(allocations, in_calls_change_nothing)
{
	static uint8_t dots[128 * 64] = { LCDTERM_PIXEL_RED };
	struct lcdterm_picture picture = { (uintptr_t)dots, 128, 64 };
	struct lcdterm_text text = { .text = (uintptr_t)"12", .length = 2 };
	struct lcdterm_screen screen;
	int fd;

	NEED_FAILSLAB();
	start("ks");
	WALK_CALL(fd = open(NODE, O_RDWR | O_NONBLOCK));
	WALK_CALL(write(fd, "once", 4));
	WALK_CALL(ioctl(fd, LCDTERM_GET_SCREEN, &screen));
	EXPECT_EQ('o', screen.cells[0]);
	ASSERT_EQ(0, LINE_MODE(fd));
	WALK_CALL(ioctl(fd, LCDTERM_SET_TEXT, &text));
	set_pace(30 * MS, 30 * MS, TYPICAL_BOUNCE_US);
	type("3$");
	EXPECT_GLASS("once123");
	EXPECT_STREQ("123\n", heard_on(fd));
	WALK_CALL(ioctl(fd, LCDTERM_SET_PICTURE, &picture));
	EXPECT_EQ(0, fsync(fd));
	EXPECT_TRUE(look_at_pixels()->on[0][0]);
	close(fd);
}

RIG_FIXTURE(faults)

TEST_F_TIMEOUT(faults, each_i2c_transfer_fails_in_turn, 1000)
{
	static const char *const rigs[] = { "i2c100", "i2c_short", "i2c_read" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		long errors = 0;

		start(rigs[i]);
		write_file(SYSFS "/repair_interval_ms", "0");
		for (int nth = 1; errors == nth - 1; nth++) {
			knob(KNOB_I2C_FAIL_NTH, nth);
			say(format("\e[LI\fń%d", nth));
			fsync(term_fd);
			knob(KNOB_I2C_FAIL_NTH, 0);
			sleep_ns(200 * MS);
			ASSERT_STREQ(format("ń%d|", nth), glass());
			errors = counter("bus_errors");
		}
		EXPECT_GE(errors, 4);
		klog_take("the bus failed");
		EXPECT_STREQ("", rigs_finish());
	}
}

TEST_F(faults, bad_pointers_and_sizes_in_every_call)
{
	static const unsigned long requests[] = {
		TIOCGWINSZ, LCDTERM_GET_INFO, LCDTERM_GET_SCREEN, LCDTERM_SET_ENTRY,
		LCDTERM_NEW_SCREEN, LCDTERM_JOIN_SCREEN, LCDTERM_GET_STATE, LCDTERM_GET_SHOWN,
	};
	char *page = mmap(NULL, 2 * getpagesize(), PROT_READ | PROT_WRITE,
			  MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	char *edge = page + getpagesize();
	void *const bad[] = { NULL, edge, edge - 2, (void *)-4096L };
	size_t too_much = strtoul("-1", NULL, 10);
	int got;

	munmap(edge, getpagesize());
	start("original");
	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		for (size_t k = 0; k < ARRAY_SIZE(bad); k++)
			EXPECT_ERRNO(EFAULT, ioctl(term_fd, requests[i], bad[k]));
		EXPECT_ERRNO(ENOTTY, ioctl(term_fd, requests[i] + (4 << _IOC_SIZESHIFT), page));
	}

	memcpy(edge - 3, "end", 3);
	got = write(term_fd, edge - 3, 100);
	/* 32-bit ARM copies whole words, and so finds none of the three bytes. */
	if (sizeof(long) == 4 && got < 0 && errno == EFAULT)
		got = write(term_fd, edge - 3, 3);
	EXPECT_EQ(3, got);
	EXPECT_EQ(0, write(term_fd, edge, 0));
	EXPECT_LT(write(term_fd, page, too_much), 0);
	EXPECT_GLASS("end|");

	type("ABCDE$");
	EXPECT_EQ(0, read(term_fd, edge, 0));
	EXPECT_LT(read(term_fd, page, too_much), 0);
	got = read(term_fd, edge - 2, 100);
	ASSERT_GT(got, 0);
	EXPECT_STREQ("ABCDE\n", format("%.*s%s", got, edge - 2, heard()));
	EXPECT_TRUE(MAP_FAILED == mmap(NULL, 4096, PROT_READ, MAP_SHARED, term_fd, 0));
}

TEST_F(faults, an_interrupt_storm_is_throttled)
{
	static const char *const rigs[] = { "dpst4x4", "membrane" };

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		uint64_t began = now_ns();

		start(rigs[i]);
		bounce_us = 0;
		for (int spike = 0; spike < 5000; spike++) {
			down(20 * US + pick(20 * US), '1');
			up(US, '1');
		}
		play();
		EXPECT_GT(stats().interrupts, 20);
		EXPECT_LT(stats().interrupts, (now_ns() - began) / MS);
		/* Spikes that happen to fall on both of two readings look like a key. */
		ioctl(term_fd, LCDTERM_DISCARD_INPUT);
		type("5#");
		EXPECT_LINE("5\n");
		EXPECT_STREQ("", rigs_finish());
	}
}

TEST_HARNESS_MAIN
