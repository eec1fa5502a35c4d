// SPDX-License-Identifier: GPL-2.0
/*
 * A ring of finished lines, in which the oldest make way when it is full.
 *
 * It is not a kfifo, because the rest of a half-read line goes back in at the
 * front, and because what leaves is wiped: it may be a PIN.
 */

#include "line-queue.h"

/* Marks a key of raw mode, which counts as a line by itself. */
#define LONE_KEY	0x80

static u8 *byte_at(struct line_queue *queue, unsigned int offset)
{
	return &queue->ring[(queue->head + offset) % LINE_QUEUE_BYTES];
}

/*
 * Moves the oldest line to @line, or discards it if @line is NULL. Returns its
 * length with the newline, or 0 if the queue is empty.
 */
size_t line_queue_take(struct line_queue *queue, u8 *line)
{
	size_t length = 0;
	u8 byte = 0;

	while (queue->used && byte != '\n' && !(byte & LONE_KEY)) {
		byte = *byte_at(queue, 0);
		*byte_at(queue, 0) = 0;
		queue->head++;
		queue->used--;
		if (line)
			line[length] = byte & ~LONE_KEY;
		length++;
	}
	return length;
}

static void make_room(struct line_queue *queue, size_t length)
{
	while (queue->used + length > LINE_QUEUE_BYTES) {
		line_queue_take(queue, NULL);
		queue->dropped++;
	}
}

void line_queue_add_key(struct line_queue *queue, u8 key)
{
	make_room(queue, 1);
	*byte_at(queue, queue->used++) = key | LONE_KEY;
}

/* Appends @text, which is ASCII, and a newline. */
void line_queue_add(struct line_queue *queue, const u8 *text, size_t length)
{
	make_room(queue, length + 1);
	while (length--)
		*byte_at(queue, queue->used++) = *text++;
	*byte_at(queue, queue->used++) = '\n';
}

/* Makes @rest, the end of what line_queue_take() gave, the oldest line again. */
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
	if (rest[length - 1] != '\n')
		*byte_at(queue, length - 1) |= LONE_KEY;
}
