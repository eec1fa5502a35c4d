// SPDX-License-Identifier: GPL-2.0
/*
 * A terminal: the stack of screens, and the painter that shows one of them. This file has
 * its life, its keys and its settings; handle.c has what programs do with it.
 */

#include <linux/cleanup.h>
#include <linux/cred.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/user_namespace.h>
#include <linux/vmalloc.h>

#include "display/backlight.h"
#include "display/display.h"
#include "lib/workqueues.h"
#include "term/key.h"
#include "state.h"
#include "terminal.h"

/* A pulse that began during a suspend would sound until the resume. */
void terminal_pulse(struct terminal *terminal, enum feedback kind)
{
	lockdep_assert_held(&terminal->lock);
	if (terminal->painter.state == PAINTER_RUNNING)
		feedback_pulse(kind);
}

/* Sleeps until the glass shows all that has been written so far, or cannot. */
int terminal_wait_for_glass(struct terminal *terminal)
{
	return painter_wait(&terminal->painter);
}

static void set_timer(struct terminal *terminal, u64 time_ms)
{
	u32 left_ms = time_ms + 1 - terminal->stack.now_ms;

	if (!time_ms || time_ms == terminal->timer_ms)
		return;
	terminal->timer_ms = time_ms;
	/* Delayed work can be an eighth late. If this is early, it is queued again. */
	mod_delayed_work(lcdterm_wq, &terminal->timer, msecs_to_jiffies(left_ms - left_ms / 8));
}

/* There is one backlight for all screens, so a covered one must not switch it. */
static void follow_light(struct terminal *terminal, struct layer *shown, bool newly_shown)
{
	struct layer *shared = &terminal->stack.shared;

	/* A blank shared screen has only given way, and might not be shown for hours. */
	if (shown->level == LCDTERM_LEVEL_BACKGROUND && shared->light != LIGHT_AS_IT_IS) {
		shown->light = shared->light;
		shared->light = LIGHT_AS_IT_IS;
	}
	if (shown->light != LIGHT_AS_IT_IS)
		lcdterm_backlight_switch(terminal->backlight, shown->light == LIGHT_ON);
	else if (newly_shown && shown->level == LCDTERM_LEVEL_ALERT)
		lcdterm_backlight_wake(terminal->backlight);
	shown->light = LIGHT_AS_IT_IS;
}

/* Carries out the effects that every event of the stack can have. */
int terminal_carry_out(struct terminal *terminal, struct router_effects effects)
{
	struct layer *shown = terminal->stack.shown;
	bool newly_shown = terminal->painter.screen != &shown->screen;

	lockdep_assert_held(&terminal->lock);
	WRITE_ONCE(terminal->keys_are_secret, effects.keys_are_secret);
	WRITE_ONCE(terminal->secret_is_begun, effects.secret_is_begun);
	WRITE_ONCE(terminal->wants_held_enter, effects.wants_held_enter);
	if (newly_shown)
		painter_change_screen(&terminal->painter, &shown->screen);
	else if (effects.redraw)
		painter_update(&terminal->painter);
	if (terminal->gone)
		return effects.error;

	follow_light(terminal, shown, newly_shown);
	if (effects.clear_tty && terminal->diversion)
		terminal->diversion->take(terminal->diversion, LCDTERM_KEY_CLEAR);
	if (effects.wake_readers)
		wake_up_interruptible(&terminal->readable);
	if (effects.wake_watchers) {
		terminal->changes++;
		wake_up_interruptible_poll(&terminal->watchers, EPOLLPRI);
	}
	set_timer(terminal, effects.next_time_ms);
	return effects.error;
}

int terminal_route(struct terminal *terminal, struct layer *layer, const struct router_event *event)
{
	return terminal_carry_out(terminal,
				  stack_route(&terminal->stack, layer, event, event_time_ms()));
}

static void timer_work(struct work_struct *work)
{
	struct terminal *terminal = container_of(work, struct terminal, timer.work);

	guard(mutex)(&terminal->lock);
	terminal->timer_ms = 0;
	ROUTE(terminal, terminal->stack.shown, ROUTER_TIME);
}

/* Any context. terminal_key() will follow. */
void terminal_expect_key(void *context)
{
	struct terminal *terminal = context;

	painter_expect_key(&terminal->painter);
}

void terminal_key(void *context, u8 key)
{
	struct terminal *terminal = context;
	struct stack *stack = &terminal->stack;
	struct router_effects effects;
	bool only_wakes, taken;

	guard(mutex)(&terminal->lock);
	only_wakes = terminal->ignores_wake_key && lcdterm_backlight_is_asleep(terminal->backlight);
	effects = stack_key(stack, key, only_wakes, event_time_ms());
	taken = effects.fate == FATE_EDITED;
	if (effects.fate == FATE_FOR_TTY) {
		taken = terminal->diversion->take(terminal->diversion, key_without_knob(key));
		WRITE_ONCE(stack->keys_refused, stack->keys_refused + !taken);
	}
	terminal_carry_out(terminal, effects);
	painter_echo(&terminal->painter);
	lcdterm_backlight_wake(terminal->backlight);
	if (!only_wakes)
		terminal_pulse(terminal, taken ? FEEDBACK_KEY : FEEDBACK_BELL);
}

/* Any context. May the next key be part of a PIN or a password? */
bool terminal_keys_are_secret(const void *context)
{
	const struct terminal *terminal = context;

	return READ_ONCE(terminal->keys_are_secret);
}

/* Any context. May a secret be half typed? Its first key may still be on its way here. */
bool terminal_is_in_secret(const void *context)
{
	const struct terminal *terminal = context;

	if (atomic_read_acquire(&terminal->painter.keys_coming))
		return READ_ONCE(terminal->keys_are_secret);
	return READ_ONCE(terminal->secret_is_begun);
}

/* Any context. */
bool terminal_wants_held_enter(const void *context)
{
	const struct terminal *terminal = context;

	return READ_ONCE(terminal->wants_held_enter);
}

/*
 * A @diversion of NULL gives the keys back to the editor. With @secret, it takes a password,
 * which the current task is asking for.
 */
void terminal_divert_keys(struct terminal *terminal, struct diversion *diversion, bool secret)
{
	enum tty_state tty = secret ? TTY_PASSWORD : TTY_OPEN;

	guard(mutex)(&terminal->lock);
	terminal->diversion = diversion;
	ROUTE(terminal, &terminal->stack.shared, ROUTER_TTY, .tty = diversion ? tty : TTY_CLOSED,
	      .user = from_kuid(&init_user_ns, current_euid()));
}

const char *const terminal_mode_names[] = { "screen", "line", "raw", "ignore", NULL };

/* Copies what keypad_describe() has put into @keypad. */
void terminal_note_keypad(struct terminal *terminal, const struct lcdterm_info *keypad)
{
	guard(mutex)(&terminal->lock);
	terminal->info.keypad_rows = keypad->keypad_rows;
	terminal->info.keypad_cols = keypad->keypad_cols;
	terminal->info.keypad_read = keypad->keypad_read;
	terminal->info.keys = keypad->keys;
}

/* @count input devices are attached now, and have these LCDTERM_KEYS_*. */
void terminal_note_inputs(void *context, u32 count, u32 keys)
{
	struct terminal *terminal = context;

	guard(mutex)(&terminal->lock);
	terminal->info.inputs = count;
	terminal->input_keys = keys;
}

struct terminal_faults terminal_faults(const struct terminal *terminal)
{
	const struct display *display = terminal->painter.display;

	return (struct terminal_faults){
		.keys_refused = READ_ONCE(terminal->stack.keys_refused),
		.lines_dropped = READ_ONCE(terminal->stack.lines_dropped),
		.bus_errors = atomic_long_read(&display->errors),
		.repairs = atomic_long_read(&display->repairs),
	};
}

u32 terminal_default_mode(const struct terminal *terminal)
{
	return READ_ONCE(terminal->stack.shared.router.default_mode);
}

void terminal_set_default_mode(struct terminal *terminal, u32 mode)
{
	guard(mutex)(&terminal->lock);
	ROUTE(terminal, &terminal->stack.shared, ROUTER_DEFAULT_MODE, .mode = mode);
}

bool terminal_ignores_wake_key(const struct terminal *terminal)
{
	return READ_ONCE(terminal->ignores_wake_key);
}

void terminal_ignore_wake_key(struct terminal *terminal, bool ignore)
{
	guard(mutex)(&terminal->lock);
	WRITE_ONCE(terminal->ignores_wake_key, ignore);
}

u32 terminal_repair_interval(const struct terminal *terminal)
{
	return READ_ONCE(terminal->painter.repair_interval_ms);
}

/* An interval of 0 turns self-repair off. */
int terminal_set_repair_interval(struct terminal *terminal, u32 interval_ms)
{
	if (interval_ms && (interval_ms < MIN_REPAIR_INTERVAL_MS ||
			    interval_ms > MAX_REPAIR_INTERVAL_MS))
		return -EINVAL;

	guard(mutex)(&terminal->lock);
	painter_set_repair_interval(&terminal->painter, interval_ms);
	return 0;
}

void terminal_copy_shutdown_message(struct terminal *terminal, char text[SHUTDOWN_MESSAGE_BYTES])
{
	guard(mutex)(&terminal->lock);
	strscpy(text, terminal->shutdown_message ?: "", SHUTDOWN_MESSAGE_BYTES);
}

int terminal_set_shutdown_message(struct terminal *terminal, const char *text)
{
	char *copy __free(kfree) = NULL;

	if (strlen(text) >= SHUTDOWN_MESSAGE_BYTES)
		return -E2BIG;
	if (*text) {
		copy = kstrdup(text, GFP_KERNEL);
		if (!copy)
			return -ENOMEM;
	}

	guard(mutex)(&terminal->lock);
	swap(terminal->shutdown_message, copy);
	return 0;
}

/* Returns 0 for a display that does not scroll text by itself. */
u32 terminal_scroll_step(const struct terminal *terminal)
{
	return READ_ONCE(terminal->painter.display->scroll_step_ms);
}

int terminal_set_scroll_step(struct terminal *terminal, u32 step_ms)
{
	if (step_ms < MIN_SCROLL_STEP_MS || step_ms > MAX_SCROLL_STEP_MS)
		return -EINVAL;
	WRITE_ONCE(terminal->painter.display->scroll_step_ms, step_ms);
	return 0;
}

/* Returns the name of the display's character ROM, or NULL if it has none. */
const char *terminal_rom(const struct terminal *terminal)
{
	const struct display *display = terminal->painter.display;

	return display->rom_names ? display->rom_names[READ_ONCE(display->rom)] : NULL;
}

/* Only for a display that has a ROM. @name may end with a newline. */
int terminal_set_rom(struct terminal *terminal, const char *name)
{
	struct display *display = terminal->painter.display;
	int rom = __sysfs_match_string(display->rom_names, -1, name);

	if (rom < 0)
		return rom;

	guard(mutex)(&terminal->lock);
	WRITE_ONCE(display->rom, rom);
	painter_update(&terminal->painter);
	return 0;
}

/* Returns -ENODEV for a display whose contrast cannot be set. */
int terminal_contrast(const struct terminal *terminal)
{
	const struct display *display = terminal->painter.display;

	return display->max_contrast ? (int)READ_ONCE(display->contrast) : -ENODEV;
}

int terminal_set_contrast(struct terminal *terminal, u32 contrast)
{
	struct display *display = terminal->painter.display;

	if (contrast > display->max_contrast)
		return -EINVAL;

	guard(mutex)(&terminal->lock);
	WRITE_ONCE(display->contrast, contrast);
	painter_update(&terminal->painter);
	return 0;
}

void terminal_suspend(struct terminal *terminal)
{
	painter_stop(&terminal->painter);
	feedback_silence();
	lcdterm_backlight_suspend(terminal->backlight);
}

void terminal_resume(struct terminal *terminal)
{
	painter_restart(&terminal->painter);
	lcdterm_backlight_resume(terminal->backlight);
}

/* Returns a new screen with the shutdown message on it, or NULL if there is no message. */
static struct screen *render_shutdown_message(struct terminal *terminal)
{
	struct display_requests ignored = {};
	struct parser parser = {};
	struct screen *screen;

	guard(mutex)(&terminal->lock);
	screen = terminal->shutdown_message ? kzalloc(sizeof(*screen), GFP_KERNEL) : NULL;
	if (!screen)
		return NULL;
	screen_init(screen, terminal->info.cols, terminal->info.rows);
	parser_feed(&parser, screen, terminal->shutdown_message,
		    strlen(terminal->shutdown_message), &ignored);
	return screen;
}

/* Programs may still be writing, so the message is drawn in a separate buffer. */
void terminal_shut_down(struct terminal *terminal)
{
	struct screen *last __free(kfree) = render_shutdown_message(terminal);

	painter_stop_at(&terminal->painter, last);
	feedback_silence();
	lcdterm_backlight_shut_down(terminal->backlight, last);
}

static void terminal_free(struct kref *ref)
{
	struct terminal *terminal = container_of(ref, struct terminal, ref);

	kfree(terminal->shutdown_message);
	mutex_destroy(&terminal->lock);
	kvfree_sensitive(terminal, sizeof(*terminal));
}

struct terminal *terminal_get(struct terminal *terminal)
{
	kref_get(&terminal->ref);
	return terminal;
}

void terminal_put(struct terminal *terminal)
{
	kref_put(&terminal->ref, terminal_free);
}

/*
 * Runs at unbind, after the sources of keys have stopped. Open files keep the terminal's
 * memory alive, but can no longer reach its display.
 */
static void terminal_unplug(void *data)
{
	struct terminal *terminal = data;

	scoped_guard(mutex, &terminal->lock)
		terminal->gone = true;
	wake_up_all(&terminal->readable);
	cancel_delayed_work_sync(&terminal->timer);
	painter_stop(&terminal->painter);
	painter_let_go(&terminal->painter);
	terminal_put(terminal);
}

static void greet(struct terminal *terminal, const char *greeting)
{
	struct layer *shared = &terminal->stack.shared;
	struct display_requests requests = {};
	struct parser parser = {};

	guard(mutex)(&terminal->lock);
	parser_feed(&parser, &shared->screen, greeting, strlen(greeting), &requests);
	shared->light = requests.light;
	if (requests.flash)
		lcdterm_backlight_flash(terminal->backlight);
	terminal->stack.greeting = true;
	ROUTE(terminal, shared, ROUTER_OUTPUT, .length = 1);
}

struct terminal *devm_terminal_create(struct device *dev, struct display *display,
				      struct backlight *backlight, const char *greeting)
{
	struct terminal *terminal;
	int err;

	/* It is just under 24 KiB, which kmalloc() would round up to 32. */
	terminal = __vmalloc(sizeof(*terminal), GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!terminal)
		return ERR_PTR(-ENOMEM);
	kref_init(&terminal->ref);
	mutex_init(&terminal->lock);
	display_describe(display, &terminal->info);
	if (backlight)
		terminal->info.flags |= LCDTERM_HAS_BACKLIGHT;
	terminal->backlight = backlight;
	stack_init(&terminal->stack, display->cols, display->rows);
	painter_init(&terminal->painter, display, &terminal->stack.shared.screen, &terminal->lock);
	init_waitqueue_head(&terminal->readable);
	init_waitqueue_head(&terminal->watchers);
	INIT_DELAYED_WORK(&terminal->timer, timer_work);
	greet(terminal, greeting);

	err = devm_add_action_or_reset(dev, terminal_unplug, terminal);
	if (err)
		return ERR_PTR(err);
	return terminal;
}
