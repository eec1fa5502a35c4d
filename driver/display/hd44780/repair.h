/* SPDX-License-Identifier: GPL-2.0 */
/* Self-repair of an HD44780 that noise or a power dip has garbled. */
#ifndef LCDTERM_HD44780_REPAIR_H
#define LCDTERM_HD44780_REPAIR_H

#include "state.h"

bool hd44780_reads_back(struct hd44780 *lcd);
int hd44780_repair(struct display *display, const struct frame *frame, unsigned int step);

#endif
