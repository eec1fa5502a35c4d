/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A stack of screens with three users and a person, and the rules that must hold after
 * every event:
 *
 * 1. A key reaches only the screen on show, and none does until the keys have paused after
 *    a change of screen. A screen appears in a burst of keys only if it has waited for 2 s.
 * 2. No key of a secret reaches any reader but the prompt at which it was begun.
 * 3. No other user's screen appears above a prompt for a secret, unless one hid it already.
 * 4. A covered screen keeps its entry, unless that is a secret, and does not time out.
 * 5. When all has been quiet for long, the highest screen that may be shown is shown.
 *
 * The stack hears of the time only when it has asked to, as in the driver.
 */
#ifndef HOST_STACK_RULES_H
#define HOST_STACK_RULES_H

#include "term/stack.h"

#define SECRET_KEY	'S'
#define PLAIN_KEY	'p'
/* The first program is on the shared screen. */
#define PROGRAMS	5
#define LONG_MS		11000

static const struct lcdterm_entry prompts[] = {
	{ LCDTERM_MODE_LINE, .flags = LCDTERM_ENTRY_KEEP_DISCARDING },
	{ LCDTERM_MODE_RAW, 2500, .flags = LCDTERM_ENTRY_KEEP_DISCARDING },
	{ LCDTERM_MODE_LINE, .mask = '*', .flags = LCDTERM_ENTRY_KEEP_DISCARDING },
	{ LCDTERM_MODE_RAW, .flags = LCDTERM_ENTRY_SECRET | LCDTERM_ENTRY_KEEP_DISCARDING },
};

static const unsigned int pauses_ms[] = { 50, 299, 301, 1100, 2900, LONG_MS };

/* What the test knows of a program without looking into the stack. @born is 0 if it is not running. */
struct program {
	u64 born, used_ms, wanted_ms;
	unsigned int rank;
	u32 user, stale_ms;
	const struct lcdterm_entry *prompt;
	bool prompt_is_guarded;
	struct layer *layer;
	struct claim claim;
};

struct world {
	u64 now_ms, timer_ms, births, key_ms, changed_ms;
	/* The secret that the person is typing: until when, and at whose prompt. */
	u64 secret_until_ms;
	const struct program *secret_for, *shown;
	bool refusing;
	const char *broken;
	struct program programs[PROGRAMS];
	struct layer layers[PROGRAMS];
	struct stack stack;
};

#define for_each_program(each) \
	for (struct program *each = world->programs; each < world->programs + PROGRAMS; each++) \
		if (each->born)

static inline void begin_world(struct world *world)
{
	memset(world, 0, sizeof(*world));
	world->now_ms = LONG_MS;
	stack_init(&world->stack, 4, 1);
	world->programs[0].born = ++world->births;
	world->programs[0].rank = 3;
	world->programs[0].user = 1;
	world->programs[0].layer = &world->stack.shared;
	world->shown = &world->programs[0];
	stack_route(&world->stack, &world->stack.shared,
		    &(struct router_event){ ROUTER_DEFAULT_MODE, .mode = LCDTERM_MODE_IGNORE },
		    world->now_ms);
}

static inline void require(struct world *world, bool holds, const char *otherwise)
{
	if (!holds && !world->broken)
		world->broken = otherwise;
}

static inline bool hides(const struct lcdterm_entry *prompt)
{
	return prompt && (prompt->mask || prompt->flags & LCDTERM_ENTRY_SECRET);
}

static inline bool outranks(const struct program *one, const struct program *other)
{
	return one->rank != other->rank ? one->rank > other->rank : one->born > other->born;
}

static inline bool is_stale(const struct world *world, const struct program *program)
{
	return program->stale_ms && world->now_ms > program->used_ms + program->stale_ms;
}

static inline bool is_barred(struct world *world, const struct program *program)
{
	for_each_program(other)
		if (other->prompt_is_guarded && outranks(program, other) &&
		    (program == world->programs || (program->user && program->user != other->user)))
			return true;
	return false;
}

static inline bool is_hidden_by_a_stranger(struct world *world, const struct program *program)
{
	for_each_program(other)
		if (other->layer->state == LAYER_PLACED && outranks(other, program) &&
		    (other == world->programs || (other->user && other->user != program->user)))
			return true;
	return false;
}

static inline void judge_change(struct world *world, struct program *shown)
{
	const struct program *before = world->shown;

	require(world, !is_barred(world, shown), "another user has covered a prompt for a secret");
	if (before->born && outranks(shown, before) && !is_stale(world, before) &&
	    (before != world->programs || before->prompt))
		require(world, world->now_ms > world->key_ms + STACK_BURST_MS ||
			       world->now_ms > shown->wanted_ms + STACK_MAX_WAIT_MS,
			"a screen has split a burst of keys");
	world->shown = shown;
	world->changed_ms = world->now_ms;
	world->refusing = true;
}

/* Takes the effects of any event, and lets every program read all that it can. */
static inline void judge(struct world *world, struct router_effects effects)
{
	char line[ENTRY_MAX_CHARS + 1];
	int length;

	world->timer_ms = effects.next_time_ms;
	for_each_program(program) {
		program->prompt_is_guarded &= hides(program->prompt) && !is_stale(world, program);
		while (program->prompt &&
		       (length = router_take_line(&program->layer->router, &program->claim,
						  (u8 *)line)) != -EAGAIN) {
			require(world, effects.wake_readers, "a reader would sleep on");
			require(world, program == world->shown, "a covered screen has read something");
			require(world, length < 0 || !memchr(line, SECRET_KEY, length) ||
				       (hides(program->prompt) && program == world->secret_for),
				"a secret has reached another reader");
		}
	}
	for_each_program(program) {
		if (program->layer != world->stack.shown)
			continue;
		if (program != world->shown) {
			require(world, effects.redraw, "a change of screen is not drawn");
			judge_change(world, program);
		}
	}
	for_each_program(program) {
		program->prompt_is_guarded |= hides(program->prompt) && program->layer->state == LAYER_PLACED &&
					      !is_hidden_by_a_stranger(world, program);
		for (unsigned int i = 0; i < 4; i++)
			require(world, screen_character(&program->layer->screen, i) != SECRET_KEY,
				"a secret is on a screen");
		require(world, program == world->shown || !hides(program->prompt) ||
			       !program->layer->router.editor.entry.length,
			"a covered secret is not wiped");
	}
	require(world, effects.keys_are_secret || world->now_ms >= world->secret_until_ms,
		"a secret could reach the input device");
}

static inline void send(struct world *world, struct program *program, struct router_event event)
{
	judge(world, stack_route(&world->stack, program->layer, &event, world->now_ms));
}

static inline void press(struct world *world, bool enter)
{
	struct program *shown = (struct program *)world->shown;
	bool goes_on = world->now_ms < world->secret_until_ms;
	unsigned long refused = world->stack.keys_refused;
	u8 key = goes_on || hides(shown->prompt) ? SECRET_KEY : PLAIN_KEY;
	struct router_effects effects = stack_key(&world->stack, enter ? '\n' : key, false,
						  world->now_ms);
	bool taken = effects.fate == FATE_EDITED;

	world->refusing &= world->now_ms <= max(world->changed_ms, world->key_ms) + STACK_BURST_MS;
	require(world, !taken || !world->refusing, "a key has acted on a screen that had just come");
	require(world, world->stack.keys_refused - refused == (effects.fate == FATE_REFUSED),
		"a refused key is not counted once");
	world->key_ms = world->now_ms;
	if (shown->layer->steps_aside_ms == world->now_ms + shown->stale_ms)
		shown->used_ms = world->now_ms;
	if (taken && !goes_on)
		world->secret_for = shown;
	world->secret_until_ms = key == SECRET_KEY && !enter && (goes_on || taken) ?
				 world->now_ms + ROUTER_QUIET_MS : 0;
	judge(world, effects);
}

static inline void judge_rest(struct world *world)
{
	const struct program *best = NULL;

	for_each_program(program)
		if ((program != world->programs || program->prompt) && !is_stale(world, program) &&
		    !is_barred(world, program) && (!best || outranks(program, best)))
			best = program;
	/* A prompt that has only just come to light is not judged until the next rest. */
	if (screen_is_blank(&world->stack.shared.screen) && world->changed_ms < world->now_ms - 400)
		require(world, world->shown == (best ?: world->programs), "the wrong screen is on show");
}

static inline void pause_for(struct world *world, unsigned int ms)
{
	u64 until_ms = world->now_ms + ms;

	while (world->timer_ms && world->timer_ms < until_ms) {
		require(world, world->timer_ms >= world->now_ms, "the timer is set for the past");
		world->now_ms = max(world->now_ms, world->timer_ms + 1);
		send(world, world->programs, (struct router_event){ ROUTER_TIME });
	}
	world->now_ms = until_ms;
	if (ms == LONG_MS)
		judge_rest(world);
}

static inline void unclaim(struct world *world, struct program *program)
{
	if (!program->prompt)
		return;
	program->prompt = NULL;
	send(world, program, (struct router_event){ ROUTER_UNCLAIM, .claim = &program->claim });
}

static inline void start_or_kill(struct world *world, struct program *program, unsigned int choice)
{
	struct lcdterm_new_screen options = {
		LCDTERM_LEVEL_BACKGROUND + choice % 3, choice / 3 % 2 * 4000, LCDTERM_MODE_IGNORE,
	};

	if (program->born) {
		unclaim(world, program);
		program->born = 0;
		judge(world, stack_end(&world->stack, program->layer, world->now_ms));
		return;
	}
	memset(program, 0, offsetof(struct program, claim.lines));
	program->born = ++world->births;
	program->rank = 2 * options.level;
	program->user = choice / 6 % 3;
	program->stale_ms = options.stale_ms;
	program->used_ms = world->now_ms;
	program->wanted_ms = world->now_ms;
	program->layer = memset(&world->layers[program - world->programs], 0, sizeof(struct layer));
	judge(world, stack_add(&world->stack, program->layer, &options, program->user, world->now_ms));
}

static inline void use_screen(struct world *world, struct program *program, unsigned int choice)
{
	choice %= ARRAY_SIZE(prompts) + 2;
	if (choice < ARRAY_SIZE(prompts)) {
		if (program == world->programs && !program->prompt && !program->layer->state)
			program->wanted_ms = world->now_ms;
		program->prompt = &prompts[choice];
		send(world, program, (struct router_event){
			ROUTER_CLAIM, .claim = &program->claim, .options = program->prompt,
			.user = program->user,
		});
	} else if (choice == ARRAY_SIZE(prompts)) {
		unclaim(world, program);
	} else {
		if (is_stale(world, program))
			program->wanted_ms = world->now_ms;
		program->used_ms = world->now_ms;
		send(world, program, (struct router_event){ ROUTER_OUTPUT });
	}
}

/* Makes the move that two bytes stand for. Returns the rule that is broken, or NULL. */
static inline const char *move_and_judge(struct world *world, u8 move, u8 choice)
{
	struct program *program = &world->programs[move / 8 % PROGRAMS];
	unsigned int lengths[PROGRAMS];

	for_each_program(each)
		lengths[each - world->programs] = each->layer->router.editor.entry.length;

	if (move % 8 < 3)
		press(world, choice % 5 == 0);
	else if (move % 8 < 5)
		pause_for(world, pauses_ms[choice % ARRAY_SIZE(pauses_ms)]);
	else if (move % 8 == 5 && program != world->programs)
		start_or_kill(world, program, choice);
	else if (program->born)
		use_screen(world, program, choice);

	for_each_program(each)
		if (each != program && !hides(each->prompt) && move % 8 >= 3)
			require(world, each->layer->router.editor.entry.length ==
				       lengths[each - world->programs], "an entry has not lasted");
	return world->broken;
}

#endif
