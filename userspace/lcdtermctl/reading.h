/* SPDX-License-Identifier: GPL-2.0 */
/* Numbers as sensors and scripts print them. */
#ifndef READING_H
#define READING_H

#include <stdbool.h>

/* Small enough for any difference of two readings to be a number. */
#define MAX_READING	1e18

struct reading {
	double value;
	bool is_percentage;
};

/* Takes a number with perhaps a % after it, and blanks around both. */
bool parse_reading(const char *text, struct reading *reading);

#endif
