// SPDX-License-Identifier: GPL-2.0
/* Measures in counted time, and prints "figure <name> <value>" for the runner. */

#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../support/entry.h"
#include "../support/mainline.h"
#include "meters.h"

#define SAMPLES		21
#define CPU_FRAMES	100
#define FLOODED_KEYS	200

static void report(const char *who, const char *what, double value)
{
	printf("figure %s.%s %.1f\n", who, what, value);
}

static void finish(void)
{
	const char *trouble = rigs_finish();

	if (*trouble)
		errx(1, "%s", trouble);
}

static void stop_child(pid_t child)
{
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
}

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
	start(rig);
	knob(KNOB_OSCILLATOR_KHZ, khz);
	write_file(SYSFS "/repair_interval_ms", "0");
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

static void irqs_off(const char *rig, const char *keys)
{
	start(rig);
	down(5 * MS, keys[0]);
	down(8 * MS, keys[1]);
	up(4 * MS, keys[0]);
	up(MS, keys[1]);
	start_playing();
	knob(KNOB_WATCH_IRQS_OFF, 1);
	sleep_ns(35 * MS);
	knob(KNOB_WATCH_IRQS_OFF, 0);
	report("irqs_off", rig, stats().irqs_off_ns / 1e3);
	finish();
}

static long wake_ups_in_a_minute(void)
{
	long before = timer_interrupts();

	sleep_ns(60000 * MS);
	return timer_interrupts() - before;
}

static void idle(void)
{
	long alone = wake_ups_in_a_minute();

	report("idle", "alone", alone);
	start("lit");
	report("idle", "repairing", wake_ups_in_a_minute());
	write_file(SYSFS "/repair_interval_ms", "0");
	report("idle", "not_repairing", wake_ups_in_a_minute());
	finish();
}

/* The writer never sleeps, and changes 30 cells each time. The key goes in the 31st. */
static void flooded_keys(const char *who, const char *rig, int frame_ms, int policy)
{
	double worst = 0;
	pid_t writer;

	start(rig);
	write_file(SYSFS "/repair_interval_ms", "0");
	knob(KNOB_WATCH_CODE, '5');
	/* The delay that the flood causes, without that of an unlucky bounce. */
	bounce_us = 0;
	writer = fork();
	while (!writer)
		dprintf(term_fd, "%.34s", next_frame(32));
	if (sched_setscheduler(writer, policy, &(struct sched_param){}))
		err(1, "setting the writer's policy");
	for (int i = 0; i < FLOODED_KEYS; i++) {
		double latency;

		down(MS + pick(frame_ms * MS), '5');
		up(4 * MS, '5');
		start_playing();
		sleep_ns((18 + 2 * frame_ms) * MS);
		latency = (int64_t)(stats().watched_ns - stats().pressed_ns) / 1e3;
		if (latency < 0)
			errx(1, "a key was not shown under the flood");
		worst = latency > worst ? latency : worst;
		say("\e[2;15H\e[K");
		fsync(term_fd);
	}
	stop_child(writer);
	bounce_us = TYPICAL_BOUNCE_US;
	report(who, "flooded_key", worst);
	finish();
}

/* Until the last byte is latched. */
static double time_write(const char *text)
{
	uint64_t began = now_ns();

	say(text);
	sleep_ns(50 * MS);
	return (stats().latched_ns - began) / 1e3;
}

/* Every byte of the RAM changes in a frame, and every byte of a row's cells in the others. */
static void graphic(const char *who, const char *rig, int khz)
{
	static uint8_t pixels[64][128];
	double frame[5], row[5], scroll[5];

	start(rig);
	knob(KNOB_OSCILLATOR_KHZ, khz);
	write_file(SYSFS "/repair_interval_ms", "0");
	for (int i = 0; i < 5; i++) {
		uint64_t began;

		for (int at = 0; at < 128 * 64; at++)
			pixels[at / 128][at % 128] = at / 128 % 8 ? pick(2) : !(i % 2);
		began = now_ns();
		ioctl(term_fd, LCDTERM_SET_PICTURE,
		      &(struct lcdterm_picture){ (uintptr_t)pixels, 128, 64 });
		sleep_ns(50 * MS);
		frame[i] = (stats().latched_ns - began) / 1e3;
	}
	time_write("\f");
	for (int i = 0; i < 8; i++)
		row[i % 5] = time_write(format("\e[7m%s", repeat(i % 2 ? "E" : "O", 21)));
	for (int i = 0; i < 5; i++)
		scroll[i] = time_write(format("\e[m%s", repeat(i % 2 ? "E" : "O", 21)));
	report(who, "frame", median(frame, 5));
	report(who, "row", median(row, 5));
	report(who, "scroll", median(scroll, 5));
	finish();
}

static uint64_t busy_in_a_second(const char *text)
{
	uint64_t before;

	say(text);
	sleep_ns(700 * MS);
	before = busy_ns();
	sleep_ns(1000 * MS);
	return busy_ns() - before;
}

/* At worst, all sixteen row lines change at every column. */
static void leds(void)
{
	static uint8_t pixels[64];
	uint64_t dark;

	start("leds");
	dark = busy_in_a_second("\f");
	report("leds", "text", (busy_in_a_second("\e[33mScrolling in orange") - dark) / 1e7);
	for (int i = 0; i < 64; i++)
		pixels[i] = (i + i / 8) % 2 ? LCDTERM_PIXEL_RED : LCDTERM_PIXEL_GREEN;
	ioctl(term_fd, LCDTERM_SET_PICTURE, &(struct lcdterm_picture){ (uintptr_t)pixels, 8, 8 });
	report("leds", "worst", (busy_in_a_second("") - dark) / 1e7);
	finish();
}

static void sizes(void)
{
	struct binder display, terminal;
	long kept, peak, mapped;

	report("size", "module", atol(read_file("/sys/module/lcdterm/coresize")));
	/* The first binding also makes the GPIO controller's interrupt descriptors. */
	start("i2c100");
	detach_terminal();
	unbind_part("display");
	display = prepare_binding("display");
	display.name = strdup(display.name);
	terminal = prepare_binding("terminal");
	terminal.name = strdup(terminal.name);
	memory_watch();
	mapped = vmalloc_bytes();
	dprintf(display.fd, "%s", display.name);
	dprintf(terminal.fd, "%s", terminal.name);
	memory_result(&kept, &peak);
	report("size", "terminal", kept + vmalloc_bytes() - mapped);

	term_fd = open_terminal(O_WRONLY);
	for (size_t megabytes = 1; megabytes <= 10; megabytes *= 10) {
		size_t size = megabytes * 1000000;
		char *text = malloc(size);
		uint64_t began;

		for (size_t i = 0; i < size; i++)
			text[i] = i % 61 == 60 ? '\n' : 'a' + i % 26;
		began = now_ns();
		say_bytes(text, size);
		report("bulk", format("time_%zu", megabytes), (now_ns() - began) / 1e3);
		memory_watch();
		say_bytes(text, size);
		memory_result(&kept, &peak);
		report("bulk", format("memory_%zu", megabytes), peak);
	}
	finish();
}

int main(void)
{
	setlinebuf(stdout);
	rigs_reset();
	idle();
	ours("gpio", "lit", 190);
	ours("read_back", "read4", 270);
	ours("backpack", "i2c100", 190);
	irqs_off("original", "AH");
	irqs_off("membrane", "15");
	irqs_off("big", "AJ");
	irqs_off("long_cable", "15");
	flooded_keys("gpio", "lit", 3, SCHED_OTHER);
	flooded_keys("idle_writer", "lit", 3, SCHED_IDLE);
	flooded_keys("backpack", "i2c100", 13, SCHED_OTHER);
	sizes();
	graphic("ks0108", "ks", 50);
	graphic("ks0108_fast", "ks_fast", 250);
	graphic("ks0108_read", "ks_read", 250);
	leds();

	load_module("evdev", "");
	load_module("matrix-keymap", "");
	load_module("matrix_keypad", "");
	load_module("gpio-pcf857x", "");
	theirs("mainline_gpio", "lit");
	theirs("mainline_backpack", "theirs");
	return 0;
}
