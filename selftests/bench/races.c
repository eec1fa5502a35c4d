// SPDX-License-Identifier: GPL-2.0
/* Frames and single keys on an idle machine: ours against mainline's, and each I2C module's. */

#include <err.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

#define SAMPLES		21
#define CPU_FRAMES	100

/* Home and 32 characters, of which the last @changing differ from last time. */
static const char *next_frame(int changing)
{
	static char frame[40] = "\e[Haaaaaaaaaaaaaaaa\naaaaaaaaaaaaaaaa";

	for (char *cell = frame + strlen(frame) - 1; changing; cell--) {
		if (*cell != '\n') {
			*cell = *cell == 'z' ? 'a' : *cell + 1;
			changing--;
		}
	}
	return frame;
}

static uint64_t write_frame(int fd, int changing)
{
	const char *frame = next_frame(changing);
	uint64_t began = now_ns();

	if (write(fd, frame, strlen(frame)) < 0)
		err(1, "write");
	return began;
}

static void time_frames(const char *who, int fd, const char *what, int changing)
{
	double latched[SAMPLES], call[SAMPLES];

	for (int i = 0; i < SAMPLES; i++) {
		uint64_t began = write_frame(fd, changing);

		call[i] = (now_ns() - began) / 1e3;
		sleep_ns(30 * MS);
		latched[i] = (stats().latched_ns - began) / 1e3;
	}
	report(who, what, median(latched, SAMPLES));
	report(who, format("%s_call", what), median(call, SAMPLES));
}

static uint64_t busy_for(int fd)
{
	uint64_t before = busy_ns();

	for (int i = 0; i < CPU_FRAMES; i++) {
		if (fd >= 0)
			write_frame(fd, 32);
		sleep_ns(20 * MS);
	}
	return busy_ns() - before;
}

static void time_keys(const char *who, int fd)
{
	double latencies[SAMPLES];

	for (int i = 0; i < SAMPLES; i++) {
		dprintf(fd, "\f");
		down(50 * MS + pick(4 * MS), '5');
		up(40 * MS, '5');
		play();
		if (look().codes[0] != '5')
			errx(1, "%s did not show the key", who);
		latencies[i] = (stats().latched_ns - stats().pressed_ns) / 1e3;
	}
	report(who, "key", median(latencies, SAMPLES));
}

static void run_course(const char *who, int fd)
{
	time_frames(who, fd, "frame", 32);
	time_frames(who, fd, "cell", 1);
	report(who, "cpu", (double)(busy_for(fd) - busy_for(-1)) / CPU_FRAMES / 1e3);
	time_keys(who, fd);
}

static void ours(const char *who, const char *rig, int khz)
{
	start_unrepaired(rig);
	knob(KNOB_OSCILLATOR_KHZ, khz);
	run_course(who, term_fd);
	finish();
}

static void relay_keys(int lcd)
{
	int keys = open("/dev/input/event0", O_RDONLY);
	struct input_event event;

	while (read(keys, &event, sizeof(event)) > 0)
		if (event.type == EV_KEY && event.value == 1)
			dprintf(lcd, "5");
	_exit(1);
}

static void theirs(const char *who, const char *rig)
{
	pid_t relay;
	int fd;

	power_on(rig);
	sleep_ns(50 * MS);
	shell("cd /sys/bus/i2c; ls devices | grep 0027 > drivers/pcf857x/bind");
	fd = open_mainline(format("%s_mainline", rig));
	if (fd < 0 || bind_mainline("matrix-keypad", format("%s_keys", rig)))
		errx(1, "mainline's drivers did not bind");
	relay = fork();
	if (!relay)
		relay_keys(fd);
	run_course(who, fd);

	stop_child(relay);
	close(fd);
	unbind_mainline("matrix-keypad", format("%s_keys", rig));
	unbind_mainline("hd44780", format("%s_mainline", rig));
	/* What mainline does to the LCD is not on trial. */
	rigs_finish();
	klog_take("");
}

void races(void)
{
	ours("gpio", "lit", 190);
	ours("read_back", "read4", 270);
	ours("backpack", "i2c100", 190);
	start_unrepaired("unknown_write_only");
	time_keys("thread", term_fd);
	finish();

	load_module("evdev", "");
	load_module("matrix-keymap", "");
	load_module("matrix_keypad", "");
	load_module("gpio-pcf857x", "");
	theirs("mainline_gpio", "lit");
	theirs("mainline_backpack", "theirs");
}

void modules(void)
{
	static const char *const rigs[] = {
		"mcp8_100", "mcp8_400", "mcp17_100", "mcp17_400",
		"aip_100", "aip_400", "st_100", "st_400",
	};

	for (size_t i = 0; i < sizeof(rigs) / sizeof(*rigs); i++) {
		start_unrepaired(rigs[i]);
		time_frames(rigs[i], term_fd, "frame", 32);
		report(rigs[i], "held", stats().bus_held_ns / 1e3);
		finish();
	}
}
