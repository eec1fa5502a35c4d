// SPDX-License-Identifier: GPL-2.0
/*
 * Fuzzes the whole driver. Several processes at once make random writes, reads, ioctls,
 * sysfs writes, tty calls, key presses and bus faults. The kernel must not complain, and
 * afterwards a reset, a line of text and a key must be right on the glass.
 *
 * LCDTERM_SEED chooses what each process does, and LCDTERM_STORM_MS how long it goes on.
 * How the processes interleave is up to the scheduler.
 */

#include <glob.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <termios.h>

#include "support/entry.h"
#include "support/leds.h"
#include "support/noise.h"

#define USUAL_STORM_MS	700
/* A storm goes on until each process has taken this many steps, however slow the host. */
#define MIN_STEPS	20
#define ONE_OF(array)	((array)[pick(ARRAY_SIZE(array))])

RIG_FIXTURE(storm)

FIXTURE_VARIANT(storm) {
	const char *rig;
	/* The rows of the glass, after the reset. NULL for the LED matrix. */
	const char *shown;
};

FIXTURE_VARIANT_ADD(storm, gpio) { "original", "Calm 🔒1|" };
FIXTURE_VARIANT_ADD(storm, read_back) { "read4", "Calm 🔒1|" };
FIXTURE_VARIANT_ADD(storm, two_controllers) { "lcd40x4", "Calm 🔒1|||" };
FIXTURE_VARIANT_ADD(storm, pcf8574) { "dimming", "Calm 🔒1|" };
FIXTURE_VARIANT_ADD(storm, mcp23008) { "mcp8_400", "Calm 🔒1|" };
FIXTURE_VARIANT_ADD(storm, mcp23017) { "mcp17_read", "Calm 🔒1|" };
FIXTURE_VARIANT_ADD(storm, aip31068) { "aip_400", "Calm 🔒1|" };
FIXTURE_VARIANT_ADD(storm, st7032) { "st_400", "Calm 🔒1|" };
FIXTURE_VARIANT_ADD(storm, ws0010) { "oled_keys", "Calm 🔒1|" };
FIXTURE_VARIANT_ADD(storm, ks0108) { "ks", "Calm 🔒1" };
FIXTURE_VARIANT_ADD(storm, led_matrix) { "leds" };

static uint32_t from_environment(const char *name, uint32_t usual)
{
	return getenv(name) ? strtoul(getenv(name), NULL, 0) : usual;
}

/* Mostly small, since those are the numbers that a driver accepts. */
static uint32_t any_number(void)
{
	return (pick(1 << 16) << 16 | pick(1 << 16)) >> (pick(2) ? 28 + pick(4) : pick(32));
}

static char *add_piece(char *end)
{
	static const char *const pieces[] = {
		"\n", "\r", "\f", "\t", "\b", "\a", "text ", "\e7", "\e8", "\ec", "\eM", "\e(0", "\e%@",
		"\e%G", "\e[?7l", "\e[?1049h", "\e[?1049l", "\e[?6h", "\e[4h", "\e]", "\xff\xfe",
	};

	switch (pick(8)) {
	case 0:
		*end++ = pick(256);
		return end;
	case 1:
		return stpcpy(end, utf8_of(1 + pick(0x10ffff)));
	case 2:
		return stpcpy(end, utf8_of(pick(2) ? 1 + pick(0x2800) : 0x1f300 + pick(0x400)));
	case 3:
		return end + sprintf(end, "\e[%u;%u%c", any_number(), any_number(), '@' + pick(63));
	case 4:
		return end + sprintf(end, "\e[L%c%u%x;", "DdCcBbNn+-*IlrLRkGxy"[pick(20)], pick(9),
				     any_number());
	default:
		return stpcpy(end, ONE_OF(pieces));
	}
}

static void write_anything(int fd)
{
	static char text[10000];
	size_t size = pick(20) ? pick(100) : pick(sizeof(text) - 100);
	char *end = text;

	while (end < text + size)
		end = add_piece(end);
	if (write(fd, text, end - text) < 0 && errno == ENODEV)
		exit(1);
}

static void make_any_ioctl(int fd)
{
	static const unsigned long requests[] = {
		LCDTERM_GET_INFO, LCDTERM_GET_SCREEN, LCDTERM_SET_ENTRY, LCDTERM_SET_ENTRY,
		LCDTERM_SET_ENTRY, LCDTERM_DISCARD_INPUT, LCDTERM_SET_PICTURE, LCDTERM_SET_TEXT,
		TIOCGWINSZ,
	};
	static uint8_t bytes[128 * 64];
	unsigned long request = pick(20) ? ONE_OF(requests) : any_number();
	union {
		uint32_t words[sizeof(struct lcdterm_screen) / 4];
		struct lcdterm_entry entry;
		struct lcdterm_picture picture;
		struct lcdterm_text text;
	} argument = {};
	struct lcdterm_info info = {};

	/* A request that would be taken, and then a few words of it spoilt. */
	ioctl(fd, LCDTERM_GET_INFO, &info);
	memset(bytes, request == LCDTERM_SET_TEXT ? ' ' + pick(100) : pick(5), sizeof(bytes));
	if (request == LCDTERM_SET_ENTRY)
		argument.entry.mode = pick(2) ? LCDTERM_MODE_LINE : pick(4);
	else if (request == LCDTERM_SET_PICTURE)
		argument.picture = (struct lcdterm_picture){ (uintptr_t)bytes, info.width, info.height };
	else
		argument.text = (struct lcdterm_text){ (uintptr_t)bytes, any_number() };
	for (int count = pick(3); count; count--)
		argument.words[pick(pick(2) ? 5 : 16)] = any_number();
	ioctl(fd, request, pick(20) ? (uintptr_t)&argument : any_number());
}

static void use_the_file(void)
{
	static const int modes[] = { O_RDWR, O_RDWR, O_RDWR | O_NONBLOCK, O_WRONLY, O_RDONLY };
	static int fd = -1;
	char line[2000];

	if (fd < 0 || !pick(30)) {
		close(fd);
		fd = open(NODE, ONE_OF(modes));
	}
	if (pick(2))
		write_anything(fd);
	else if (pick(4))
		make_any_ioctl(fd);
	else if (pick(2))
		fsync(fd);
	else if (poll(&(struct pollfd){ fd, POLLIN }, 1, 0) || !pick(4))
		(void)!read(fd, line, pick(2) ? pick(3) : sizeof(line));
}

static void use_the_tty(void)
{
	static const unsigned long requests[] = {
		TCFLSH, TCXONC, TCSBRK, TIOCEXCL, TIOCNXCL, TIOCVHANGUP, TIOCOUTQ, TIOCSWINSZ,
		TIOCSTI, TIOCSETD, TIOCMGET,
	};
	unsigned long request = ONE_OF(requests);
	struct termios settings;
	static int fd = -1;
	int words[2] = { request == TIOCSETD ? N_TTY : any_number() };
	char line[100];

	/* While the tty is open it has the keys, so it must be closed for much of the time. */
	if (!pick(15)) {
		close(fd);
		sleep_ns(pick(60) * MS);
		fd = open_tty();
	}
	if (pick(2)) {
		write_anything(fd);
	} else if (pick(2)) {
		ioctl(fd, request, request <= TCFLSH ? pick(4) : (uintptr_t)words);
	} else if (pick(2) && !tcgetattr(fd, &settings)) {
		settings.c_lflag ^= 1 << pick(16);
		settings.c_iflag ^= 1 << pick(16);
		settings.c_oflag ^= 1 << pick(16);
		tcsetattr(fd, pick(3), &settings);
	} else {
		(void)!read(fd, line, sizeof(line));
	}
}

/* The terminal's own files and its backlight's, whatever they are. */
static void use_sysfs(void)
{
	static const char *const words[] = {
		"screen", "line", "raw", "ignore",
		"a00", "a02", "st7066-0b", "cyrillic", "ascii", "st7032",
		"1000", "{enter}", "{hold:clear}", "input0", "",
	};
	char text[5000] = "", *end = text;
	static glob_t files;
	const char *path;

	if (!files.gl_pathc)
		glob("{" SYSFS "/{[!u]*,counters/*},/sys/class/leds/lcdterm*/{brightness,idle_*}}",
		     GLOB_BRACE, NULL, &files);
	path = files.gl_pathv[pick(files.gl_pathc)];
	if (strstr(path, "legend") && pick(2))
		for (int keys = (keypad_shape() >> 8) * (keypad_shape() & 0xff); keys; keys--)
			end = pick(4) ? stpcpy(end, utf8_of(' ' + pick(91))) : stpcpy(end, "{enter}");
	else if (pick(3))
		strcpy(text, pick(2) ? ONE_OF(words) : format("%u", any_number()));
	else
		for (int count = pick(pick(10) ? 10 : 150); count; count--)
			end = add_piece(end);
	write_file(path, text);
	read_file(path);
}

static void press_keys(void)
{
	size_t count = (keypad_shape() >> 8) * (keypad_shape() & 0xff);
	char held[3];

	bounce_us = pick(3000);
	for (size_t i = 0; i < sizeof(held); i++) {
		held[i] = legends()[pick(count)];
		down(pick(10 * MS), held[i]);
		if (pick(3))
			up(pick(10 * MS), held[i]);
	}
	for (size_t i = 0; i < sizeof(held); i++)
		up(pick(MS), held[i]);
	if (!pick(4))
		start_noise(SPIKE(pick(3 * MS)), pick(16), pick(16), 2, 5 * MS);
	start_playing();
	sleep_ns(25 * MS);
}

/* A board refuses the knobs of parts that it lacks. */
static void try_knob(enum board_knob knob, uint32_t value)
{
	ioctl(board_fd, BOARD_SET, &(struct board_setting){ knob, value });
}

static void cause_a_fault(void)
{
	static const struct board_setting limits[] = {
		{ KNOB_I2C_DEAD, 2 }, { KNOB_I2C_FAIL_NTH, 5 }, { KNOB_POWER_CYCLE, 1 },
		{ KNOB_STRAY_NIBBLE, 32 }, { KNOB_STRAY_INSTRUCTION, 512 }, { KNOB_SPOIL_BYTE, 1024 },
		{ KNOB_BUSY_FLAG_STUCK, 2 }, { KNOB_DEAD_READ_BITS, 256 }, { KNOB_RESET_MCP, 1 },
	};
	struct board_setting limit = ONE_OF(limits);

	try_knob(limit.knob, pick(limit.value));
	sleep_ns(pick(10 * MS));
	if (limit.knob == KNOB_I2C_DEAD || limit.knob == KNOB_BUSY_FLAG_STUCK)
		try_knob(limit.knob, 0);
	sleep_ns(pick(40 * MS));
}

static void (*const users[])(void) = {
	use_the_file, use_the_file, use_the_file, use_the_tty, use_the_tty, use_sysfs, press_keys,
	cause_a_fault,
};

static void interrupt_call(int signal)
{
}

static void take_steps(size_t user, uint32_t *steps)
{
	const struct timeval often = { .tv_usec = 50000 };

	/* Signals end the calls that would block for good, and so test those paths too. */
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = interrupt_call }, NULL);
	signal(SIGHUP, SIG_IGN);
	setitimer(ITIMER_REAL, &(struct itimerval){ often, often }, NULL);
	seed_picks(from_environment("LCDTERM_SEED", 1), user);
	for (;; __atomic_fetch_add(steps, 1, __ATOMIC_RELAXED)) {
		users[user]();
		sleep_ns(pick(2 * MS));
	}
}

/* Returns how many of the processes had ended before they were killed. */
static int let_it_rage(void)
{
	uint32_t *steps = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pid_t children[ARRAY_SIZE(users)];
	int ended = 0;

	for (size_t i = 0; i < ARRAY_SIZE(users); i++)
		IN_CHILD(children[i])
			take_steps(i, &steps[i]);
	sleep_ns(from_environment("LCDTERM_STORM_MS", USUAL_STORM_MS) * MS);
	for (size_t i = 0; i < ARRAY_SIZE(users); i++)
		while (__atomic_load_n(&steps[i], __ATOMIC_RELAXED) < MIN_STEPS &&
		       is_running(children[i]))
			sleep_ns(10 * MS);
	for (size_t i = 0; i < ARRAY_SIZE(users); i++)
		kill(children[i], SIGKILL);
	for (size_t i = 0; i < ARRAY_SIZE(users); i++)
		ended += outcome(children[i]) != 128 + SIGKILL;
	return ended;
}

static void mend_the_hardware(void)
{
	static const enum board_knob lasting[] = {
		KNOB_I2C_DEAD, KNOB_I2C_FAIL_NTH, KNOB_BUSY_FLAG_STUCK, KNOB_DEAD_READ_BITS,
	};

	for (size_t i = 0; i < ARRAY_SIZE(lasting); i++)
		try_knob(lasting[i], 0);
	knob(KNOB_PATIENT_KEYS, 0);
	bounce_us = 0;
	play();
	/* A display that has just lost power is deaf for a while; a WS0010 for half a second. */
	sleep_ns(500 * MS);
}

TEST_F_TIMEOUT(storm, leaves_a_terminal_that_works, 20000)
{
	static const char *const settings[] = { "rom", "legend", "min_press_us", "mode" };
	static const char *const expected_complaints[] = {
		"the bus failed", "the busy flag is stuck", "reads back wrong", "has lost power",
		"legend must have", "cannot be attached", "callbacks suppressed",
	};
	char *saved[ARRAY_SIZE(settings)];
	int tries;

	power_on(variant->rig);
	if (exists(format("/sys/bus/platform/devices/%s_lamp", variant->rig)))
		ASSERT_EQ(0, bind_part("lamp"));
	probe();
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		saved[i] = strdup(read_file(format(SYSFS "/%s", settings[i])) ?: "");

	EXPECT_EQ(0, let_it_rage());

	mend_the_hardware();
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (*saved[i])
			ASSERT_EQ(0, write_file(format(SYSFS "/%s", settings[i]), saved[i]));
	/* A claim also ends the discarding of a PIN that was cut off. */
	ASSERT_EQ(0, LINE_MODE(term_fd));
	say("\ec\e[LI");
	/* The pause before the driver's next attempt may be a second. */
	for (tries = 0; tries < 300 && fsync(term_fd); tries++)
		sleep_ns(10 * MS);

	/* While its hardware failed, the driver could not keep the datasheet's rules. */
	knob(KNOB_CLEAR_FAULTS, 0);
	for (size_t i = 0; i < ARRAY_SIZE(expected_complaints); i++)
		klog_take(expected_complaints[i]);

	say("\e[?25lCalm 🔒");
	knob(KNOB_PATIENT_KEYS, 1);
	type("1");
	/* In real time, a busy host can hold the echo back for any time. */
	for (tries = 0; tries < 100; tries++, sleep_ns(20 * MS))
		if (variant->shown ? !strcmp(variant->shown, glass()) :
				     !strcmp(drawing("1", 'R', 1), leds()))
			break;
	EXPECT_LT(tries, 100) TH_LOG("it shows %s", variant->shown ? glass() : leds());
}

TEST_HARNESS_MAIN
