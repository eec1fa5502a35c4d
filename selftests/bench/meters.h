/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_METERS_H
#define BENCH_METERS_H

#include <stdint.h>

double median(double *samples, int count);
/* What the CPU has spent outside its idle loop, on anything. */
uint64_t busy_ns(void);
/* What lcdterm has mapped. */
long vmalloc_bytes(void);
long timer_interrupts(void);

/**
 * struct memory - in bytes
 * @kept: what has not been freed
 * @own: the part of that which lcdterm itself has asked for
 * @peak: the most that @kept has been
 */
struct memory {
	long kept;
	long own;
	long peak;
};

/* Slab and kmalloc memory taken by the calling process in between. */
void memory_watch(void);
struct memory memory_result(void);

#endif
