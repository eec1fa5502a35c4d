/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_PARALLEL_H
#define LCDTERM_PARALLEL_H

#include <linux/types.h>

struct device;
struct gpio_descs;

/**
 * struct parallel - the GPIO lines of a 6800-style bus, except for its strobe
 * @data: 4 or 8 of them
 * @rs: register select
 * @rw: read/write, or NULL
 * @reading: R/W is high and @data are inputs
 * @data_now: what @data were last set to
 * @rs_now: likewise
 * @in_doubt: they may not be so, and are to be set whole
 * @error: the first one since it was last taken
 *
 * For process context; its user serialises all calls and keeps E low in them.
 */
struct parallel {
	struct gpio_descs *data;
	struct gpio_descs *rs;
	struct gpio_descs *rw;
	bool reading;
	u8 data_now;
	u8 rs_now;
	bool in_doubt;
	int error;
};

int parallel_init(struct parallel *lines, struct device *dev,
		  unsigned int min_width, bool readable);
void parallel_put(struct parallel *lines, bool rs, u8 value);
void parallel_begin_read(struct parallel *lines, bool rs);
u8 parallel_get(struct parallel *lines, unsigned int count);
void parallel_fail(struct parallel *lines, int err);
int parallel_take_error(struct parallel *lines);

#endif
