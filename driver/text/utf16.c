// SPDX-License-Identifier: GPL-2.0
/*
 * Windows saves text as UTF-16. Its mark counts only as the first two bytes of
 * a file, since anywhere else they are letters of Windows-1252.
 */

#include "utf16.h"

#define MARK		0xfeff
#define SWAPPED_MARK	0xfffe
#define REPLACEMENT	0xfffd
#define SURROGATE_MASK	0xfc00
#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00

static unsigned int encode(u32 character, u8 *out)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	out[0] = leads[more] | character >> 6 * more;
	for (unsigned int i = 1; i <= more; i++)
		out[i] = 0x80 | (character >> 6 * (more - i) & 0x3f);
	return more + 1;
}

static unsigned int take_unit(struct utf16_decoder *decoder, u16 unit, u8 *out)
{
	u32 high = decoder->high_surrogate;
	unsigned int count = 0;

	decoder->high_surrogate = 0;
	if ((unit & SURROGATE_MASK) == LOW_SURROGATE)
		return encode(high ? 0x10000 + ((high - HIGH_SURROGATE) << 10) + unit - LOW_SURROGATE :
				     REPLACEMENT, out);
	if (high)
		count = encode(REPLACEMENT, out);

	/* The mark of a second file, when cat has joined two. */
	if (unit == SWAPPED_MARK)
		decoder->order = decoder->order == UTF16_BIG ? UTF16_LITTLE : UTF16_BIG;
	else if ((unit & SURROGATE_MASK) == HIGH_SURROGATE)
		decoder->high_surrogate = unit;
	else
		count += encode(unit, out + count);
	return count;
}

/* Takes the first or the second byte of a file. */
static unsigned int look_for_mark(struct utf16_decoder *decoder, u8 byte, u8 *out)
{
	u16 unit = decoder->byte << 8 | byte;
	unsigned int count = 0;

	if (!decoder->has_byte && byte >= 0xfe) {
		decoder->has_byte = true;
		decoder->byte = byte;
		return 0;
	}

	if (unit == MARK || unit == SWAPPED_MARK) {
		decoder->order = unit == MARK ? UTF16_BIG : UTF16_LITTLE;
	} else {
		decoder->order = UTF16_NOT;
		if (decoder->has_byte)
			out[count++] = decoder->byte;
		out[count++] = byte;
	}
	decoder->has_byte = false;
	return count;
}

unsigned int utf16_feed(struct utf16_decoder *decoder, u8 byte, u8 out[UTF16_MAX_OUT])
{
	if (decoder->order == UTF16_UNDECIDED)
		return look_for_mark(decoder, byte, out);
	if (decoder->order == UTF16_NOT) {
		out[0] = byte;
		return 1;
	}

	decoder->has_byte = !decoder->has_byte;
	if (decoder->has_byte) {
		decoder->byte = byte;
		return 0;
	}
	return take_unit(decoder, decoder->order == UTF16_BIG ? decoder->byte << 8 | byte :
								byte << 8 | decoder->byte, out);
}

unsigned int utf16_finish(struct utf16_decoder *decoder, u8 out[UTF16_MAX_OUT])
{
	if (!decoder->has_byte && !decoder->high_surrogate)
		return 0;
	if (decoder->order != UTF16_UNDECIDED)
		return encode(REPLACEMENT, out);
	out[0] = decoder->byte;
	return 1;
}
