// SPDX-License-Identifier: GPL-2.0
/* Draws by column alone, so that a field stays in the row that the prompt left the cursor in. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "clock.h"
#include "entry.h"
#include "field.h"
#include "prompt.h"
#include "text.h"

#define REFUSAL_MS	1500
/* A blinking block marks what the keys would change, so that it is not taken for the text. */
#define BLOCK_ON	"\033[LB"
#define BLOCK_OFF	"\033[Lb"

struct place {
	struct device *device;
	/* The first column, from 0, and the cells from there to the end of the row. */
	unsigned int col, width;
	bool has_block;
	/* The prompt fills the only row, and stays until a key is pressed. */
	bool behind_prompt;
	/* The text that takes the prompt and the field away. */
	char erase[192];
};

/* These are static, since a signal uses the one, and an exit must wipe the other. */
static struct place place;
static struct lcdterm_field *field;

static void free_field(void)
{
	lcdterm_field_free(field);
}

/* Shows the prompt, and finds at least @room cells after it. */
static void find_place(struct device *device, const struct options *options, unsigned int room)
{
	const char *erase = prompt_show(device, options, room);
	unsigned int cols = device->info.cols;

	place.device = device;
	place.col = device_cursor_col(device);
	if (place.col && place.col + room > cols) {
		putc('\n', device->out);
		place.col = 0;
	}
	place.width = cols - place.col;
	place.behind_prompt = device->info.rows == 1 && !place.col &&
			      options->argument_count && *options->arguments[0];
	/* The terminal puts off wrapping and scrolling until a character comes. */
	putc(' ', device->out);

	if (*erase)
		strcpy(place.erase, erase);
	else
		sprintf(place.erase, "\033[%uG\033[K", place.col + 1);
	strcat(place.erase, place.has_block ? BLOCK_OFF : "");
	device_write_on_signal(device, place.erase);
}

static void draw(void)
{
	struct device *device = place.device;
	unsigned int cursor;
	const char *text = lcdterm_field_text(field, place.width, &cursor);

	if (place.behind_prompt)
		return;
	fprintf(device->out, "\033[%uG\033[K%s\033[%uG%s", place.col + 1, text, place.col + 1 + cursor,
		place.has_block ? BLOCK_ON : "");
	device_send(device);
	/* It may have held a character of a PIN. */
	explicit_bzero(device->collected, device->collected_size);
}

/* Covers the row with what is allowed, for a moment or until the next key. */
static void explain_refusal(void)
{
	struct device *device = place.device;
	const char *refusal = lcdterm_field_refusal(field);
	struct lcdterm_screen screen;
	const u32 *row;

	check(lcdterm_ring_bell(device->terminal));
	if (!*refusal)
		return;
	draw();
	check(lcdterm_get_screen(device->terminal, &screen));
	fprintf(device->out, "\033[1G\033[K%.*s\033[1G" BLOCK_OFF, screen.cols, refusal);
	device_send(device);
	poll(&(struct pollfd){ device->fd, POLLIN }, 1, REFUSAL_MS);

	row = screen.cells + screen.cursor / screen.cols * screen.cols;
	for (unsigned int col = 0; col < place.col; col++)
		put_utf8(device->out, row[col] >= LCDTERM_CELL_ROM ? '?' : row[col] % LCDTERM_CELL_GLYPH);
}

/* Leaves the answer on show, and goes to the next row, as the driver does after an entry. */
static int finish(const struct lcdterm_item *item)
{
	struct device *device = place.device;
	const char *value = lcdterm_field_value(field);
	size_t length = strlen(value), shown = length < place.width ? length : place.width;

	device_write_on_signal(device, "");
	fprintf(device->out, "\033[%uG\033[K%s%s\n", place.col + 1,
		item->type == LCDTERM_PASSWORD ? "" : value + length - shown,
		place.has_block ? BLOCK_OFF : "");
	device_send(device);
	puts(value);
	return EXIT_SUCCESS;
}

static enum lcdterm_outcome take_key(int key)
{
	bool unseen = place.behind_prompt;

	/* A key that turns or chooses must not act on a field that could not be seen. */
	place.behind_prompt = false;
	return unseen && key < ' ' ? LCDTERM_EDITING : lcdterm_field_press(field, key, now_ms());
}

int ask_in_field(struct device *device, const struct options *options,
		 const struct lcdterm_item *item, unsigned int flags)
{
	struct lcdterm_entry entry = {
		.mode = LCDTERM_MODE_RAW,
		.timeout_ms = options->timeout_ms,
		.flags = LCDTERM_ENTRY_KNOB | (item->mask ? LCDTERM_ENTRY_SECRET : 0),
	};
	enum lcdterm_outcome outcome = LCDTERM_EDITING;
	unsigned int room, cols = device->info.cols;

	device_take_keys(device, &entry);
	field = lcdterm_field_new(item, device_keys(device),
				  flags | (can_cancel(options) ? LCDTERM_FIELD_CANCELS : 0));
	check(field ? 0 : -1);
	atexit(free_field);
	room = lcdterm_field_width(field);
	if (room > cols && item->type == LCDTERM_NUMBER)
		errx(EXIT_USAGE, "numbers from %s to %s need %u cells, but a row has %u",
		     item->min, item->max, room, cols);
	place.has_block = item->type != LCDTERM_NUMBER;
	find_place(device, options, room < cols ? room : cols);

	while (outcome != LCDTERM_DONE && outcome != LCDTERM_CANCELLED) {
		int key;

		draw();
		key = device_read_key(device);
		if (key == KEY_TIMED_OUT)
			return prompt_time_out(device, place.erase);
		outcome = take_key(key);
		if (outcome == LCDTERM_REFUSED)
			explain_refusal();
	}
	/* The driver would take a secret that simply ends for one that is cut off. */
	entry.flags = 0;
	if (item->mask)
		check(lcdterm_claim(device->terminal, &entry));
	return outcome == LCDTERM_DONE ? finish(item) : prompt_cancel(device, place.erase, options);
}
