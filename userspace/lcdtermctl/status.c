// SPDX-License-Identifier: GPL-2.0
/* status: keeps the report current, turns its pages, and scrolls its long lines. */

#include <err.h>
#include <poll.h>
#include <stdlib.h>

#include "area.h"
#include "commands.h"
#include "glide.h"
#include "report.h"

#define UPDATE_TICKS	4
#define MIN_PAGE_TICKS	12

static const struct cells *line_at(const struct report *report, size_t index)
{
	static const struct cells blank;

	return index < report->count ? &report->lines[index] : &blank;
}

/* Returns the ticks that the page needs to show its longest line; 0 if all of them fit. */
static size_t draw_page(struct device *device, const struct area *area,
			const struct report *report, size_t top, size_t tick)
{
	size_t longest = 0;

	for (unsigned int row = 0; row < area->height; row++) {
		const struct cells *line = line_at(report, top + row);

		area_put_row(device, area, row, line, glide_first(line->count, area->width, tick));
		if (line->count > longest)
			longest = line->count;
	}
	device_send(device);
	return glide_ticks(longest, area->width);
}

int run_status(const struct options *options)
{
	size_t top = 0, tick = 0, age = UPDATE_TICKS;
	struct report report = {};
	struct device device;
	struct area area;

	device_open(&device, options->device);
	if (device.info.flags & LCDTERM_HAS_LEDS)
		errx(EXIT_FAILURE, "%s is an LED matrix, and status needs an LCD", device.path);
	area = area_from_options(&device, options);
	/* An earlier program may have left the display off, or in another character set. */
	fputs("\033c", device.out);
	/* An address that nobody keeps current would mislead. */
	device_write_on_signal(&device, "\f");

	for (;;) {
		size_t needed, sleep_ticks;

		if (age >= UPDATE_TICKS) {
			report_update(&report, area.width);
			age = 0;
		}
		if (top >= report.count) {
			top = 0;
			tick = 0;
		}
		needed = draw_page(&device, &area, &report, top, tick);

		sleep_ticks = needed ? 1 : UPDATE_TICKS;
		poll(NULL, 0, sleep_ticks * GLIDE_TICK_MS);
		age += sleep_ticks;
		tick += sleep_ticks;
		if (tick >= needed && tick >= MIN_PAGE_TICKS) {
			top += area.height;
			tick = 0;
		}
	}
}
