/* SPDX-License-Identifier: GPL-2.0 */
/* A terminal's screens, and which one is on show. It has no lock, clock or timer of its own. */
#ifndef LCDTERM_STACK_H
#define LCDTERM_STACK_H

#include "charlcd-codes.h"
#include "router.h"
#include "screen.h"

/* Keys that follow each other within this time belong together, as those of a barcode do. */
#define STACK_BURST_MS		300
/* A screen waits this long at most for a burst to end. */
#define STACK_MAX_WAIT_MS	2000
/* A screen waits for a half-typed secret until no key has come for this long. */
#define STACK_SECRET_WAIT_MS	10000
/* The shared screen steps aside once it has been unused for this long. */
#define STACK_UNUSED_MS		1000

/**
 * enum layer_state - whether a screen may be shown
 * @LAYER_ASIDE: not until it is used again
 * @LAYER_EMPTY: it is new, and waits briefly for its first write, so that no blank flashes up
 * @LAYER_WAITING: it waits for a burst of keys or for a secret to end
 * @LAYER_PLACED: it is shown unless a higher screen is placed too
 * @LAYER_ENDED: never again; it has left the stack
 */
enum layer_state { LAYER_ASIDE, LAYER_EMPTY, LAYER_WAITING, LAYER_PLACED, LAYER_ENDED };

/**
 * struct layer - one screen in the stack; starts out zeroed
 * @below: the screen of the next lower rank, or NULL
 * @level: an LCDTERM_LEVEL_*
 * @user: the user ID of its creator
 * @stale_ms: it steps aside after this long without a write or a key; 0 for never
 * @state: see &enum layer_state
 * @guarded: it awaits a secret, and no other user's screen has covered it since it began to
 * @waits_since_ms: when it was made, or last came back from aside
 * @steps_aside_ms: it steps aside after this time; or 0
 * @shown_ms: how long it has been on show. This is the clock of @router, whose time-outs
 *	therefore rest while the screen is covered.
 * @files: used by core/ alone: how many files use it
 * @light: used by core/ alone: what is to become of the backlight once this is on show
 * @screen: its text
 * @router: takes the keys while it is on show
 */
struct layer {
	struct layer *below;
	u32 level;
	u32 user;
	u32 stale_ms;
	enum layer_state state;
	bool guarded;
	u64 waits_since_ms;
	u64 steps_aside_ms;
	u64 shown_ms;
	unsigned int files;
	enum light_request light;
	struct screen screen;
	struct router router;
};

/**
 * struct stack - all the screens of a terminal; its owner serialises all calls
 * @top: the screen of the highest rank
 * @shown: the one on show
 * @now_ms: when the latest event came
 * @key_ms: when the latest key came
 * @refuse_until_ms: keys up to this time may have been meant for another screen
 * @discard_until_ms: keys up to this time are the rest of a secret on another screen; or 0
 * @discard_reason: why those are discarded
 * @left_a_prompt: the screen before @shown awaited a secret, and keys are still refused
 * @keys_refused: by any screen or by the stack; may be read at any time
 * @lines_dropped: by any screen; may be read at any time
 * @readers: files that read @shared without a claim; send ROUTER_TIME after a change
 * @greeting: @shared still has the greeting
 * @shared: the screen of all files that have no other
 */
struct stack {
	struct layer *top;
	struct layer *shown;
	u64 now_ms;
	u64 key_ms;
	u64 refuse_until_ms;
	u64 discard_until_ms;
	enum discard_reason discard_reason;
	bool left_a_prompt;
	unsigned long keys_refused;
	unsigned long lines_dropped;
	unsigned int readers;
	bool greeting;
	struct layer shared;
};

void stack_init(struct stack *stack, unsigned int cols, unsigned int rows);
bool stack_accepts(const struct lcdterm_new_screen *options);
struct screen *stack_begin_output(struct stack *stack, struct layer *layer);

/*
 * The events. @now_ms never goes back. The effects are those of a router, except that a
 * redraw is of &stack.shown, which any event may change.
 */
struct router_effects stack_add(struct stack *stack, struct layer *layer,
				const struct lcdterm_new_screen *options, u32 user, u64 now_ms);
struct router_effects stack_end(struct stack *stack, struct layer *layer, u64 now_ms);
struct router_effects stack_key(struct stack *stack, u8 key, bool only_wakes, u64 now_ms);
struct router_effects stack_route(struct stack *stack, struct layer *layer,
				  const struct router_event *event, u64 now_ms);

#endif
