// SPDX-License-Identifier: GPL-2.0
/* Text is turned into cells by the driver's own code, so that both count the same cells. */

#include <string.h>

#include "canvas.h"
#include "text/cluster.h"
#include "text/utf8.h"

/* Of a longer text, no more could be read on a small display. */
#define MAX_TEXT_CELLS	2048

struct text {
	unsigned int count;
	u32 cells[MAX_TEXT_CELLS + CLUSTER_MAX_CELLS];
};

static void add_character(struct text *text, struct cluster *cluster, u32 character)
{
	u32 *end = text->cells + text->count;

	if (text->count >= MAX_TEXT_CELLS)
		return;
	if (character >= ' ') {
		text->count += cluster_feed(cluster, character, false, text->count ? end - 1 : NULL, end);
		return;
	}
	cluster_end(cluster);
	*end = character == '\n' || character == '\t' ? ' ' : '?';
	text->count++;
}

static void read_text(struct text *text, const char *bytes, size_t length)
{
	struct utf8_decoder decoder = {};
	struct cluster cluster = {};
	u32 characters[UTF8_MAX_BYTES];

	text->count = 0;
	for (size_t at = 0; at <= length && text->count < MAX_TEXT_CELLS; at++) {
		unsigned int count = at < length ? utf8_feed(&decoder, bytes[at], characters) :
						   utf8_finish(&decoder, characters);

		for (unsigned int i = 0; i < count; i++)
			add_character(text, &cluster, characters[i]);
	}
}

unsigned int width_of_text(const char *bytes)
{
	struct text text;

	read_text(&text, bytes, strlen(bytes));
	return text.count;
}

void canvas_begin(struct canvas *canvas, unsigned int cols, unsigned int rows)
{
	*canvas = (struct canvas){ cols, rows, NO_CURSOR };
	for (unsigned int i = 0; i < cols * rows; i++)
		canvas->cells[i] = ' ';
}

static void put_cells(struct canvas *canvas, unsigned int row, unsigned int col, const u32 *cells,
		      unsigned int count)
{
	for (; row < canvas->rows && col < canvas->cols && count; count--)
		canvas->cells[row * canvas->cols + col++] = *cells++;
}

void canvas_put(struct canvas *canvas, unsigned int row, unsigned int col, const char *bytes)
{
	struct text text;

	read_text(&text, bytes, strlen(bytes));
	put_cells(canvas, row, col, text.cells, text.count);
}

/* A blank parts it from whatever it covers. */
void canvas_put_right(struct canvas *canvas, unsigned int row, const char *text)
{
	unsigned int width = width_of_text(text);

	if (width && width < canvas->cols)
		canvas_put(canvas, row, canvas->cols - width - 1, " ");
	canvas_put(canvas, row, width < canvas->cols ? canvas->cols - width : 0, text);
}

bool canvas_offer_right(struct canvas *canvas, unsigned int row, const char *text)
{
	unsigned int width = width_of_text(text), end = (row + 1) * canvas->cols;

	if (width > canvas->cols || row >= canvas->rows)
		return false;
	for (unsigned int i = end - width - (width < canvas->cols); i < end; i++)
		if (canvas->cells[i] != ' ' || (int)i == canvas->cursor)
			return false;
	canvas_put_right(canvas, row, text);
	return true;
}

/* How many of @count cells go on a row of @cols. A word that is longer than a row is split. */
static unsigned int cells_of_line(const u32 *cells, unsigned int count, unsigned int cols)
{
	unsigned int end = cols;

	if (count <= cols)
		return count;
	while (end && cells[end] != ' ')
		end--;
	return end ?: cols;
}

unsigned int canvas_wrap(struct canvas *canvas, unsigned int row, const char *bytes,
			 unsigned int first)
{
	unsigned int lines = 0;
	struct text text;

	do {
		size_t length = strcspn(bytes, "\n");
		unsigned int at = 0;

		read_text(&text, bytes, length);
		bytes += length + !!bytes[length];
		do {
			unsigned int count = cells_of_line(text.cells + at, text.count - at, canvas->cols);

			if (lines++ >= first)
				put_cells(canvas, row++, 0, text.cells + at, count);
			for (at += count; at < text.count && text.cells[at] == ' ';)
				at++;
		} while (at < text.count);
	} while (*bytes);
	return lines;
}

char *spell_character(u32 character, char *to)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	*to++ = (char)(leads[more] | character >> 6 * more);
	while (more--)
		*to++ = (char)(0x80 | (character >> 6 * more & 0x3f));
	return to;
}

char *canvas_spell_row(const struct canvas *canvas, unsigned int row, char *to)
{
	for (unsigned int col = 0; col < canvas->cols; col++)
		to = spell_character(canvas->cells[row * canvas->cols + col], to);
	*to = '\0';
	return to;
}
