/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a file that begins with the byte-order mark of UTF-16 into UTF-8, a byte at a time. */
#ifndef LCDTERM_UTF16_H
#define LCDTERM_UTF16_H

#include <linux/types.h>

/* Half a surrogate pair that is given up on, and then a character. */
#define UTF16_MAX_OUT	6

enum utf16_order { UTF16_UNDECIDED, UTF16_NOT, UTF16_LITTLE, UTF16_BIG };

/**
 * struct utf16_decoder - starts out zeroed
 * @order: what the first two bytes have shown
 * @has_byte: @byte is the first of a pair
 * @byte: held back until its partner comes
 * @high_surrogate: the first unit of a character that has two, or 0
 */
struct utf16_decoder {
	enum utf16_order order;
	bool has_byte;
	u8 byte;
	u16 high_surrogate;
};

/* These return how many bytes they put into @out. Any other file passes unchanged. */
unsigned int utf16_feed(struct utf16_decoder *decoder, u8 byte, u8 out[UTF16_MAX_OUT]);
unsigned int utf16_finish(struct utf16_decoder *decoder, u8 out[UTF16_MAX_OUT]);

#endif
