// SPDX-License-Identifier: GPL-2.0
/*
 * Decides which screen is on show, and gives the keys to that screen's router. Like the
 * router, it is a state machine: an event and the time go in, and effects come out.
 *
 * Screens rank by level, and within a level by age, the latest first. The shared screen
 * ranks just above the background. Of the screens that are placed, the highest is shown;
 * if none is, the shared one is.
 *
 * A key that was meant for one screen must not act on another. So a screen is placed only
 * in a pause between keys, and after any change of screen keys are refused until there has
 * been such a pause. A prompt for a secret also keeps other users' screens from being placed
 * above it, since those could be false prompts.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "key.h"
#include "stack.h"

#define ROOT		0
/* Anyone can write to the shared screen, so it belongs to no user. */
#define NO_USER		U32_MAX

#define for_each_layer(each, first) \
	for (struct layer *each = (first); each; each = each->below)

/**
 * struct step - the handling of one event
 * @stack: its state, which has the time too
 * @effects: those so far
 */
struct step {
	struct stack *stack;
	struct router_effects effects;
};

static unsigned int rank(const struct layer *layer)
{
	if (layer->level == LCDTERM_LEVEL_SHARED)
		return 2 * LCDTERM_LEVEL_BACKGROUND + 1;
	return 2 * layer->level;
}

/* Returns true if @time_ms has passed. Otherwise it asks for an event at that time. */
static bool has_passed(struct step *step, u64 time_ms)
{
	if (step->stack->now_ms > time_ms)
		return true;
	step->effects.next_time_ms = min_not_zero(step->effects.next_time_ms, time_ms);
	return false;
}

/* Gives @event to the router of @layer. Its counts and its wake-ups are added to the stack's. */
static struct router_effects route(struct step *step, struct layer *layer,
				   const struct router_event *event)
{
	struct router_effects effects = router_handle(&layer->router, event, layer->shown_ms);
	struct stack *stack = step->stack;

	WRITE_ONCE(stack->keys_refused, stack->keys_refused + layer->router.editor.refused);
	WRITE_ONCE(stack->lines_dropped, stack->lines_dropped + layer->router.lines.dropped);
	layer->router.editor.refused = 0;
	layer->router.lines.dropped = 0;

	step->effects.wake_readers |= effects.wake_readers;
	step->effects.clear_tty |= effects.clear_tty;
	if (layer == stack->shown) {
		step->effects.redraw |= effects.redraw;
		step->effects.wake_watchers |= effects.wake_watchers;
	}
	return effects;
}

static void put_off_stepping_aside(struct stack *stack, struct layer *layer)
{
	if (layer->stale_ms)
		layer->steps_aside_ms = stack->now_ms + layer->stale_ms;
}

static void ask_for_a_place(struct stack *stack, struct layer *layer)
{
	if (layer->state == LAYER_ASIDE)
		layer->waits_since_ms = stack->now_ms;
	if (layer->state == LAYER_ASIDE || layer->state == LAYER_EMPTY)
		layer->state = LAYER_WAITING;
}

static void follow_use_of_shared_screen(struct stack *stack)
{
	struct layer *shared = &stack->shared;

	if (stack->readers || shared->router.claim || shared->router.tty != TTY_CLOSED ||
	    !(stack->greeting || screen_is_blank(&shared->screen))) {
		shared->steps_aside_ms = 0;
		ask_for_a_place(stack, shared);
	} else if (!shared->steps_aside_ms) {
		shared->steps_aside_ms = stack->now_ms + STACK_UNUSED_MS;
	}
}

static bool may_cover(const struct layer *layer, const struct layer *prompt)
{
	return layer->user == ROOT || layer->user == router_secret_user(&prompt->router);
}

/* A prompt that another user's screen hides already keeps no screen waiting. */
static bool begins_to_guard(const struct stack *stack, const struct layer *prompt)
{
	for (const struct layer *above = stack->top; above != prompt; above = above->below)
		if (above->state == LAYER_PLACED && !may_cover(above, prompt))
			return false;
	return prompt->state == LAYER_PLACED || prompt == stack->shown;
}

static void age(struct step *step, struct layer *layer)
{
	if (layer->state == LAYER_EMPTY && has_passed(step, layer->waits_since_ms + STACK_BURST_MS))
		layer->state = LAYER_WAITING;
	if (layer->state != LAYER_ASIDE && layer->steps_aside_ms &&
	    has_passed(step, layer->steps_aside_ms))
		layer->state = LAYER_ASIDE;

	layer->guarded = layer->state != LAYER_ASIDE && router_awaits_secret(&layer->router) &&
			 (layer->guarded || begins_to_guard(step->stack, layer));
}

static bool may_be_placed(struct step *step, const struct layer *layer)
{
	struct stack *stack = step->stack;

	if (layer == stack->shown)
		return true;
	for_each_layer(covered, layer->below) {
		if (!covered->guarded)
			continue;
		if (!may_cover(layer, covered))
			return false;
		if (layer->level != LCDTERM_LEVEL_ALERT && router_secret_is_begun(&covered->router) &&
		    !has_passed(step, stack->key_ms + STACK_SECRET_WAIT_MS))
			return false;
	}
	return has_passed(step, min(stack->key_ms + STACK_BURST_MS,
				    layer->waits_since_ms + STACK_MAX_WAIT_MS));
}

static void begin_discarding(struct stack *stack, enum discard_reason reason)
{
	stack->discard_until_ms = stack->now_ms + ROUTER_QUIET_MS;
	stack->discard_reason = reason;
}

static void show(struct step *step, struct layer *layer)
{
	struct stack *stack = step->stack;
	struct router_effects covered = route(step, stack->shown, &(struct router_event){ ROUTER_COVER });

	if (covered.secret_goes_on)
		begin_discarding(stack, covered.discard_reason);
	stack->left_a_prompt |= router_awaits_secret(&stack->shown->router);
	/* A display that scrolls by itself must not take the change for a scroll. */
	layer->screen.whole_scrolls = stack->shown->screen.whole_scrolls;
	stack->shown = layer;
	stack->refuse_until_ms = stack->now_ms + STACK_BURST_MS;
	step->effects.redraw = true;
	step->effects.wake_watchers = true;
}

static void choose_screen(struct step *step)
{
	struct stack *stack = step->stack;
	struct layer *highest = NULL;

	follow_use_of_shared_screen(stack);
	for_each_layer(layer, stack->top)
		age(step, layer);
	for_each_layer(layer, stack->top) {
		if (layer->state == LAYER_WAITING && may_be_placed(step, layer))
			layer->state = LAYER_PLACED;
		if (layer->state == LAYER_PLACED && !highest)
			highest = layer;
	}
	highest = highest ?: &stack->shared;
	if (highest != stack->shown)
		show(step, highest);
}

static struct step begin_step(struct stack *stack, u64 now_ms)
{
	stack->shown->shown_ms += now_ms - stack->now_ms;
	stack->now_ms = now_ms;
	if (now_ms > stack->discard_until_ms)
		stack->discard_until_ms = 0;
	if (now_ms > stack->refuse_until_ms)
		stack->left_a_prompt = false;
	return (struct step){ stack };
}

/*
 * The screen changes only after the event. So if the timer is late, a key still goes to
 * the screen that the person was looking at.
 */
static struct router_effects end_step(struct step *step)
{
	static const struct router_event time = { ROUTER_TIME };
	struct stack *stack = step->stack;
	struct layer *before = stack->shown;
	struct router_effects shown;
	bool discarding;

	/* A time-out comes first, since it may end a secret that another screen waits for. */
	shown = route(step, before, &time);
	choose_screen(step);
	if (stack->shown != before)
		shown = route(step, stack->shown, &time);

	if (shown.next_time_ms)
		has_passed(step, stack->now_ms + shown.next_time_ms - stack->shown->shown_ms);
	discarding = !has_passed(step, stack->discard_until_ms);
	step->effects.keys_are_secret = shown.keys_are_secret || discarding ||
					(stack->left_a_prompt && !has_passed(step, stack->refuse_until_ms));
	step->effects.wants_held_enter = shown.wants_held_enter;
	step->effects.secret_is_begun = shown.secret_is_begun || discarding;
	return step->effects;
}

static void init_layer(struct layer *layer, unsigned int cols, unsigned int rows)
{
	screen_init(&layer->screen, cols, rows);
	layer->router.screen = &layer->screen;
}

/* @stack is zeroed. */
void stack_init(struct stack *stack, unsigned int cols, unsigned int rows)
{
	init_layer(&stack->shared, cols, rows);
	stack->shared.user = NO_USER;
	stack->top = &stack->shared;
	stack->shown = &stack->shared;
}

bool stack_accepts(const struct lcdterm_new_screen *options)
{
	return options->level != LCDTERM_LEVEL_SHARED && options->level <= LCDTERM_LEVEL_ALERT &&
	       options->stale_ms <= LCDTERM_MAX_TIMEOUT_MS && options->mode <= LCDTERM_MODE_IGNORE &&
	       !memchr_inv(options->reserved, 0, sizeof(options->reserved));
}

/* Returns the screen to write to. The first key or write clears the greeting away. */
struct screen *stack_begin_output(struct stack *stack, struct layer *layer)
{
	if (layer == &stack->shared && stack->greeting) {
		screen_clear(&layer->screen);
		stack->greeting = false;
	}
	return &layer->screen;
}

static unsigned int count_screens(const struct stack *stack, u32 user)
{
	unsigned int count = 0;

	for_each_layer(layer, stack->top)
		count += layer->user == user;
	return count;
}

/* @layer is zeroed, and stack_accepts() the @options. */
struct router_effects stack_add(struct stack *stack, struct layer *layer,
				const struct lcdterm_new_screen *options, u32 user, u64 now_ms)
{
	struct step step = begin_step(stack, now_ms);
	struct layer **link = &stack->top;

	if (count_screens(stack, user) == LCDTERM_MAX_SCREENS) {
		step.effects.error = -EDQUOT;
		return end_step(&step);
	}

	init_layer(layer, stack->shared.screen.cols, stack->shared.screen.rows);
	layer->level = options->level;
	layer->user = user;
	layer->stale_ms = options->stale_ms;
	layer->state = LAYER_EMPTY;
	layer->waits_since_ms = now_ms;
	put_off_stepping_aside(stack, layer);
	route(&step, layer, &(struct router_event){
		ROUTER_DEFAULT_MODE, .mode = options->mode ?: stack->shared.router.default_mode,
	});

	while (*link && rank(*link) > rank(layer))
		link = &(*link)->below;
	layer->below = *link;
	*link = layer;
	return end_step(&step);
}

/* Afterwards the only event for @layer is ROUTER_UNCLAIM, and it may be freed at any time. */
struct router_effects stack_end(struct stack *stack, struct layer *layer, u64 now_ms)
{
	struct step step = begin_step(stack, now_ms);
	struct layer **link = &stack->top;

	while (*link != layer)
		link = &(*link)->below;
	*link = layer->below;
	layer->state = LAYER_ENDED;
	route(&step, layer, &(struct router_event){ ROUTER_END });
	return end_step(&step);
}

static enum key_fate take_key(struct step *step, u8 key, bool only_wakes)
{
	struct stack *stack = step->stack;
	struct layer *shown = stack->shown;
	u32 age_ms = key == LCDTERM_KEY_HELD_ENTER ? ENTER_HELD_MS : 0;

	/* The person has begun a secret just as its prompt was covered. */
	if (stack->left_a_prompt && !stack->discard_until_ms)
		begin_discarding(stack, DISCARD_REST);
	stack->left_a_prompt = false;
	if (stack->discard_until_ms) {
		if (key_ends_an_entry(key) && stack->discard_reason != DISCARD_PICKED)
			stack->discard_until_ms = 0;
		else if (stack->discard_reason != DISCARD_EXCESS)
			begin_discarding(stack, stack->discard_reason);
		stack->refuse_until_ms = stack->now_ms + STACK_BURST_MS;
		return FATE_DISCARDED;
	}
	if (only_wakes || stack->now_ms <= stack->refuse_until_ms + age_ms) {
		stack->refuse_until_ms = stack->now_ms + STACK_BURST_MS;
		WRITE_ONCE(stack->keys_refused, stack->keys_refused + 1);
		return FATE_REFUSED;
	}

	if (!router_ignores_keys(&shown->router))
		stack_begin_output(stack, shown);
	put_off_stepping_aside(stack, shown);
	return route(step, shown, &(struct router_event){ ROUTER_KEY, key }).fate;
}

/* With @only_wakes the key is refused, and so is the rest of its burst. */
struct router_effects stack_key(struct stack *stack, u8 key, bool only_wakes, u64 now_ms)
{
	struct step step = begin_step(stack, now_ms);

	stack->key_ms = now_ms;
	step.effects.fate = take_key(&step, key, only_wakes);
	return end_step(&step);
}

/* For any @event but a key, ROUTER_COVER and ROUTER_END. */
struct router_effects stack_route(struct stack *stack, struct layer *layer,
				  const struct router_event *event, u64 now_ms)
{
	struct step step = begin_step(stack, now_ms);

	step.effects.error = route(&step, layer, event).error;
	if (event->kind == ROUTER_OUTPUT && layer != &stack->shared) {
		put_off_stepping_aside(stack, layer);
		ask_for_a_place(stack, layer);
	}
	return end_step(&step);
}
