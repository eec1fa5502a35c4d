/* SPDX-License-Identifier: GPL-2.0 */
/* The editor of "line" mode, for editor.c. */
#ifndef LCDTERM_LINE_EDITOR_H
#define LCDTERM_LINE_EDITOR_H

#include "entry.h"

struct screen;

enum edit_result line_editor_key(struct entry *entry, struct screen *screen,
				 const struct lcdterm_entry *options, u8 key,
				 u32 now_ms);
bool line_editor_would_take(const struct lcdterm_entry *options, const u8 *text, size_t length);
void line_editor_start(struct entry *entry, struct screen *screen,
		       const struct lcdterm_entry *options, const u8 *text, size_t length);

#endif
