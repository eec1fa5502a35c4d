/* SPDX-License-Identifier: GPL-2.0 */
/* The legend of a terminal's matrix. Every function here exits with a message if it fails. */
#ifndef PAD_H
#define PAD_H

#include "device.h"
#include "keypad/legend.h"

#define MAX_PAD_KEYS	(16 * 16)
#define LEGEND_BYTES	(MAX_PAD_KEYS * LEGEND_KEY_BYTES)

struct pad {
	unsigned int rows, cols, keys;
	/* The file "legend" in sysfs. */
	char path[64];
	int fd;
};

void pad_open(struct pad *pad, const struct device *device, bool to_set);
void pad_get_legend(const struct pad *pad, char text[LEGEND_BYTES]);
void pad_set_legend(const struct pad *pad, const char *text);

/* Between a legend and the meanings of all the pad's keys, row by row. */
void pad_parse(const struct pad *pad, const char *text, struct meaning *meanings);
void pad_format(const struct pad *pad, const struct meaning *meanings, char text[LEGEND_BYTES]);

#endif
