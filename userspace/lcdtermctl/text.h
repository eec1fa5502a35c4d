/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXT_H
#define TEXT_H

#include <stdio.h>

#include "text/utf8.h"

/* The longest line that is read from a file, unless a command sets another limit. */
#define MAX_LINE_CELLS	65536
#define END_OF_TEXT	(~0U)

/* Characters that take one cell each and are no controls. Starts out zeroed. */
struct cells {
	u32 *at;
	size_t count;
	size_t capacity;
};

enum encoding { NOT_KNOWN_YET, UTF_8, UTF_16_LE, UTF_16_BE };

struct text_reader {
	FILE *file;
	const char *name;
	/* A longer line is an error, so that one without an end cannot use up the memory. */
	size_t max_cells;
	enum encoding encoding;
	struct utf8_decoder utf8;
	/* Decoded, and not yet taken. */
	u32 ahead[2 * UTF8_MAX_BYTES];
	unsigned int ahead_count;
	bool after_return;
	/* If set, called before each byte is read, to work until one is there. */
	void (*wait)(void *context);
	void *context;
};

/* NULL and "-" are standard input. These exit with a message if they fail. */
void text_open_file(struct text_reader *reader, const char *path);
void text_open_words(struct text_reader *reader, char *const *words, int count);
/* Returns false at the end of the text. */
bool text_read_line(struct text_reader *reader, struct cells *line);
/* The next character as it is, or END_OF_TEXT. */
u32 text_read_character(struct text_reader *reader);
/* With a blank for each line break. */
struct cells text_of_words(char *const *words, int count);
struct cells text_of(const char *string);

/* Returns UTF-8, which the caller frees. */
char *string_of(const struct cells *line);
void cells_append(struct cells *cells, u32 character);

void put_utf8(FILE *out, u32 character);
/* Exactly @width cells: @text from its cell @first on, which may lie outside it. */
void put_window(FILE *out, const struct cells *text, long first, size_t width);

#endif
