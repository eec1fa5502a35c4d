/* SPDX-License-Identifier: GPL-2.0 */
/* The file that describes a panel. */
#ifndef PANEL_DESCRIPTION_H
#define PANEL_DESCRIPTION_H

#include "lib/lcdterm.h"

/* Starts out zeroed. */
struct description {
	struct lcdterm_panel *panel;
	/* The path of the settings file, or NULL. */
	char *settings;
	/* The items whose values the person can change. */
	char **names;
	size_t name_count;
};

/* Exits with a message that names the line of any mistake. */
void description_read(struct description *description, const char *path);

#endif
