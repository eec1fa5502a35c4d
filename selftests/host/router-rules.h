/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A router with two files, a tty and a person, and the two rules that must hold after
 * every event:
 *
 * 1. No key of a secret reaches the screen, or any reader but a prompt for a secret.
 * 2. Each key is delivered once and in order, or is refused or discarded. A half-typed
 *    entry vanishes only if that is counted, asked for or reported as a time-out.
 *
 * The person types SECRET_KEY within a secret and PLAIN_KEY otherwise. A secret begins at
 * a prompt for one. It goes on, whatever becomes of that prompt, until Enter, a pause of
 * ROUTER_QUIET_MS, or a new claim, whose prompt the person is taken to have seen. A claim
 * with LCDTERM_ENTRY_KEEP_DISCARDING ends it only if the secret has been delivered.
 */
#ifndef HOST_ROUTER_RULES_H
#define HOST_ROUTER_RULES_H

#include "term/router.h"
#include "term/screen.h"

#define SECRET_KEY	'S'
#define PLAIN_KEY	'p'
#define FILES		2
#define TIMEOUT_MS	2500
/* One tick neither times out nor ends a secret, and two do both. */
#define TICK_MS		2000

static const struct lcdterm_entry prompts[] = {
	{ LCDTERM_MODE_LINE },
	{ LCDTERM_MODE_RAW, TIMEOUT_MS },
	{ LCDTERM_MODE_LINE, TIMEOUT_MS, .mask = '*' },
	{ LCDTERM_MODE_LINE, .mask = '*', .max_length = 2, .flags = LCDTERM_ENTRY_FINISH_AT_MAX },
	{ LCDTERM_MODE_RAW, TIMEOUT_MS, .flags = LCDTERM_ENTRY_SECRET },
	{ LCDTERM_MODE_LINE, TIMEOUT_MS, .max_length = 1 },
	{ LCDTERM_MODE_RAW, .flags = LCDTERM_ENTRY_KEEP_DISCARDING },
};

/* The first moves are by nobody's file; then each file has its own. */
enum { TYPE, ENTER, TICK, CLOSE_TTY, OPEN_TTY, ASK_PASSWORD, TOGGLE_MODE, SHARED_MOVES };
enum { UNCLAIM, DISCARD, FIRST_PROMPT, FILE_MOVES = FIRST_PROMPT + ARRAY_SIZE(prompts) };
#define MOVES	(SHARED_MOVES + FILES * FILE_MOVES)

/* What the test knows without looking into the router. @turns count claims and tty opens. */
struct onlooker {
	u64 now_ms, timer_ms, secret_until_ms;
	unsigned int turns, claimed_at[FILES], tty_opened_at;
	const struct lcdterm_entry *prompt[FILES];
	enum tty_state tty;
	/* A masked entry has finished at its length, and no other has been begun since. */
	bool secret_delivered;
	/* The keys that the editor has taken and not yet delivered. */
	char typed[ENTRY_MAX_CHARS + 2];
};

struct world {
	struct onlooker seen;
	struct screen screen;
	struct router router;
	struct claim claims[FILES];
};

static inline void begin_world(struct world *world)
{
	memset(world, 0, sizeof(*world));
	screen_init(&world->screen, 4, 1);
	world->router.screen = &world->screen;
	router_handle(&world->router,
		      &(struct router_event){ ROUTER_DEFAULT_MODE, .mode = LCDTERM_MODE_LINE }, 0);
}

static inline bool hides(const struct lcdterm_entry *prompt)
{
	return prompt && (prompt->mask || prompt->flags & LCDTERM_ENTRY_SECRET);
}

/* The file with the latest claim, or -1. */
static inline int latest_file(const struct onlooker *seen)
{
	if (!seen->prompt[0] && !seen->prompt[1])
		return -1;
	return !seen->prompt[0] || (seen->prompt[1] && seen->claimed_at[1] > seen->claimed_at[0]);
}

static inline bool a_secret_is_asked_for(const struct onlooker *seen)
{
	return hides(seen->prompt[0]) || hides(seen->prompt[1]) || seen->tty == TTY_PASSWORD;
}

static inline struct router_event event_of(struct world *world, unsigned int move)
{
	struct onlooker *seen = &world->seen;
	unsigned int file = (move - SHARED_MOVES) / FILE_MOVES;
	bool secret = a_secret_is_asked_for(seen) || seen->now_ms < seen->secret_until_ms;

	if (move == TYPE || move == ENTER) {
		seen->secret_until_ms = secret && move == TYPE ? seen->now_ms + ROUTER_QUIET_MS : 0;
		return (struct router_event){
			ROUTER_KEY, move == ENTER ? '\n' : secret ? SECRET_KEY : PLAIN_KEY,
		};
	}
	if (move == TICK) {
		seen->now_ms += TICK_MS;
		return (struct router_event){ ROUTER_TIME };
	}
	if (move == TOGGLE_MODE)
		return (struct router_event){
			ROUTER_DEFAULT_MODE,
			.mode = LCDTERM_MODE_LINE + LCDTERM_MODE_RAW - world->router.default_mode,
		};
	if (move < SHARED_MOVES)
		return (struct router_event){ ROUTER_TTY, .tty = TTY_CLOSED + move - CLOSE_TTY };

	move = (move - SHARED_MOVES) % FILE_MOVES;
	if (move >= FIRST_PROMPT)
		return (struct router_event){
			ROUTER_CLAIM, .claim = &world->claims[file], .options = &prompts[move - FIRST_PROMPT],
		};
	if (!seen->prompt[file])
		return (struct router_event){ move == DISCARD ? ROUTER_DISCARD_INPUT : ROUTER_TIME };
	return (struct router_event){
		move == DISCARD ? ROUTER_DISCARD_INPUT : ROUTER_UNCLAIM, .claim = &world->claims[file],
	};
}

static inline void note_event(struct world *world, const struct router_event *event, int error)
{
	struct onlooker *seen = &world->seen;

	if (event->kind == ROUTER_CLAIM && !error) {
		seen->prompt[event->claim - world->claims] = event->options;
		seen->claimed_at[event->claim - world->claims] = ++seen->turns;
		if (seen->secret_delivered || !(event->options->flags & LCDTERM_ENTRY_KEEP_DISCARDING))
			seen->secret_until_ms = 0;
	} else if (event->kind == ROUTER_UNCLAIM) {
		seen->prompt[event->claim - world->claims] = NULL;
	} else if (event->kind == ROUTER_TTY) {
		if (seen->tty == TTY_CLOSED)
			seen->tty_opened_at = ++seen->turns;
		seen->tty = event->tty;
	}
}

static inline const char *judge_fate(const struct onlooker *seen, u8 key, enum key_fate fate)
{
	int file = latest_file(seen);
	bool for_tty = seen->tty != TTY_CLOSED &&
		       (file < 0 || (!hides(seen->prompt[file]) &&
				     (seen->tty == TTY_PASSWORD ||
				      seen->tty_opened_at > seen->claimed_at[file])));

	if (fate == FATE_DISCARDED)
		return a_secret_is_asked_for(seen) ? "a prompt for a secret has lost a key" : NULL;
	if ((fate == FATE_FOR_TTY) != for_tty)
		return "a key has gone to the wrong side";
	if (for_tty && key == SECRET_KEY && seen->tty != TTY_PASSWORD)
		return "a secret has reached the tty";
	return NULL;
}

/* Each reader takes all that it can. *@timed_out is set if one is told of a time-out. */
static inline const char *judge_readers(struct world *world, bool woken, bool *timed_out)
{
	struct onlooker *seen = &world->seen;
	char line[ENTRY_MAX_CHARS + 1];

	for (int file = -1; file < FILES; file++) {
		struct claim *claim = file < 0 ? NULL : &world->claims[file];

		while ((file < 0 || seen->prompt[file]) && router_is_readable(&world->router, claim)) {
			int length = router_take_line(&world->router, claim, (u8 *)line);

			if (!woken)
				return "a reader would sleep on";
			*timed_out |= length == -ETIMEDOUT;
			if (length == -ETIMEDOUT)
				continue;
			if (memchr(line, SECRET_KEY, length) && (file < 0 || !hides(seen->prompt[file])))
				return "a secret has reached a reader";
			/* An entry that finishes at its length gets a newline that nobody typed. */
			if (line[length - 1] == '\n' && !strchr(seen->typed, '\n')) {
				seen->secret_delivered = true;
				length--;
			}
			if (file != latest_file(seen) || length != strlen(seen->typed) ||
			    memcmp(line, seen->typed, length))
				return "a reader has got other keys than were typed for it";
			memset(seen->typed, 0, length);
		}
	}
	return NULL;
}

/* Makes one move. Returns the rule that the router breaks, or NULL. */
static inline const char *move_and_judge(struct world *world, unsigned int move)
{
	struct router *router = &world->router;
	struct onlooker *seen = &world->seen;
	unsigned long dropped = router->lines.dropped, refused = router->editor.refused;
	struct router_event event = event_of(world, move);
	struct router_effects effects;
	const char *broken = NULL;
	bool timed_out = false;

	/* As in the driver, the router hears of the time only when it has asked to. */
	if (move == TICK && (!seen->timer_ms || seen->now_ms <= seen->timer_ms))
		return router->idle_until_ms && seen->now_ms > router->idle_until_ms ?
		       "no timer was set for a time-out" : NULL;
	effects = router_handle(router, &event, seen->now_ms);
	seen->timer_ms = effects.next_time_ms;
	note_event(world, &event, effects.error);

	if (event.kind == ROUTER_KEY) {
		broken = judge_fate(seen, event.key, effects.fate);
		seen->secret_delivered &= effects.fate == FATE_DISCARDED;
		if (effects.fate == FATE_EDITED)
			seen->typed[strlen(seen->typed)] = event.key;
		if ((effects.fate == FATE_REFUSED) != router->editor.refused - refused)
			return "a refused key is not counted once";
	}
	broken = broken ?: judge_readers(world, effects.wake_readers, &timed_out);
	if (broken)
		return broken;

	if (router->lines.dropped != dropped || timed_out ||
	    (event.kind == ROUTER_DISCARD_INPUT && event.claim == router->claim))
		memset(seen->typed, 0, strlen(seen->typed));
	if (router->editor.entry.length != strlen(seen->typed) ||
	    memcmp(router->editor.entry.text, seen->typed, strlen(seen->typed)))
		return "the entry differs from what was typed, and nobody has been told";
	for (unsigned int i = 0; i < world->screen.span; i++)
		if ((world->screen.cells[i] & CELL_CHAR) == SECRET_KEY)
			return "a secret is on the screen";
	if (!effects.keys_are_secret &&
	    (a_secret_is_asked_for(seen) || seen->now_ms < seen->secret_until_ms))
		return "a secret could reach the input device";
	return NULL;
}

#endif
