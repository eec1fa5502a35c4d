/* SPDX-License-Identifier: GPL-2.0 */
/* A UTF-8 decoder that takes a byte at a time, and falls back on Windows-1252. */
#ifndef LCDTERM_UTF8_H
#define LCDTERM_UTF8_H

#include <linux/types.h>

#define UTF8_MAX_BYTES	4

/* The bytes of an unfinished character. Starts out zeroed. */
struct utf8_decoder {
	u8 bytes[UTF8_MAX_BYTES];
	unsigned int count;
};

/* These return how many characters they put into @out. */
unsigned int utf8_feed(struct utf8_decoder *decoder, u8 byte,
		       u32 out[UTF8_MAX_BYTES]);
unsigned int utf8_finish(struct utf8_decoder *decoder, u32 out[UTF8_MAX_BYTES]);

#endif
