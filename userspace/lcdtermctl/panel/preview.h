/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANEL_PREVIEW_H
#define PANEL_PREVIEW_H

#include "lib/lcdterm.h"

/* Exits with a message unless @size is like "20x4". */
void preview_set_size(struct lcdterm_panel *panel, const char *size);
/* Runs @panel on the user's own terminal, and returns the exit status. */
int preview_run(struct lcdterm_panel *panel);

#endif
