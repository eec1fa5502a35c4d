// SPDX-License-Identifier: GPL-2.0
/* Reads text however it was saved, and turns it into cells as the driver would. */

#include <err.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"
#include "text/cluster.h"

#define TAB_WIDTH	8
#define END_OF_FILE_MARK	0x1a
#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define SURROGATE_BITS	10

static void feed_utf8(struct text_reader *reader, int byte)
{
	u32 *to = reader->ahead + reader->ahead_count;

	reader->ahead_count += byte == EOF ? utf8_finish(&reader->utf8, to) :
					     utf8_feed(&reader->utf8, byte, to);
}

static int next_byte(struct text_reader *reader)
{
	int byte;

	if (reader->wait && !feof(reader->file))
		reader->wait(reader->context);
	byte = getc(reader->file);
	if (byte == EOF && ferror(reader->file))
		err(EXIT_FAILURE, "%s", reader->name);
	return byte;
}

/* UTF-16 shows by its byte-order mark, or by the zero half of a Latin letter. */
static void detect_encoding(struct text_reader *reader)
{
	int first = next_byte(reader), second = next_byte(reader);

	if ((first == 0xff && second == 0xfe) || (first > 0 && !second)) {
		reader->encoding = UTF_16_LE;
		reader->ahead[reader->ahead_count++] = second << 8 | first;
	} else if ((first == 0xfe && second == 0xff) || (!first && second > 0)) {
		reader->encoding = UTF_16_BE;
		reader->ahead[reader->ahead_count++] = first << 8 | second;
	} else {
		reader->encoding = UTF_8;
		feed_utf8(reader, first);
		feed_utf8(reader, second);
	}
}

static u32 next_utf16_unit(struct text_reader *reader)
{
	int first = next_byte(reader), second = next_byte(reader);

	if (first == EOF)
		return END_OF_TEXT;
	if (second == EOF)
		errx(EXIT_FAILURE, "%s is UTF-16 that ends in the middle of a character",
		     reader->name);
	if (!first && !second)
		errx(EXIT_FAILURE, "%s is UTF-32 or no text: save it as UTF-8", reader->name);
	return reader->encoding == UTF_16_LE ? second << 8 | first : first << 8 | second;
}

/* A character, or in UTF-16 perhaps half of one. */
static u32 next_unit(struct text_reader *reader)
{
	u32 character;

	if (reader->encoding == NOT_KNOWN_YET)
		detect_encoding(reader);
	while (reader->encoding == UTF_8 && !reader->ahead_count && !feof(reader->file))
		feed_utf8(reader, next_byte(reader));

	if (reader->ahead_count) {
		character = reader->ahead[0];
		memmove(reader->ahead, reader->ahead + 1,
			--reader->ahead_count * sizeof(*reader->ahead));
		return character;
	}
	return reader->encoding == UTF_8 ? END_OF_TEXT : next_utf16_unit(reader);
}

static bool is_surrogate(u32 unit, u32 first)
{
	return unit - first < 1 << SURROGATE_BITS;
}

/* Half a surrogate pair is shown as an unknown character. */
u32 text_read_character(struct text_reader *reader)
{
	u32 high = next_unit(reader), low;

	if (!is_surrogate(high, HIGH_SURROGATE))
		return is_surrogate(high, LOW_SURROGATE) ? '?' : high;
	low = next_unit(reader);
	if (is_surrogate(low, LOW_SURROGATE))
		return 0x10000 + ((high - HIGH_SURROGATE) << SURROGATE_BITS) + low - LOW_SURROGATE;
	reader->ahead[reader->ahead_count++] = low;
	return '?';
}

void cells_append(struct cells *cells, u32 character)
{
	if (cells->count == cells->capacity) {
		cells->capacity = 2 * cells->capacity + 64;
		cells->at = reallocarray(cells->at, cells->capacity, sizeof(*cells->at));
		if (!cells->at)
			err(EXIT_FAILURE, NULL);
	}
	cells->at[cells->count++] = character;
}

static void add_character(struct cells *line, struct cluster *cluster, u32 character)
{
	u32 *last = line->count ? &line->at[line->count - 1] : NULL;
	u32 cells[CLUSTER_MAX_CELLS];

	if (character >= ' ') {
		unsigned int count = cluster_feed(cluster, character, false, last, cells);

		for (unsigned int i = 0; i < count; i++)
			cells_append(line, cells[i]);
		return;
	}
	cluster_end(cluster);
	if (character == '\t') {
		do {
			cells_append(line, ' ');
		} while (line->count % TAB_WIDTH);
	} else if (character != END_OF_FILE_MARK) {
		cells_append(line, '?');
	}
}

bool text_read_line(struct text_reader *reader, struct cells *line)
{
	struct cluster cluster = {};

	line->count = 0;
	for (;;) {
		u32 character = text_read_character(reader);
		bool ends_crlf = character == '\n' && reader->after_return;

		reader->after_return = character == '\r';
		if (ends_crlf)
			continue;
		if (character == END_OF_TEXT)
			return line->count;
		if (character == '\n' || character == '\r')
			return true;
		add_character(line, &cluster, character);
		if (line->count > reader->max_cells)
			errx(EXIT_FAILURE, "%s has a line of more than %zu cells", reader->name,
			     reader->max_cells);
	}
}

void text_open_file(struct text_reader *reader, const char *path)
{
	*reader = (struct text_reader){
		.file = stdin, .name = "standard input", .max_cells = MAX_LINE_CELLS,
	};
	if (!path || !strcmp(path, "-"))
		return;
	reader->name = path;
	reader->file = fopen(path, "r");
	if (!reader->file)
		err(EXIT_FAILURE, "%s", path);
}

void text_open_words(struct text_reader *reader, char *const *words, int count)
{
	size_t size = 1;

	for (int i = 0; i < count; i++)
		size += strlen(words[i]) + 1;
	/* The kernel has already limited the length of the command line. */
	*reader = (struct text_reader){
		.file = fmemopen(NULL, size, "w+"), .encoding = UTF_8, .max_cells = SIZE_MAX,
	};
	if (!reader->file)
		err(EXIT_FAILURE, NULL);
	for (int i = 0; i < count; i++)
		fprintf(reader->file, "%s%c", words[i], i + 1 < count ? ' ' : '\n');
	rewind(reader->file);
}

struct cells text_of_words(char *const *words, int count)
{
	struct cells all = {}, line = {};
	struct text_reader reader;

	text_open_words(&reader, words, count);
	while (text_read_line(&reader, &line)) {
		if (all.count)
			cells_append(&all, ' ');
		for (size_t i = 0; i < line.count; i++)
			cells_append(&all, line.at[i]);
	}
	free(line.at);
	fclose(reader.file);
	return all;
}

struct cells text_of(const char *string)
{
	return text_of_words((char *const *)&string, 1);
}

void put_utf8(FILE *out, u32 character)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	putc(leads[more] | character >> 6 * more, out);
	while (more--)
		putc(0x80 | (character >> 6 * more & 0x3f), out);
}

void put_window(FILE *out, const struct cells *text, long first, size_t width)
{
	for (long i = first; i < first + (long)width; i++)
		put_utf8(out, i >= 0 && i < (long)text->count ? text->at[i] : ' ');
}

char *string_of(const struct cells *line)
{
	char *string;
	size_t size;
	FILE *out = open_memstream(&string, &size);

	if (!out)
		err(EXIT_FAILURE, NULL);
	put_window(out, line, 0, line->count);
	if (fclose(out))
		err(EXIT_FAILURE, NULL);
	return string;
}
