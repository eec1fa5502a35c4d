// SPDX-License-Identifier: GPL-2.0
/* menu: a list to choose one item from. */

#include <poll.h>
#include <stdlib.h>

#include "area.h"
#include "commands.h"
#include "glide.h"

/* Returns the row of the chosen item. */
static unsigned int draw_menu(struct device *device, const struct options *options, int chosen)
{
	unsigned int cols = device->info.cols, row = 0;
	int titled = options->title && device->info.rows > 1;
	int page = device->info.rows - titled;

	putc('\f', device->out);
	for (int item = chosen / page * page - titled;
	     row < device->info.rows && item < options->argument_count; row++, item++) {
		bool is_title = titled && !row;
		struct cells text = text_of(is_title ? options->title : options->arguments[item]);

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

int run_menu(const struct options *options)
{
	int count = options->argument_count, chosen = 0;
	struct device device;
	int key;

	device_open_for_keys(&device, options);
	device_write_on_signal(&device, "\f");
	do {
		unsigned int row = draw_menu(&device, options, chosen);

		scroll_until_key(&device, options->arguments[chosen], row);
		key = device_read_key(&device);
		if (key == LCDTERM_KEY_UP || key == LCDTERM_KEY_LEFT || key == '2')
			chosen = (chosen + count - 1) % count;
		if (key == LCDTERM_KEY_DOWN || key == LCDTERM_KEY_RIGHT || key == '8')
			chosen = (chosen + 1) % count;
	} while (key != LCDTERM_KEY_ENTER && key != LCDTERM_KEY_BACKSPACE &&
		 key != LCDTERM_KEY_ESCAPE && key != LCDTERM_KEY_CLEAR && key != KEY_TIMED_OUT);
	putc('\f', device.out);
	device_send(&device);

	if (key != LCDTERM_KEY_ENTER)
		return key == KEY_TIMED_OUT ? timed_out() : EXIT_CANCELLED;
	if (options->index)
		printf("%d\n", chosen + 1);
	else
		puts(options->arguments[chosen]);
	return EXIT_SUCCESS;
}
