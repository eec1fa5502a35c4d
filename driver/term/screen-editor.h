/* SPDX-License-Identifier: GPL-2.0 */
/* The editor of "screen" mode, for editor.c. */
#ifndef LCDTERM_SCREEN_EDITOR_H
#define LCDTERM_SCREEN_EDITOR_H

#include "entry.h"

struct screen;

enum edit_result screen_editor_key(struct entry *entry, struct screen *screen,
				   u8 key);

#endif
