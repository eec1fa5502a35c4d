/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_SAMPLER_H
#define LCDTERM_SAMPLER_H

#include <linux/hrtimer.h>

#include "decoder.h"
#include "matrix.h"

/**
 * struct sampler - decides when the keypad is read
 * @matrix: the lines
 * @decoder: gets every reading
 * @irq: the gate's interrupt
 * @timer: takes the readings that follow the first
 * @sampling: bit 0 is the right to use @matrix, @decoder and @changed_us. An
 *	interrupt takes it and hands it on to @timer, so no lock is needed.
 * @changed_us: when a reading last differed from the one before
 * @last: that reading
 */
struct sampler {
	struct matrix matrix;
	struct decoder decoder;
	int irq;
	struct hrtimer timer;
	unsigned long sampling;
	u32 changed_us;
	struct reading last;
};

int sampler_start(struct sampler *sampler, struct device *dev);

#endif
