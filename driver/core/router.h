/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_ROUTER_H
#define LCDTERM_ROUTER_H

#include <linux/list.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "term/editor.h"
#include "term/line-queue.h"

struct painter;

/**
 * struct claim - an open file's hold on the keys; under the router's lock
 * @node: in the router's list, whose first member rules
 * @options: how they are taken
 * @since_diversion: it was made after the diversion, if there is one
 * @timed_out: the file has yet to hear that the time-out ran out
 * @cut_short: that erased text, so a later key does not make it void
 * @lines: what has been typed for this file alone
 */
struct claim {
	struct list_head node;
	struct lcdterm_entry options;
	bool since_diversion;
	bool timed_out;
	bool cut_short;
	struct line_queue lines;
};

/**
 * struct diversion - takes keys in place of the editor
 * @take: called with the router's lock held; returns false if it has no room
 */
struct diversion {
	bool (*take)(struct diversion *diversion, u8 key);
};

/**
 * struct router - decides how keys are taken and who gets them
 * @readable: woken when a line arrives and when the router stops
 * @idle_work: ends an entry that has timed out
 * @quiet_work: ends the discarding of keys
 * @painter: shows the echo
 * @lock: the screen's lock, which also guards everything below
 * @screen: gets the echo
 * @stopped: neither work must be queued
 * @editor: the entry being typed
 * @default_mode: the mode while there is no claim
 * @claims: see &struct claim
 * @diversion: or NULL
 * @diversion_is_secret: it is taking a password
 * @password_begun: it has had a part of one
 * @discard_until: keys before this time are the rest of a PIN that was cut off; or 0
 * @idle_deadline: when the ruling claim times out, or 0
 * @secret: the keys may be part of a PIN or a password; may be read in any context
 * @lines: finished entries that any reader may have
 */
struct router {
	wait_queue_head_t readable;
	struct delayed_work idle_work;
	struct delayed_work quiet_work;
	struct painter *painter;
	struct mutex *lock;
	struct screen *screen;
	bool stopped;
	struct editor editor;
	u32 default_mode;
	struct list_head claims;
	struct diversion *diversion;
	bool diversion_is_secret;
	bool password_begun;
	ktime_t discard_until;
	ktime_t idle_deadline;
	bool secret;
	struct line_queue lines;
};

/* Of the modes from LCDTERM_MODE_SCREEN on; ends with NULL. */
extern const char *const mode_names[];

/* Process context, without the lock. The caller serialises the calls for one *@claim. */
void router_init(struct router *router, struct screen *screen, struct painter *painter,
		 struct mutex *lock);
void router_stop(struct router *router);
void router_set_default_mode(struct router *router, u32 mode);
void router_divert(struct router *router, struct diversion *diversion);
void router_keep_diversion_secret(struct router *router, bool secret);
int router_claim(struct router *router, struct claim **claim,
		 const struct lcdterm_entry *options);
void router_unclaim(struct router *router, struct claim **claim);
void router_discard_input(struct router *router, struct claim *claim);

/* With the lock held. */
void router_take_key(struct router *router, u8 key);

#endif
