/* SPDX-License-Identifier: GPL-2.0 */
/* A file of names and values. It knows nothing of items, so it keeps those that no item has. */
#ifndef LIB_SETTINGS_H
#define LIB_SETTINGS_H

#include "lcdterm.h"

#define SETTINGS_DAMAGED	1

/* Starts out zeroed. */
struct settings {
	char *path;
	struct setting {
		struct setting *next;
		char *value;
		char name[];
	} *first;
	bool is_changed;
};

/* May return SETTINGS_DAMAGED, after taking what can be read; lcdterm_error() then says more. */
int settings_load(struct settings *settings, const char *path);
/* Does nothing if there is no file or no change. */
int settings_save(struct settings *settings);
void settings_free(struct settings *settings);

/* Returns NULL if there is none. */
const char *settings_get(const struct settings *settings, const char *name);
/* @value has no control characters. */
int settings_set(struct settings *settings, const char *name, const char *value);

/* The length of the name that @text begins with. */
size_t settings_name_length(const char *text);

#endif
