// SPDX-License-Identifier: GPL-2.0
/* notify: shows a notice on a screen of its own, page by page if it is long. */

#include <err.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"
#include "wrap.h"

#define DEFAULT_MS	5000
#define MIN_PAGE_MS	1000

static void open_text(struct wrapper *wrapper, struct text_reader *reader,
		      const struct device *device, const struct options *options)
{
	text_open_words(reader, options->arguments, options->argument_count);
	*wrapper = (struct wrapper){ .reader = reader, .width = device->info.cols };
}

static unsigned int count_pages(const struct device *device, const struct options *options)
{
	struct text_reader reader;
	struct wrapper wrapper;
	unsigned int pages = 1;
	struct cells row;

	open_text(&wrapper, &reader, device, options);
	for (unsigned int i = 0; wrap_next_row(&wrapper, &row); i++)
		if (row.count)
			pages = i / device->info.rows + 1;
	return pages;
}

static void draw_page(struct device *device, struct wrapper *wrapper)
{
	struct cells row;

	putc('\f', device->out);
	for (unsigned int i = 0; i < device->info.rows && wrap_next_row(wrapper, &row); i++) {
		fprintf(device->out, "\033[%uH", i + 1);
		put_window(device->out, &row, 0, row.count);
	}
	device_send(device);
}

static void give_up(int signal)
{
	_exit(EXIT_TIMEOUT);
}

/* Unlike a claim's time-out, this one runs while the notice is covered. */
static void give_up_after(unsigned int ms)
{
	signal(SIGALRM, give_up);
	setitimer(ITIMER_REAL, &(struct itimerval){ .it_value = { ms / 1000, ms % 1000 * 1000 } }, NULL);
}

int run_notify(const struct options *options)
{
	unsigned int total_ms = options->duration_ms ?: DEFAULT_MS;
	unsigned int pages, most_pages = total_ms / MIN_PAGE_MS ?: 1;
	struct lcdterm_new_screen screen = { .level = options->level };
	struct lcdterm_entry entry = { .mode = LCDTERM_MODE_RAW };
	struct text_reader reader;
	struct wrapper wrapper;
	struct device device;

	give_up_after(options->timeout_ms);
	device_open_shared(&device, options->device);
	pages = count_pages(&device, options);
	if (pages > most_pages) {
		warnx("the text has %u pages, and was cut after %u: --for must allow 1 s for each",
		      pages, most_pages);
		pages = most_pages;
	}

	check(lcdterm_new_screen(device.terminal, &screen));
	open_text(&wrapper, &reader, &device, options);
	/* A claim's time-out counts only the time for which its screen is on show. */
	entry.timeout_ms = total_ms / pages;
	do {
		check(lcdterm_claim(device.terminal, &entry));
		draw_page(&device, &wrapper);
	} while (device_read_key(&device) == KEY_TIMED_OUT && --pages);
	return EXIT_SUCCESS;
}
