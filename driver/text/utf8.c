// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes UTF-8 a byte at a time. Bytes that are not UTF-8 are taken for
 * Windows-1252, which they nearly always are. lcdtermctl is built with this too.
 */

#include "utf8.h"

static u32 from_windows_1252(u8 byte)
{
	static const u16 from_0x80[32] = {
		0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
		0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
	};

	return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

/* Bytes in the character that @lead begins; 1 if it can begin no longer one. */
static unsigned int length_for(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

/*
 * Can @byte come next? The range of the second byte rules out overlong forms,
 * surrogates and what is above U+10FFFF.
 */
static bool continues(const struct utf8_decoder *decoder, u8 byte)
{
	u8 lead = decoder->count == 1 ? decoder->bytes[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= low && byte <= high;
}

/* Puts the bytes held back into @out as Windows-1252. Returns how many there were. */
static unsigned int give_up(struct utf8_decoder *decoder, u32 *out)
{
	unsigned int count = decoder->count;

	for (unsigned int i = 0; i < count; i++)
		out[i] = from_windows_1252(decoder->bytes[i]);
	decoder->count = 0;
	return count;
}

unsigned int utf8_feed(struct utf8_decoder *decoder, u8 byte,
		       u32 out[UTF8_MAX_BYTES])
{
	unsigned int count = 0;

	if (decoder->count && !continues(decoder, byte))
		count = give_up(decoder, out);
	decoder->bytes[decoder->count++] = byte;
	if (decoder->count < length_for(decoder->bytes[0]))
		return count;
	if (decoder->count == 1)
		return count + give_up(decoder, out + count);

	out[0] = decoder->bytes[0] & 0x7f >> decoder->count;
	for (unsigned int i = 1; i < decoder->count; i++)
		out[0] = out[0] << 6 | (decoder->bytes[i] & 0x3f);
	decoder->count = 0;
	return 1;
}

/* Does the lead @byte begin common UTF-8: Latin, Greek, Cyrillic or punctuation? */
static bool is_common_lead(u8 byte)
{
	return byte <= 0xc5 || (byte >= 0xce && byte <= 0xd1) || byte == 0xe2;
}

/*
 * Call at the end of the text. What looks like UTF-8 that was cut off is
 * dropped; a lone byte that is more likely a Latin-1 letter is kept.
 */
unsigned int utf8_finish(struct utf8_decoder *decoder, u32 out[UTF8_MAX_BYTES])
{
	if (decoder->count != 1 || is_common_lead(decoder->bytes[0]))
		decoder->count = 0;
	return give_up(decoder, out);
}
