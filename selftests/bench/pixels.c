// SPDX-License-Identifier: GPL-2.0
/* The graphic LCD and the LED matrix. */

#include <sys/ioctl.h>

#include "bench.h"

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
	static uint8_t dots[64][128];
	double frame[5], row[5], scroll[5];

	start_unrepaired(rig);
	knob(KNOB_OSCILLATOR_KHZ, khz);
	for (int i = 0; i < 5; i++) {
		uint64_t began;

		for (int at = 0; at < 128 * 64; at++)
			dots[at / 128][at % 128] = at / 128 % 8 ? pick(2) : !(i % 2);
		began = now_ns();
		ioctl(term_fd, LCDTERM_SET_PICTURE,
		      &(struct lcdterm_picture){ (uintptr_t)dots, 128, 64 });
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
	static uint8_t dots[64];
	uint64_t dark;

	start("leds");
	dark = busy_in_a_second("\f");
	report("leds", "text", (busy_in_a_second("\e[33mScrolling in orange") - dark) / 1e7);
	for (int i = 0; i < 64; i++)
		dots[i] = (i + i / 8) % 2 ? LCDTERM_PIXEL_RED : LCDTERM_PIXEL_GREEN;
	ioctl(term_fd, LCDTERM_SET_PICTURE, &(struct lcdterm_picture){ (uintptr_t)dots, 8, 8 });
	report("leds", "worst", (busy_in_a_second("") - dark) / 1e7);
	finish();
}

void pixels(void)
{
	graphic("ks0108", "ks", 50);
	graphic("ks0108_fast", "ks_fast", 250);
	graphic("ks0108_read", "ks_read", 250);
	leds();
}
