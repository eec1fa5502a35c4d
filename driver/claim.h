/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_CLAIM_H
#define LCDTERM_CLAIM_H

#include <linux/list.h>

#include "term/line-queue.h"
#include "uapi/lcdterm.h"

struct terminal;
struct work_struct;

/**
 * struct claim - an open file's hold on the keys; under the terminal's lock
 * @node: in the terminal's list, whose first member gets the keys
 * @options: how they are taken
 * @timed_out: the file has yet to hear that the time-out ran out
 * @cut_short: that erased text, so a later key does not make it void
 * @lines: what has been typed for this file alone
 */
struct claim {
	struct list_head node;
	struct lcdterm_entry options;
	bool timed_out;
	bool cut_short;
	struct line_queue lines;
};

/* Of the modes from LCDTERM_MODE_SCREEN on; ends with NULL. */
extern const char *const mode_names[];

/* Process context. The caller serialises the calls for one *@claim. */
int claim_set(struct terminal *terminal, struct claim **claim,
	      const struct lcdterm_entry *options);
void claim_drop(struct terminal *terminal, struct claim **claim);
void claim_discard_input(struct terminal *terminal, struct claim *claim);
void claim_set_default_mode(struct terminal *terminal, u32 mode);

/* For the terminal itself. */
void claim_take_key(struct terminal *terminal, u8 key);
void claim_idle_work(struct work_struct *work);

#endif
