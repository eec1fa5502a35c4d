// SPDX-License-Identifier: GPL-2.0
/* ask, menu and keys. */

#include <err.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"
#include "text.h"

/* The driver begins an entry on the next row if fewer cells than this are left. */
#define MIN_FIELD_WIDTH	2

static void allow(struct lcdterm_entry *entry, const char *characters)
{
	if (!*characters)
		errx(EXIT_USAGE, "--allow needs at least one character");
	for (; *characters; characters++) {
		/* Keypads type capitals. */
		int character = *characters >= 'a' && *characters <= 'z' ?
				*characters - 'a' + 'A' : *characters;

		if (character < ' ' || character > '~')
			errx(EXIT_USAGE, "--allow takes printable ASCII only");
		entry->allowed[character / 8] |= 1 << character % 8;
	}
}

static u32 mask_character(const char *text)
{
	struct cells mask = text_of(*text ? text : "*");

	if (mask.count != 1)
		errx(EXIT_USAGE, "--mask must be one character, not '%s'", text);
	return mask.at[0];
}

static int timed_out(void)
{
	warnx("timed out");
	return EXIT_TIMEOUT;
}

static unsigned int rows_for(size_t cells, unsigned int cols)
{
	return (cells + cols - 1) / cols;
}

/* Returns how many rows above that of the entry the prompt takes. */
static unsigned int show_prompt(struct device *device, const struct options *options)
{
	unsigned int cols = device->info.cols, above = 0, end;
	struct lcdterm_screen screen;
	struct text_reader prompt;
	struct cells cells = {};
	size_t last_length = 0;

	text_open_words(&prompt, options->arguments, options->argument_count);
	for (bool first = true; text_read_line(&prompt, &cells); first = false) {
		if (!first) {
			putc('\n', device->out);
			above += rows_for(last_length ?: 1, cols);
		}
		put_window(device->out, &cells, 0, cells.count);
		last_length = cells.count;
	}
	device_send(device);
	if (!last_length)
		return above;

	device_ioctl(device, LCDTERM_GET_SCREEN, &screen);
	end = screen.cursor % cols;
	if (end && end + MIN_FIELD_WIDTH <= cols)
		return above + (last_length > end ? rows_for(last_length - end, cols) : 0);
	/* Go to the next row now, so that the count holds before the first key too. */
	putc('\n', device->out);
	device_send(device);
	return above + rows_for(last_length, cols);
}

/* Nobody should type the rest of a PIN at a prompt that is dead. */
static const char *text_to_erase(unsigned int rows_above, const struct device *device)
{
	static char text[128] = "\r\033[K";

	for (unsigned int row = 0; row < rows_above && row < device->info.rows; row++)
		strcat(text, "\033[A\033[K");
	return text;
}

int run_ask(const struct options *options)
{
	struct lcdterm_entry entry = {
		.mode = LCDTERM_MODE_LINE,
		.timeout_ms = milliseconds("--timeout", options->timeout, 0),
		.max_length = whole_number("--max", options->max, 1, LCDTERM_MAX_LINE, 0),
		.mask = options->mask ? mask_character(options->mask) : 0,
	};
	char line[LCDTERM_MAX_LINE + 1];
	const char *erase = "";
	struct device device;
	int length;

	if (options->multitap)
		entry.multitap_ms = milliseconds("--multitap",
						 *options->multitap ? options->multitap : "1", 0);
	if (options->digits)
		allow(&entry, "0123456789");
	if (options->allow)
		allow(&entry, options->allow);

	device_open(&device, options->device);
	device_take_keys(&device, &entry);
	if (options->clear)
		putc('\f', device.out);
	if (options->argument_count)
		erase = text_to_erase(show_prompt(&device, options), &device);
	device_write_on_signal(&device, erase);
	device_send(&device);

	length = device_read(&device, line, sizeof(line));
	if (length == KEY_TIMED_OUT) {
		fputs(erase, device.out);
		device_send(&device);
		return timed_out();
	}
	device_write_on_signal(&device, "");
	fwrite(line, 1, length, stdout);
	explicit_bzero(line, sizeof(line));
	return EXIT_SUCCESS;
}

static void draw_menu(struct device *device, const struct options *options, int chosen)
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
}

static void take_raw_keys(struct device *device, const struct options *options)
{
	struct lcdterm_entry entry = {
		.mode = LCDTERM_MODE_RAW,
		.timeout_ms = milliseconds("--timeout", options->timeout, 0),
	};

	device_open(device, options->device);
	device_take_keys(device, &entry);
}

int run_menu(const struct options *options)
{
	int count = options->argument_count, chosen = 0;
	struct device device;
	int key;

	take_raw_keys(&device, options);
	device_write_on_signal(&device, "\f");
	do {
		draw_menu(&device, options, chosen);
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

/* Waits for a key. Once the pipe's reader has gone, the keys belong to others. */
static bool has_listener(const struct device *device)
{
	struct pollfd fds[] = { { device->fd, POLLIN }, { STDOUT_FILENO } };

	return poll(fds, 2, -1) < 0 || !fds[1].revents;
}

int run_keys(const struct options *options)
{
	long count = whole_number("--count", options->count, 0, INT_MAX, 0);
	struct device device;

	take_raw_keys(&device, options);
	while (has_listener(&device)) {
		int key = device_read_key(&device);

		if (key == KEY_TIMED_OUT)
			return timed_out();
		puts(key_name(key));
		if (fflush(stdout) || (count && !--count))
			break;
	}
	return EXIT_SUCCESS;
}
