/* SPDX-License-Identifier: GPL-2.0 */
/* The queue of finished lines that wait for a reader. */
#ifndef LCDTERM_LINE_QUEUE_H
#define LCDTERM_LINE_QUEUE_H

#include <linux/types.h>

#define LINE_QUEUE_BYTES	16384

/**
 * struct line_queue - lines that wait for a reader; starts out zeroed
 * @head: ring index of the oldest byte
 * @used: bytes in the ring
 * @dropped: lines that made way for newer ones
 * @ring: the lines, each with its newline
 */
struct line_queue {
	unsigned int head;
	unsigned int used;
	unsigned long dropped;
	u8 ring[LINE_QUEUE_BYTES];
};

void line_queue_add(struct line_queue *queue, const u8 *text, size_t length);
void line_queue_add_key(struct line_queue *queue, u8 key);
size_t line_queue_take(struct line_queue *queue, u8 *line);
void line_queue_put_back(struct line_queue *queue, const u8 *rest,
			 size_t length);

#endif
