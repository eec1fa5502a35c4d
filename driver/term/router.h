/* SPDX-License-Identifier: GPL-2.0 */
/* Who gets a screen's keys, and in which mode. It has no lock, clock or timer of its own. */
#ifndef LCDTERM_ROUTER_H
#define LCDTERM_ROUTER_H

#include "editor.h"
#include "line-queue.h"
#include "masked-view.h"

/* After a secret has been cut off, keys are discarded until none has come for this long. */
#define ROUTER_QUIET_MS	3000

/**
 * enum claim_state - what a claim's file has yet to hear about its time-out
 * @CLAIM_IN_TIME: nothing
 * @CLAIM_TIMED_OUT: that it ran out. A later key takes that back.
 * @CLAIM_CUT_SHORT: that it ran out and erased typed text. Only a read takes that back.
 */
enum claim_state { CLAIM_IN_TIME, CLAIM_TIMED_OUT, CLAIM_CUT_SHORT };

/**
 * struct claim - an open file's hold on the keys; starts out zeroed
 * @older: the claim that gets the keys back when this one ends, or NULL
 * @options: the mode, mask, time-out and so on that the file has asked for
 * @user: the user ID that opened the file
 * @newer_than_tty: it was made or changed after the tty was opened
 * @state: see &enum claim_state
 * @lines: what has been typed for this file alone
 * @view: with LCDTERM_ENTRY_SECRET, what other files see of the screen
 */
struct claim {
	struct claim *older;
	struct lcdterm_entry options;
	u32 user;
	bool newer_than_tty;
	enum claim_state state;
	struct line_queue lines;
	struct masked_view view;
};

/* TTY_PASSWORD is an open tty that reads whole lines without echo. */
enum tty_state { TTY_CLOSED, TTY_OPEN, TTY_PASSWORD };

/**
 * enum secret_state - who has been given a part of a secret that the editor does not hold
 * @SECRET_NOT_BEGUN: nobody
 * @SECRET_BEGUN_RAW: a claim in raw mode
 * @SECRET_ENTERED_RAW: the same, and the latest key was Enter. That may have ended the
 *	secret, or only picked one of its characters.
 * @SECRET_BEGUN_ON_TTY: the tty
 */
enum secret_state { SECRET_NOT_BEGUN, SECRET_BEGUN_RAW, SECRET_ENTERED_RAW, SECRET_BEGUN_ON_TTY };

/**
 * enum discard_reason - why the next keys may still be part of a secret
 * @DISCARD_REST: the secret was cut off
 * @DISCARD_EXCESS: it was delivered at its greatest length, but the person may type on
 * @DISCARD_PICKED: it was cut off while it was being picked, so an Enter will not end it
 */
enum discard_reason { DISCARD_REST, DISCARD_EXCESS, DISCARD_PICKED };

/**
 * struct router - decides how keys are taken and who gets them; starts out zeroed
 * @screen: gets the echo; its owner sets this, and serialises all calls
 * @editor: the entry being typed
 * @default_mode: the mode while there is no claim; may be read at any time
 * @claim: the latest claim, or NULL
 * @tty: see &enum tty_state
 * @tty_user: the user ID that has set @tty
 * @secret: see &enum secret_state
 * @picking: the latest raw secret has had keys such as Up and Down, and no character since
 * @discard_until_ms: keys up to this time belong to a secret that has ended; or 0
 * @discard_reason: see &enum discard_reason
 * @idle_until_ms: @claim times out after this time; or 0
 * @lines: finished entries that any reader may have
 */
struct router {
	struct screen *screen;
	struct editor editor;
	u32 default_mode;
	struct claim *claim;
	enum tty_state tty;
	u32 tty_user;
	enum secret_state secret;
	bool picking;
	u64 discard_until_ms;
	enum discard_reason discard_reason;
	u64 idle_until_ms;
	struct line_queue lines;
};

/**
 * enum router_event_kind - what can happen to a router
 * @ROUTER_TIME: only time has passed
 * @ROUTER_KEY: a key has been pressed
 * @ROUTER_CLAIM: a file claims the keys, or changes the options of its claim
 * @ROUTER_UNCLAIM: a claim ends, and may be freed afterwards
 * @ROUTER_START_ENTRY: a claim's entry is to begin with a text
 * @ROUTER_DISCARD_INPUT: a file drops what has been typed for it
 * @ROUTER_DEFAULT_MODE: the mode for when there is no claim is set
 * @ROUTER_TTY: the tty has been opened or closed, or its settings have changed
 * @ROUTER_OUTPUT: a program has written to the screen
 * @ROUTER_COVER: another screen is shown, and gets the keys from now on
 * @ROUTER_END: the screen ends; its claims are still to be ended one by one
 */
enum router_event_kind {
	ROUTER_TIME,
	ROUTER_KEY,
	ROUTER_CLAIM,
	ROUTER_UNCLAIM,
	ROUTER_START_ENTRY,
	ROUTER_DISCARD_INPUT,
	ROUTER_DEFAULT_MODE,
	ROUTER_TTY,
	ROUTER_OUTPUT,
	ROUTER_COVER,
	ROUTER_END,
};

/**
 * struct router_event - the input of the router; each kind uses the fields that it needs
 * @kind: see &enum router_event_kind
 * @key: see term/key.h
 * @claim: that of the file that is calling; NULL if it has none
 * @options: for @claim; editor_accepts() them
 * @text: what the entry begins with
 * @length: of @text, or of the output; 0 for a write that only shows that its program lives
 * @mode: the new default mode
 * @tty: the new state of the tty
 * @user: the user ID behind @claim or @tty
 */
struct router_event {
	enum router_event_kind kind;
	u8 key;
	struct claim *claim;
	const struct lcdterm_entry *options;
	const u8 *text;
	size_t length;
	u32 mode;
	enum tty_state tty;
	u32 user;
};

/**
 * enum key_fate - what becomes of a key; each has exactly one
 * @FATE_EDITED: the editor has taken it, for the latest claim or else for any reader
 * @FATE_REFUSED: the editor had no room or no use for it, and has counted it
 * @FATE_DISCARDED: it is the rest of a secret that was cut off, or nobody wants it
 * @FATE_FOR_TTY: the caller must give it to the tty
 */
enum key_fate { FATE_EDITED, FATE_REFUSED, FATE_DISCARDED, FATE_FOR_TTY };

/**
 * struct router_effects - the output of the router
 * @error: 0, or the errno with which the event's request is refused
 * @fate: of the event's key, if it has one
 * @redraw: the screen has changed
 * @wake_readers: router_is_readable() may have become true for some file
 * @wake_watchers: what other files can see of the screen has changed
 * @clear_tty: the caller must give LCDTERM_KEY_CLEAR to the tty, to wipe half a password
 * @secret_goes_on: after ROUTER_COVER: the caller must discard the rest of a secret
 * @discard_reason: and why
 * @keys_are_secret: the next key may be part of a PIN or a password
 * @secret_is_begun: and earlier keys may be part of the same one
 * @wants_held_enter: the claim that has the keys tells a held Enter from a short one
 * @next_time_ms: send ROUTER_TIME once this time has passed; 0 if there is no need
 */
struct router_effects {
	int error;
	enum key_fate fate;
	bool redraw;
	bool wake_readers;
	bool wake_watchers;
	bool clear_tty;
	bool secret_goes_on;
	enum discard_reason discard_reason;
	bool keys_are_secret;
	bool secret_is_begun;
	bool wants_held_enter;
	u64 next_time_ms;
};

struct router_effects router_handle(struct router *router, const struct router_event *event,
				    u64 now_ms);

bool router_ignores_keys(const struct router *router);
bool router_awaits_secret(const struct router *router);
bool router_secret_is_begun(const struct router *router);
u32 router_secret_user(const struct router *router);
struct masked_view *router_masked_view(const struct router *router);

/* A @claim of NULL stands for a file that has none. */
bool router_is_readable(struct router *router, struct claim *claim);
int router_take_line(struct router *router, struct claim *claim, u8 *line);

#endif
