/* SPDX-License-Identifier: GPL-2.0 */
/* The driver that makes a terminal of each "lcdterm,terminal" node. */
#ifndef LCDTERM_PROBE_H
#define LCDTERM_PROBE_H

extern struct platform_driver terminal_driver;

#endif
