// SPDX-License-Identifier: GPL-2.0
/* marquee: scrolls text through a row, or each new line of standard input. */

#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "area.h"
#include "clock.h"
#include "commands.h"

#define DEFAULT_DELAY_MS	300

struct marquee {
	struct device device;
	struct area area;
	unsigned int delay_ms, pause_ms;
	/* Does a text begin at the left edge, or come in from the right? */
	bool begins_at_edge;
	bool if_long;
	/* How often each text passes; 0 is for ever. */
	long count;

	struct cells text;
	bool moving;
	long passes_done;
	/* The cell of the text that is at the left edge, and when the next takes its place. */
	long first;
	long long due_ms;
};

static long first_on_entering(const struct marquee *marquee)
{
	return 1 - (long)marquee->area.width;
}

static void draw(struct marquee *marquee, long first)
{
	area_put_row(&marquee->device, &marquee->area, 0, &marquee->text, first);
	device_send(&marquee->device);
	marquee->first = first;
	marquee->due_ms = now_ms() + (!first && marquee->pause_ms ? marquee->pause_ms :
								    marquee->delay_ms);
}

static void begin(struct marquee *marquee)
{
	marquee->passes_done = 0;
	marquee->moving = !marquee->if_long || marquee->text.count > marquee->area.width;
	draw(marquee, !marquee->moving || marquee->begins_at_edge ? 0 : first_on_entering(marquee));
}

static void step(struct marquee *marquee)
{
	if (marquee->first < (long)marquee->text.count)
		draw(marquee, marquee->first + 1);
	else if (++marquee->passes_done != marquee->count)
		draw(marquee, first_on_entering(marquee));
	else
		marquee->moving = false;
}

/* Returns when @fd can be read, or the text has stopped. An @fd of -1 never can. */
static void scroll_until_readable(struct marquee *marquee, int fd)
{
	struct pollfd input = { fd, POLLIN };

	while (marquee->moving) {
		long long left_ms = marquee->due_ms - now_ms();

		if (left_ms <= 0)
			step(marquee);
		else if (poll(&input, 1, left_ms) > 0)
			return;
	}
}

static void wait_for_input(void *marquee)
{
	scroll_until_readable(marquee, STDIN_FILENO);
}

static bool are_equal(const struct cells *a, const struct cells *b)
{
	return a->count == b->count &&
	       (!a->count || !memcmp(a->at, b->at, a->count * sizeof(*a->at)));
}

static void follow_input(struct marquee *marquee)
{
	struct text_reader reader;
	struct cells line = {};

	/* poll() cannot see what is in a buffer. */
	setbuf(stdin, NULL);
	text_open_file(&reader, NULL);
	reader.wait = wait_for_input;
	reader.context = marquee;
	for (bool first = true; text_read_line(&reader, &line); first = false) {
		struct cells former = marquee->text;

		/* A script that asks a player every second repeats the title. */
		if (!first && are_equal(&line, &former))
			continue;
		marquee->text = line;
		line = former;
		begin(marquee);
	}
}

int run_marquee(const struct options *options)
{
	struct marquee marquee = {
		.count = whole_number("--count", options->count, 0, INT_MAX, 0),
		.delay_ms = milliseconds("--delay", options->delay, DEFAULT_DELAY_MS),
		.pause_ms = 1000 * real_number("--pause", options->pause, 0,
					       LCDTERM_MAX_TIMEOUT_MS / 1000, 0),
		.begins_at_edge = options->pause,
		.if_long = options->if_long,
	};

	device_open(&marquee.device, options->device);
	marquee.area = area_from_options(&marquee.device, options);
	if (options->argument_count) {
		marquee.text = text_of_words(options->arguments, options->argument_count);
		begin(&marquee);
	} else {
		follow_input(&marquee);
	}
	/* No other text can come now, so the pass under way is the last. */
	if (!options->count)
		marquee.count = marquee.passes_done + 1;
	scroll_until_readable(&marquee, -1);
	device_show(&marquee.device);
	return EXIT_SUCCESS;
}
