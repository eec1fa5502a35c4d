/* SPDX-License-Identifier: GPL-2.0 */
/* Figures of two and of four rows. */
#ifndef BIG_FONT_H
#define BIG_FONT_H

#include "text.h"

#define BIG_MAX_HEIGHT	4

/* Draws @text into @height rows, 2 or 4. With @spaced, a blank column parts two wide figures. */
void big_typeset(const struct cells *text, unsigned int height, bool spaced, struct cells *rows);
/* Writes the definition of the one user glyph that figures of two rows need. */
void big_put_glyph(FILE *out);

#endif
