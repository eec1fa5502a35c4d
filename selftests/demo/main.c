// SPDX-License-Identifier: GPL-2.0
/* "board": works the demo's virtual board from inside the guest. */

#include <ctype.h>
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../support/reading.h"
#include "demo.h"

#define HOLD_NS		(40 * MS)
#define PAUSE_NS	(30 * MS)

static const char usage[] =
	"usage: board show         print what the display shows\n"
	"       board type TEXT    press the keys for TEXT\n"
	"       board enter TEXT   the same, then Enter\n"
	"       board watch        the live view\n";

/* The key of the pad that a character stands for, or 0. */
char legend_for(int typed)
{
	bool lettered = strchr(legends(), '$');

	if (typed == '\r' || typed == '\n')
		return lettered ? '$' : '#';
	if (typed == '\b' || typed == 0x7f)
		return lettered ? '#' : '*';
	if (lettered && (typed == ' ' || typed == '\f'))
		return typed == ' ' ? '_' : '!';
	return typed > 0 && strchr(legends(), toupper(typed)) ? toupper(typed) : 0;
}

void press_key(char legend)
{
	down(PAUSE_NS, legend);
	up(HOLD_NS, legend);
	start_playing();
}

static int type_text(const char *text)
{
	for (const char *at = text; *at; at++)
		if (!legend_for((unsigned char)*at))
			errx(1, "this keypad has no key for '%c'", *at);
	for (; *text; text++)
		press_key(legend_for(*text));
	play();
	return 0;
}

static int show(void)
{
	static struct picture picture;

	fsync(open("/dev/lcdterm", O_WRONLY));
	/* An LED matrix first finishes the frame under way. */
	sleep_ns(10 * MS);
	draw_display(&picture, false);
	for (int i = 0; i < picture.height; i++)
		puts(picture.lines[i]);
	return 0;
}

int main(int argc, char **argv)
{
	data_folder = "/data";
	board_open("demo");
	knob(KNOB_PATIENT_KEYS, true);
	/* A guest that stood still in mid-bounce would see half a key for a long time. */
	bounce_us = 0;
	if (argc == 2 && !strcmp(argv[1], "watch"))
		return watch();
	if (argc == 2 && !strcmp(argv[1], "show"))
		return show();
	if (argc == 3 && !strcmp(argv[1], "type"))
		return type_text(argv[2]);
	if (argc == 3 && !strcmp(argv[1], "enter"))
		return type_text(format("%s\n", argv[2]));
	fputs(usage, stderr);
	return 2;
}
