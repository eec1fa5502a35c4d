/* SPDX-License-Identifier: GPL-2.0 */
/* The ESC [ L codes of mainline's /dev/lcd, once they have been parsed. */
#ifndef LCDTERM_CHARLCD_CODES_H
#define LCDTERM_CHARLCD_CODES_H

#include <linux/string.h>
#include <linux/types.h>

struct screen;

enum light_request { LIGHT_AS_IT_IS, LIGHT_ON, LIGHT_OFF };

/* What written text asks of the hardware. The screen cannot do it, so the writer must. */
struct display_requests {
	bool reinit;
	bool flash;
	bool bell;
	enum light_request light;
};

static inline bool charlcd_code_begins_with(u8 letter)
{
	return letter && strchr("DdCcBbNnFf+-*IlrLRkGxy", letter);
}

/* These codes go on up to a semicolon; the others are one letter. */
static inline bool charlcd_code_is_long(u8 letter)
{
	return letter == 'G' || letter == 'x' || letter == 'y';
}

void charlcd_run(struct screen *screen, const char *code,
		 struct display_requests *requests);

#endif
