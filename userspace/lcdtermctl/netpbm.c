// SPDX-License-Identifier: GPL-2.0
/* Reads PBM and PPM images, plain and raw. */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "netpbm.h"

#define MAX_NUMBER	65535

static void complain(const struct netpbm *image, const char *what)
{
	if (image->done < 0)
		errx(EXIT_FAILURE, "%s has %s in its header", image->name, what);
	errx(EXIT_FAILURE, "%s has %s at pixel %ld", image->name, what, image->done + 1);
}

static int get(struct netpbm *image)
{
	int byte = getc(image->file);

	if (ferror(image->file))
		err(EXIT_FAILURE, "%s", image->name);
	return byte;
}

static int need(const struct netpbm *image, int byte)
{
	if (byte == EOF && image->done < 0)
		errx(EXIT_FAILURE, "%s is cut off in its header", image->name);
	if (byte == EOF)
		errx(EXIT_FAILURE, "%s is cut off after %ld of %u pixels", image->name,
		     image->done, image->width * image->height);
	return byte;
}

/* A comment reads as the line end that closes it. */
static int get_text(struct netpbm *image)
{
	int byte = get(image);

	if (byte == '#')
		while (byte != EOF && byte != '\n' && byte != '\r')
			byte = get(image);
	return byte;
}

static int get_nonblank(struct netpbm *image)
{
	int byte;

	while (isspace(byte = get_text(image)))
		;
	return byte;
}

static unsigned int at_most(const struct netpbm *image, unsigned int value, unsigned int max)
{
	char what[32];

	if (value > max) {
		snprintf(what, sizeof(what), "a value above %u", max);
		complain(image, what);
	}
	return value;
}

/* Takes one blank after it too, which is all that stands before raw pixels. */
static unsigned int read_number(struct netpbm *image, unsigned int max)
{
	int byte = need(image, get_nonblank(image));
	unsigned int value = 0;

	for (; isdigit(byte); byte = get_text(image))
		value = at_most(image, value * 10 + byte - '0', max);
	if (byte != EOF && !isspace(byte))
		complain(image, "something other than a number");
	return value;
}

static void read_magic(struct netpbm *image, const char *advice)
{
	int first = get(image), kind;

	if (first == EOF)
		errx(EXIT_FAILURE, "%s is empty", image->name);
	/* The byte-order mark that some editors add. */
	if (first == 0xef && get(image) == 0xbb && get(image) == 0xbf)
		first = get(image);
	kind = get(image);
	if (first == 0xff ? kind == 0xfe : first == 0xfe && kind == 0xff)
		errx(EXIT_FAILURE, "%s is UTF-16 text; save it as ASCII", image->name);
	if (first != 'P' || kind <= 0 || !strchr("1346", kind))
		errx(EXIT_FAILURE, "%s is not a PBM or PPM image; %s", image->name, advice);
	image->bilevel = kind == '1' || kind == '4';
	image->raw = kind >= '4';
}

void netpbm_open(struct netpbm *image, const char *path, const char *advice)
{
	bool named = path && strcmp(path, "-");

	*image = (struct netpbm){ .name = named ? path : "standard input", .done = -1 };
	image->file = named ? fopen(path, "rb") : stdin;
	if (!image->file)
		err(EXIT_FAILURE, "%s", path);

	read_magic(image, advice);
	image->width = read_number(image, MAX_NUMBER);
	image->height = read_number(image, MAX_NUMBER);
	image->max_value = image->bilevel ? 1 : read_number(image, MAX_NUMBER);
	if (!image->max_value)
		complain(image, "a maximum of 0");
	image->done = 0;
}

bool netpbm_read_bit(struct netpbm *image)
{
	unsigned int x = image->done % image->width;
	int bit;

	if (image->raw && x % 8 == 0)
		image->packed = need(image, get(image));
	bit = image->raw ? image->packed >> (7 - x % 8) & 1 : need(image, get_nonblank(image)) - '0';
	if (bit != 0 && bit != 1)
		complain(image, "something other than 0 or 1");
	image->done++;
	return bit;
}

static unsigned int read_raw_level(struct netpbm *image)
{
	unsigned int value = need(image, get(image));

	if (image->max_value > 255)
		value = value << 8 | need(image, get(image));
	return at_most(image, value, image->max_value);
}

void netpbm_read_colour(struct netpbm *image, double levels[3])
{
	for (int i = 0; i < 3; i++) {
		levels[i] = image->raw ? read_raw_level(image) :
					 read_number(image, image->max_value);
		levels[i] /= image->max_value;
	}
	image->done++;
}

void netpbm_expect_end(struct netpbm *image)
{
	if (get_nonblank(image) != EOF)
		errx(EXIT_FAILURE, "%s goes on after its last pixel", image->name);
}
