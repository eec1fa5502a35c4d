// SPDX-License-Identifier: GPL-2.0
/* Reads the values of bar and graph. */

#include <stdlib.h>
#include <string.h>

#include "reading.h"

#define BLANKS	" \t\r\n"

bool parse_reading(const char *text, struct reading *reading)
{
	char *end;

	reading->value = strtod(text, &end);
	if (end == text || !(reading->value >= -MAX_READING && reading->value <= MAX_READING))
		return false;
	end += strspn(end, BLANKS);
	reading->is_percentage = *end == '%';
	end += reading->is_percentage;
	return !end[strspn(end, BLANKS)];
}
