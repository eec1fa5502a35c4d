/* SPDX-License-Identifier: GPL-2.0 */
/* A 6800-style bus on GPIO lines, shared by the HD44780 and the KS0108. */
#ifndef LCDTERM_PARALLEL_H
#define LCDTERM_PARALLEL_H

#include <linux/ktime.h>

struct device;
struct gpio_desc;
struct gpio_descs;

/**
 * struct parallel_timing - the least time that a chip needs for each phase
 * @setup_ns: from a change of RS, R/W or a chip select until E rises
 * @high_ns: while E is high; it also covers the data's set-up time
 * @low_ns: while E is low
 * @cycle_ns: from one rise of E to the next
 * @hold_ns: from the fall of E until any other line changes
 */
struct parallel_timing {
	u16 setup_ns;
	u16 high_ns;
	u16 low_ns;
	u16 cycle_ns;
	u16 hold_ns;
};

/**
 * struct parallel - the GPIO lines of a 6800-style bus, except for its strobes
 * @timing: what the chips on the bus need
 * @data: the 4 or 8 data lines
 * @rs: register select
 * @rw: read/write; NULL if that pin is tied low
 * @reading: R/W is high and @data are inputs
 * @data_now: what @data were last set to
 * @rs_now: what @rs was last set to
 * @in_doubt: the pins may differ from @data_now and @rs_now, so all are set anew
 * @next_rise: the earliest time at which E may rise
 * @fell: when E last fell
 * @error: the first error since parallel_take_error()
 *
 * For process context; its user serialises all calls.
 */
struct parallel {
	const struct parallel_timing *timing;
	struct gpio_descs *data;
	struct gpio_descs *rs;
	struct gpio_descs *rw;
	bool reading;
	u8 data_now;
	u8 rs_now;
	bool in_doubt;
	ktime_t next_rise;
	ktime_t fell;
	int error;
};

int parallel_init(struct parallel *lines, struct device *dev, const struct parallel_timing *timing,
		  unsigned int min_width, bool readable);
void parallel_put(struct parallel *lines, bool rs, u8 value);
void parallel_begin_read(struct parallel *lines, bool rs);
void parallel_address_changed(struct parallel *lines, struct gpio_desc *line);
u8 parallel_strobe(struct parallel *lines, struct gpio_desc *enable, unsigned int sampled);
void parallel_fail(struct parallel *lines, int err);
int parallel_take_error(struct parallel *lines);

#endif
