// SPDX-License-Identifier: GPL-2.0
/*
 * Not a kfifo, because the rest of a half-read line goes back in at the
 * front, and because what leaves is wiped: it may be a PIN.
 */

#include "line-queue.h"

static u8 *byte_at(struct line_queue *queue, unsigned int offset)
{
	return &queue->ring[(queue->head + offset) % LINE_QUEUE_BYTES];
}

/* Move the oldest line to @line, or to nowhere if NULL. Returns its length. */
size_t line_queue_take(struct line_queue *queue, u8 *line)
{
	size_t length = 0;
	u8 byte = 0;

	while (queue->used && byte != '\n') {
		byte = *byte_at(queue, 0);
		*byte_at(queue, 0) = 0;
		queue->head++;
		queue->used--;
		if (line)
			line[length] = byte;
		length++;
	}
	return length;
}

/* Append @text and a newline. */
void line_queue_add(struct line_queue *queue, const u8 *text, size_t length)
{
	while (queue->used + length + 1 > LINE_QUEUE_BYTES) {
		line_queue_take(queue, NULL);
		queue->dropped++;
	}
	while (length--)
		*byte_at(queue, queue->used++) = *text++;
	*byte_at(queue, queue->used++) = '\n';
}

/* Make @rest, which ends in its newline, the oldest line again. */
void line_queue_put_back(struct line_queue *queue, const u8 *rest,
			 size_t length)
{
	if (queue->used + length > LINE_QUEUE_BYTES) {
		queue->dropped++;
		return;
	}
	queue->head -= length;
	queue->used += length;
	for (size_t i = 0; i < length; i++)
		*byte_at(queue, i) = rest[i];
}
