// SPDX-License-Identifier: GPL-2.0
/*
 * Decides who gets each key: the editor, for one file or for any, or the tty. It is a
 * state machine: an event and the time go in, and effects come out.
 *
 * Without a claim, the default mode holds and any reader gets the lines. Of the claims
 * and the tty, the latest has the keys until it ends. But nothing takes the keys from a
 * masked claim or from a password prompt on the tty, since it would get the rest of a
 * secret. When the keys change hands, a half-typed entry is erased.
 *
 * If a secret is cut off in the middle, the person may go on typing it. Those keys are
 * discarded until Enter, Clear, ROUTER_QUIET_MS without a key, or a new claim that lacks
 * LCDTERM_ENTRY_KEEP_DISCARDING.
 */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "key.h"
#include "router.h"
#include "screen.h"

/**
 * struct step - the handling of one event
 * @router: its state
 * @now_ms: when it happens
 * @effects: those so far
 */
struct step {
	struct router *router;
	u64 now_ms;
	struct router_effects effects;
};

static struct line_queue *lines_of(struct router *router, struct claim *claim)
{
	return claim ? &claim->lines : &router->lines;
}

static bool is_masked(const struct router *router)
{
	const struct lcdterm_entry *options = &router->editor.options;

	return options->mask || options->flags & LCDTERM_ENTRY_SECRET;
}

bool router_awaits_secret(const struct router *router)
{
	return is_masked(router) || router->tty == TTY_PASSWORD;
}

/* Is a secret half typed? */
bool router_secret_is_begun(const struct router *router)
{
	return router->secret != SECRET_NOT_BEGUN || (is_masked(router) && router->editor.entry.length);
}

/* Only while router_awaits_secret(): the user ID that is asking. */
u32 router_secret_user(const struct router *router)
{
	return is_masked(router) ? router->claim->user : router->tty_user;
}

/* Returns NULL unless the latest claim takes a secret in raw mode. */
struct masked_view *router_masked_view(const struct router *router)
{
	return router->editor.options.flags & LCDTERM_ENTRY_SECRET ? &router->claim->view : NULL;
}

static bool tty_has_the_keys(const struct router *router)
{
	if (router->tty == TTY_CLOSED || is_masked(router))
		return false;
	return router->tty == TTY_PASSWORD || !router->claim || !router->claim->newer_than_tty;
}

static bool wants_knob(const struct router *router)
{
	return router->editor.options.flags & LCDTERM_ENTRY_KNOB && !tty_has_the_keys(router);
}

bool router_ignores_keys(const struct router *router)
{
	return router->editor.options.mode == LCDTERM_MODE_IGNORE && router->tty == TTY_CLOSED;
}

static void restart_idle(struct step *step)
{
	u32 timeout_ms = step->router->editor.options.timeout_ms;

	step->router->idle_until_ms = timeout_ms ? step->now_ms + timeout_ms : 0;
}

static void discard_until_quiet(struct step *step, enum discard_reason reason)
{
	step->router->discard_reason = reason;
	step->router->discard_until_ms = step->now_ms + ROUTER_QUIET_MS;
}

/* Call it when the receiver of a secret in state @begun can take no more of it. */
static void cut_off(struct step *step, enum secret_state begun)
{
	if (step->router->secret != begun)
		return;
	step->router->secret = SECRET_NOT_BEGUN;
	discard_until_quiet(step, DISCARD_REST);
}

/* Erases what has been typed so far. Returns true if there was anything. */
static bool abandon_entry(struct step *step)
{
	struct router *router = step->router;
	bool had_text;

	step->effects.redraw |= router->screen->entry_open;
	had_text = editor_abandon(&router->editor, router->screen);
	if (had_text && is_masked(router))
		discard_until_quiet(step, DISCARD_REST);
	cut_off(step, SECRET_BEGUN_RAW);
	if (router->secret == SECRET_ENTERED_RAW)
		router->secret = SECRET_NOT_BEGUN;
	return had_text;
}

/*
 * The latest claim has not finished its secret, so a last Enter only picked a character. Older
 * programs simply close after the Enter that ends theirs, so this needs the newer flag.
 */
static void cut_off_after_enter(struct step *step)
{
	if (step->router->editor.options.flags & LCDTERM_ENTRY_KEEP_DISCARDING)
		cut_off(step, SECRET_ENTERED_RAW);
}

/* Every event begins with this, so it makes no difference how late a timer is. */
static void let_time_pass(struct step *step)
{
	struct router *router = step->router;

	if (step->now_ms > router->discard_until_ms)
		router->discard_until_ms = 0;
	if (!router->idle_until_ms || step->now_ms <= router->idle_until_ms)
		return;

	router->idle_until_ms = 0;
	cut_off_after_enter(step);
	if (abandon_entry(step))
		router->claim->state = CLAIM_CUT_SHORT;
	else if (router->claim->state == CLAIM_IN_TIME)
		router->claim->state = CLAIM_TIMED_OUT;
	step->effects.wake_readers = true;
}

static void note_key_of_raw_secret(struct router *router, u8 key)
{
	masked_view_begin(&router->claim->view, router->screen);
	if (!key_ends_an_entry(key))
		router->picking = key_for_editing(key) < ' ' && key != LCDTERM_KEY_BACKSPACE;
	if (key_for_editing(key) == LCDTERM_KEY_CLEAR)
		router->secret = SECRET_NOT_BEGUN;
	else
		router->secret = key_ends_an_entry(key) ? SECRET_ENTERED_RAW : SECRET_BEGUN_RAW;
}

static enum key_fate edit(struct step *step, u8 key)
{
	struct router *router = step->router;
	struct claim *claim = router->claim;
	struct line_queue *lines = lines_of(router, claim);
	unsigned long refused = router->editor.refused;
	bool finished = editor_key(&router->editor, router->screen, lines, key, (u32)step->now_ms);

	if (claim) {
		router->lines.dropped += claim->lines.dropped;
		claim->lines.dropped = 0;
		if (claim->state == CLAIM_TIMED_OUT)
			claim->state = CLAIM_IN_TIME;
	}
	if (router->editor.options.flags & LCDTERM_ENTRY_SECRET)
		note_key_of_raw_secret(router, key);
	if (finished && is_masked(router) && !key_ends_an_entry(key))
		discard_until_quiet(step, DISCARD_EXCESS);

	restart_idle(step);
	if (finished)
		router->idle_until_ms = 0;
	step->effects.wake_readers |= lines->used != 0;
	return router->editor.refused == refused ? FATE_EDITED : FATE_REFUSED;
}

/* A half-typed entry is erased only now, since a program may open the tty just to write. */
static enum key_fate pass_to_tty(struct step *step, u8 key)
{
	struct router *router = step->router;

	router->lines.dropped += abandon_entry(step);
	router->screen->listening = true;
	router->idle_until_ms = 0;
	if (router->tty == TTY_PASSWORD)
		router->secret = key_ends_an_entry(key) ? SECRET_NOT_BEGUN : SECRET_BEGUN_ON_TTY;
	return FATE_FOR_TTY;
}

static enum key_fate take_key(struct step *step, u8 key)
{
	struct router *router = step->router;

	if (router->discard_until_ms) {
		if (key_ends_an_entry(key))
			router->discard_until_ms = 0;
		else
			discard_until_quiet(step, router->discard_reason);
		/* Another prompt for a secret can have the key, since it stays hidden there. */
		if (!router_awaits_secret(router))
			return FATE_DISCARDED;
	}
	if (router_ignores_keys(router))
		return FATE_DISCARDED;
	step->effects.redraw = true;
	if (tty_has_the_keys(router))
		return pass_to_tty(step, key);
	return edit(step, wants_knob(router) ? key : key_without_knob(key));
}

/* The latest claim or its options have changed. */
static void change_hands(struct step *step)
{
	struct router *router = step->router;

	router->lines.dropped += abandon_entry(step);
	router->editor.options = router->claim ? router->claim->options :
		(struct lcdterm_entry){ .mode = router->default_mode };
	restart_idle(step);
}

/* Does nothing if @claim is new. */
static void unlink_claim(struct router *router, const struct claim *claim)
{
	for (struct claim **link = &router->claim; *link; link = &(*link)->older) {
		if (*link == claim) {
			*link = claim->older;
			return;
		}
	}
}

static int claim_keys(struct step *step, const struct router_event *event)
{
	const struct lcdterm_entry *options = event->options;
	struct router *router = step->router;
	struct claim *claim = event->claim;

	if (is_masked(router) ? claim != router->claim : router->tty == TTY_PASSWORD)
		return -EBUSY;

	unlink_claim(router, claim);
	claim->older = router->claim;
	claim->options = *options;
	claim->user = event->user;
	router->picking &= router->discard_until_ms || router->secret != SECRET_NOT_BEGUN;
	claim->view.begun &= !!(options->flags & LCDTERM_ENTRY_SECRET);
	claim->newer_than_tty = true;
	claim->state = CLAIM_IN_TIME;
	router->claim = claim;
	change_hands(step);
	step->effects.redraw |= router->screen->listening;
	router->screen->listening = false;
	if (!(options->flags & LCDTERM_ENTRY_KEEP_DISCARDING) ||
	    router->discard_reason == DISCARD_EXCESS)
		router->discard_until_ms = 0;
	return 0;
}

static void drop_lines(struct router *router, struct line_queue *lines)
{
	while (line_queue_take(lines, NULL))
		router->lines.dropped++;
}

static void unclaim_keys(struct step *step, struct claim *claim)
{
	struct router *router = step->router;
	bool was_latest = claim == router->claim;

	unlink_claim(router, claim);
	if (was_latest && router->picking)
		cut_off_after_enter(step);
	if (was_latest)
		change_hands(step);
	drop_lines(router, &claim->lines);
	/* The file's blocked readers must now look at the common queue. */
	step->effects.wake_readers = true;
}

static int start_entry(struct step *step, const struct router_event *event)
{
	struct router *router = step->router;

	if (!event->claim || event->claim->options.mode != LCDTERM_MODE_LINE)
		return -EINVAL;
	if (event->claim != router->claim || tty_has_the_keys(router))
		return -EBUSY;
	if (!editor_start_with(&router->editor, router->screen, event->text, event->length))
		return -EINVAL;
	restart_idle(step);
	step->effects.redraw = true;
	return 0;
}

/* What is being typed for another file is left alone. */
static void discard_input(struct step *step, struct claim *claim)
{
	while (line_queue_take(lines_of(step->router, claim), NULL))
		;
	if (claim != step->router->claim)
		return;
	cut_off_after_enter(step);
	abandon_entry(step);
}

static void set_default_mode(struct step *step, u32 mode)
{
	if (mode == step->router->default_mode)
		return;
	WRITE_ONCE(step->router->default_mode, mode);
	if (!step->router->claim)
		change_hands(step);
}

static void set_tty(struct step *step, enum tty_state tty)
{
	struct router *router = step->router;

	if (tty != TTY_PASSWORD)
		cut_off(step, SECRET_BEGUN_ON_TTY);
	if (router->tty == TTY_CLOSED)
		for (struct claim *claim = router->claim; claim; claim = claim->older)
			claim->newer_than_tty = false;
	/* A claim's time-out has rested while the tty was taking the keys. */
	if (tty == TTY_CLOSED && router->screen->listening) {
		router->screen->listening = false;
		step->effects.redraw = true;
		restart_idle(step);
	}
	router->tty = tty;
}

/* Wipes a half-typed secret. A program that holds a part of it is given a Clear key. */
static void cover(struct step *step)
{
	struct router *router = step->router;

	if (router->secret == SECRET_BEGUN_ON_TTY) {
		step->effects.clear_tty = true;
	} else if (router->secret != SECRET_NOT_BEGUN) {
		line_queue_add_key(&router->claim->lines, LCDTERM_KEY_CLEAR);
		step->effects.wake_readers = true;
	}
	step->effects.secret_goes_on = router_secret_is_begun(router) || router->discard_until_ms;
	if (router->picking)
		step->effects.discard_reason = DISCARD_PICKED;
	else if (!router_secret_is_begun(router))
		step->effects.discard_reason = router->discard_reason;
	if (is_masked(router))
		router->lines.dropped += abandon_entry(step);
	router->secret = SECRET_NOT_BEGUN;
	router->discard_until_ms = 0;
	/* End any multi-tap. The clock stands still now, so the next tap would seem to be quick. */
	router->editor.entry.tapped = 0;
}

static void end(struct step *step)
{
	step->router->lines.dropped += abandon_entry(step);
	drop_lines(step->router, &step->router->lines);
	step->effects.wake_readers = true;
}

/* A watcher that was woken at each turn of a knob could count its way to the secret. */
static bool others_see_a_change(struct step *step, const struct masked_view *view_before)
{
	struct masked_view *view = router_masked_view(step->router);
	bool changed = step->effects.redraw &&
		       (!view || masked_view_follow(view, step->router->screen));

	return changed || view != view_before;
}

/* @now_ms never goes back. */
struct router_effects router_handle(struct router *router, const struct router_event *event,
				    u64 now_ms)
{
	const struct masked_view *view = router_masked_view(router);
	struct step step = { router, now_ms };
	struct router_effects *effects = &step.effects;

	let_time_pass(&step);
	switch (event->kind) {
	case ROUTER_TIME:
		break;
	case ROUTER_KEY:
		effects->fate = take_key(&step, event->key);
		break;
	case ROUTER_CLAIM:
		effects->error = claim_keys(&step, event);
		break;
	case ROUTER_UNCLAIM:
		unclaim_keys(&step, event->claim);
		break;
	case ROUTER_START_ENTRY:
		effects->error = start_entry(&step, event);
		break;
	case ROUTER_DISCARD_INPUT:
		discard_input(&step, event->claim);
		break;
	case ROUTER_DEFAULT_MODE:
		set_default_mode(&step, event->mode);
		break;
	case ROUTER_TTY:
		set_tty(&step, event->tty);
		router->tty_user = event->user;
		break;
	case ROUTER_OUTPUT:
		effects->redraw |= event->length != 0;
		break;
	case ROUTER_COVER:
		cover(&step);
		break;
	case ROUTER_END:
		end(&step);
		break;
	}

	effects->wake_watchers = others_see_a_change(&step, view);
	effects->keys_are_secret = router_awaits_secret(router) || router->discard_until_ms;
	effects->secret_is_begun = router_secret_is_begun(router) || router->discard_until_ms;
	effects->wants_held_enter = wants_knob(router);
	effects->next_time_ms = min_not_zero(router->discard_until_ms, router->idle_until_ms);
	return *effects;
}

bool router_is_readable(struct router *router, struct claim *claim)
{
	return lines_of(router, claim)->used || (claim && claim->state != CLAIM_IN_TIME);
}

/* Returns the length of the line, -EAGAIN or -ETIMEDOUT. */
int router_take_line(struct router *router, struct claim *claim, u8 *line)
{
	if (claim && (claim->state == CLAIM_CUT_SHORT ||
		      (claim->state == CLAIM_TIMED_OUT && !claim->lines.used))) {
		claim->state = CLAIM_IN_TIME;
		return -ETIMEDOUT;
	}
	return (int)line_queue_take(lines_of(router, claim), line) ?: -EAGAIN;
}
