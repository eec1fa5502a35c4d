// SPDX-License-Identifier: GPL-2.0
/* Keys come into a terminal here and leave it as lines. router.c decides who gets them. */

#include <linux/cleanup.h>

#include "display/backlight.h"
#include "state.h"

/* Any context. terminal_key() will follow. */
void terminal_expect_key(void *context)
{
	struct terminal *terminal = context;

	painter_expect_key(&terminal->painter);
}

void terminal_key(void *context, u8 key)
{
	struct terminal *terminal = context;
	bool accepted;

	guard(mutex)(&terminal->lock);
	end_greeting(terminal);
	accepted = router_take_key(&terminal->router, key);
	painter_echo(&terminal->painter);
	lcdterm_backlight_wake(terminal->backlight);
	pulse(terminal, accepted ? FEEDBACK_KEY : FEEDBACK_BELL);
}

/* Any context. May the next key be part of a PIN or a password? */
bool terminal_keys_are_secret(const void *context)
{
	const struct terminal *terminal = context;

	return READ_ONCE(terminal->router.secret);
}

/* Makes *@claim, or changes its options. It stays NULL for LCDTERM_MODE_DEFAULT. */
int terminal_claim_keys(struct terminal *terminal, struct claim **claim,
			const struct lcdterm_entry *options)
{
	return router_claim(&terminal->router, claim, options);
}

/* Begins the entry of @claim with @text, which is drawn at the cursor. */
int terminal_start_entry(struct terminal *terminal, struct claim *claim, const u8 *text,
			 size_t length)
{
	int err;

	guard(mutex)(&terminal->lock);
	if (terminal->gone)
		return -ENODEV;
	end_greeting(terminal);
	err = router_start_entry(&terminal->router, claim, text, length);
	painter_update(&terminal->painter);
	return err;
}

void terminal_unclaim_keys(struct terminal *terminal, struct claim **claim)
{
	router_unclaim(&terminal->router, claim);
}

/* A @diversion of NULL gives the keys back to the editor. */
void terminal_divert_keys(struct terminal *terminal, struct diversion *diversion)
{
	guard(mutex)(&terminal->lock);
	router_divert(&terminal->router, diversion);
}

void terminal_keep_diversion_secret(struct terminal *terminal, bool secret)
{
	guard(mutex)(&terminal->lock);
	router_keep_diversion_secret(&terminal->router, secret);
}

/* It is woken whenever terminal_is_readable() may have become true. */
wait_queue_head_t *terminal_readers(struct terminal *terminal)
{
	return &terminal->router.readable;
}

/*
 * Would terminal_take_line() return anything but -EAGAIN? The claim is passed by
 * its address, since another thread may end it until the lock is held.
 */
bool terminal_is_readable(struct terminal *terminal, struct claim *const *claim)
{
	guard(mutex)(&terminal->lock);
	return terminal->gone || router_is_readable(&terminal->router, *claim);
}

/*
 * Moves the oldest line of @claim, or without one the oldest that any reader may
 * have, to @line. Returns its length, -EAGAIN, -ETIMEDOUT or -ENODEV.
 */
int terminal_take_line(struct terminal *terminal, struct claim *claim, u8 *line)
{
	guard(mutex)(&terminal->lock);
	if (terminal->gone)
		return -ENODEV;
	return router_take_line(&terminal->router, claim, line);
}

/* Leaves the unread end of a line, taken without a claim, to the next reader. */
void terminal_put_line_back(struct terminal *terminal, const u8 *rest, size_t length)
{
	guard(mutex)(&terminal->lock);
	router_put_line_back(&terminal->router, rest, length);
}

void terminal_discard_input(struct terminal *terminal, struct claim *claim)
{
	guard(mutex)(&terminal->lock);
	router_discard_input(&terminal->router, claim);
}
