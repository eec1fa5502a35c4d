// SPDX-License-Identifier: GPL-2.0
/* menu: a list to choose one item from. */

#include <err.h>
#include <stdlib.h>

#include "area.h"
#include "clock.h"
#include "commands.h"
#include "entry.h"
#include "glide.h"
#include "term/key.h"

/* Returns the row of the chosen item. */
static unsigned int draw_menu(struct device *device, const struct options *options, char **labels,
			      int chosen)
{
	unsigned int cols = device->info.cols, row = 0;
	int titled = options->title && device->info.rows > 1;
	int page = device->info.rows - titled;

	putc('\f', device->out);
	for (int item = chosen / page * page - titled;
	     row < device->info.rows && item < options->argument_count; row++, item++) {
		bool is_title = titled && !row;
		struct cells text = text_of(is_title ? options->title : labels[item]);

		fprintf(device->out, "\033[%uH%s", row + 1,
			is_title ? "" : item == chosen ? ">" : " ");
		put_window(device->out, &text, 0, cols - !is_title);
		free(text.at);
	}
	device_send(device);
	return titled + chosen % page;
}

/* Two long items may differ only in their ends. */
static void scroll_until_key(struct device *device, const char *item, unsigned int row)
{
	struct area area = { .row = row, .col = 1, .width = device->info.cols - 1 };
	struct pollfd keys = { device->fd, POLLIN };
	struct cells text = text_of(item);

	for (size_t tick = 1; text.count > area.width && !poll(&keys, 1, GLIDE_TICK_MS); tick++) {
		area_put_row(device, &area, 0, &text, glide_first(text.count, area.width, tick));
		device_send(device);
	}
	free(text.at);
}

/* Returns a copy of the items as they are shown. */
static char **label_items(const struct options *options)
{
	char **labels = calloc(options->argument_count, sizeof(*labels));

	for (int i = 0; i < options->argument_count; i++)
		if (!labels || asprintf(&labels[i], "%.0d%s%s", options->numbered ? i + 1 : 0,
					options->numbered ? " " : "", options->arguments[i]) < 0)
			err(EXIT_FAILURE, NULL);
	return labels;
}

/* Scripts have always had a knob's Up go to the item above, so only its held Enter is new. */
static int read_key(struct device *device)
{
	int key = device_read_key(device);

	return key == LCDTERM_KEY_TURN_UP || key == LCDTERM_KEY_TURN_DOWN ? key_without_knob(key) : key;
}

int run_menu(const struct options *options)
{
	long start = whole_number("--start", options->start, 1, options->argument_count, 1);
	struct lcdterm_item item = {
		LCDTERM_CHOICE, .choices = (const char *const *)options->arguments,
		.value = options->arguments[start - 1],
	};
	struct lcdterm_entry entry = {
		LCDTERM_MODE_RAW, options->timeout_ms, .flags = can_cancel(options) ? LCDTERM_ENTRY_KNOB : 0,
	};
	enum lcdterm_outcome outcome = LCDTERM_EDITING;
	char **labels = label_items(options);
	struct lcdterm_field *field;
	struct device device;
	int key = 0;

	device_open(&device, options->device);
	device_take_keys(&device, &entry);
	field = lcdterm_field_new(&item, device_keys(&device),
				  LCDTERM_FIELD_CANCELS | (options->numbered ? LCDTERM_FIELD_NUMBERED : 0));
	check(field ? 0 : -1);
	device_write_on_signal(&device, "\f");
	while (key != KEY_TIMED_OUT && outcome != LCDTERM_DONE && outcome != LCDTERM_CANCELLED) {
		int chosen = lcdterm_field_index(field);

		scroll_until_key(&device, labels[chosen], draw_menu(&device, options, labels, chosen));
		key = read_key(&device);
		outcome = lcdterm_field_press(field, key, now_ms());
	}
	putc('\f', device.out);
	device_send(&device);

	if (outcome != LCDTERM_DONE)
		return key == KEY_TIMED_OUT ? timed_out() : EXIT_CANCELLED;
	if (options->index)
		printf("%u\n", lcdterm_field_index(field) + 1);
	else
		puts(options->arguments[lcdterm_field_index(field)]);
	return EXIT_SUCCESS;
}
