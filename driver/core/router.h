/* SPDX-License-Identifier: GPL-2.0 */
/* Who gets a terminal's keys, and in which mode. */
#ifndef LCDTERM_ROUTER_H
#define LCDTERM_ROUTER_H

#include <linux/list.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "term/editor.h"
#include "term/line-queue.h"

struct diversion;
struct painter;

/**
 * struct claim - an open file's hold on the keys; under the router's lock
 * @node: in the router's list, whose first member rules
 * @options: the mode, mask, time-out and so on that the file has asked for
 * @since_diversion: the claim is newer than the diversion, and so overrules it
 * @timed_out: the file has yet to hear that the time-out ran out
 * @cut_short: the time-out erased typed text, so a later key does not clear @timed_out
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
 * struct router - decides how keys are taken and who gets them
 * @readable: woken when a line arrives and when the router stops
 * @idle_work: ends an entry that has timed out
 * @quiet_work: ends the discarding of keys
 * @painter: shows the echo
 * @lock: the screen's lock, which also guards everything below
 * @screen: gets the echo
 * @stopped: @idle_work and @quiet_work must not be queued
 * @editor: the entry being typed
 * @default_mode: the mode while there is no claim
 * @claims: every &struct claim, the latest first
 * @diversion: the tty, while it is open; else NULL
 * @diversion_is_secret: the tty is taking a password
 * @password_begun: a part of that password has been typed
 * @raw_secret_begun: a part of a secret has been typed for a raw claim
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
	bool raw_secret_begun;
	ktime_t discard_until;
	ktime_t idle_deadline;
	bool secret;
	struct line_queue lines;
};

/* Process context, without the lock. */
void router_init(struct router *router, struct screen *screen, struct painter *painter,
		 struct mutex *lock);
void router_stop(struct router *router);
int router_claim(struct router *router, struct claim **claim,
		 const struct lcdterm_entry *options);
void router_unclaim(struct router *router, struct claim **claim);

/* With the lock held. A @claim of NULL stands for a file that has none. */
bool router_take_key(struct router *router, u8 key);
int router_start_entry(struct router *router, struct claim *claim, const u8 *text, size_t length);
void router_set_default_mode(struct router *router, u32 mode);
void router_divert(struct router *router, struct diversion *diversion);
void router_keep_diversion_secret(struct router *router, bool secret);
bool router_is_readable(struct router *router, struct claim *claim);
int router_take_line(struct router *router, struct claim *claim, u8 *line);
void router_put_line_back(struct router *router, const u8 *rest, size_t length);
void router_discard_input(struct router *router, struct claim *claim);

#endif
