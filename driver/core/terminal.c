// SPDX-License-Identifier: GPL-2.0
/*
 * A terminal: the screen that programs write to, with the router that takes its keys and
 * the painter that shows it. This file holds the lock around them, and the terminal's life.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kref.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "display/backlight.h"
#include "display/display.h"
#include "lib/workqueues.h"
#include "term/parser.h"
#include "term/router.h"
#include "term/screen.h"
#include "feedback.h"
#include "painter.h"
#include "terminal.h"

/**
 * struct terminal - where keys and programs meet; outlives its device
 * @ref: held by the device and by each open file
 * @painter: keeps the glass in step with @screen
 * @info: under @lock, but what it says of the display is constant; @router has the mode
 * @readable: woken when a line arrives or a claim times out, and at unbind
 * @router_timer: tells @router when a time that it is waiting for has passed
 * @lock: guards everything below, most of @painter, and each writer's parser
 * @router: decides who gets the keys
 * @diversion: takes the keys that @router gives to the tty; NULL while that is closed
 * @keys_are_secret: what @router said last; may be read in any context
 * @gone: the device has been unbound
 * @backlight: its own or the display's, or NULL; not to be used once @gone
 * @input_keys: the LCDTERM_KEYS_* of the input devices; @info has those of the keypad
 * @greeting: the screen still shows the greeting
 * @shutdown_message: what to show at shutdown, or NULL
 * @screen: the text
 */
struct terminal {
	struct kref ref;
	struct painter painter;
	struct lcdterm_info info;
	wait_queue_head_t readable;
	struct delayed_work router_timer;
	struct mutex lock;
	struct router router;
	struct diversion *diversion;
	bool keys_are_secret;
	bool gone;
	struct backlight *backlight;
	u32 input_keys;
	bool greeting;
	char *shutdown_message;
	struct screen screen;
};

/* The first key or write clears the greeting away. With the lock held. */
static void end_greeting(struct terminal *terminal)
{
	lockdep_assert_held(&terminal->lock);
	if (terminal->greeting)
		screen_clear(&terminal->screen);
	terminal->greeting = false;
}

/* With the lock held. A pulse that began during a suspend would sound until the resume. */
static void pulse(struct terminal *terminal, enum feedback kind)
{
	lockdep_assert_held(&terminal->lock);
	if (terminal->painter.state == PAINTER_RUNNING)
		feedback_pulse(kind);
}

/* No key and no other writer gets between the @bytes of one call. */
int terminal_write(struct terminal *terminal, struct parser *parser,
		   const u8 *bytes, size_t count)
{
	struct display_requests requests = {};

	painter_let_keys_pass(&terminal->painter);
	guard(mutex)(&terminal->lock);
	if (terminal->gone)
		return -ENODEV;

	end_greeting(terminal);
	parser_feed(parser, &terminal->screen, bytes, count, &requests);
	editor_note_output(&terminal->router.editor, &terminal->screen);
	if (requests.light != LIGHT_AS_IT_IS)
		lcdterm_backlight_switch(terminal->backlight, requests.light == LIGHT_ON);
	if (requests.flash)
		lcdterm_backlight_flash(terminal->backlight);
	if (requests.bell)
		pulse(terminal, FEEDBACK_BELL);
	if (requests.reinit)
		painter_reinit(&terminal->painter);
	else
		painter_update(&terminal->painter);
	return 0;
}

/* Call it when the owner of @parser closes. It shows any bytes of an unfinished character. */
void terminal_end_of_text(struct terminal *terminal, struct parser *parser)
{
	guard(mutex)(&terminal->lock);
	if (parser_finish(parser, &terminal->screen)) {
		editor_note_output(&terminal->router.editor, &terminal->screen);
		painter_update(&terminal->painter);
	}
}

/* A @picture of NULL brings the text back. */
int terminal_show_picture(struct terminal *terminal, const struct picture *picture)
{
	guard(mutex)(&terminal->lock);
	if (terminal->gone)
		return -ENODEV;

	end_greeting(terminal);
	terminal->screen.pictured = picture;
	if (picture)
		terminal->screen.picture = *picture;
	painter_update(&terminal->painter);
	return 0;
}

/* Sleeps until the glass shows all that has been written so far, or cannot. */
int terminal_wait_for_glass(struct terminal *terminal)
{
	return painter_wait(&terminal->painter);
}

int terminal_copy_screen(struct terminal *terminal, struct lcdterm_screen *copy)
{
	struct frame *frame __free(kfree) = kmalloc(sizeof(*frame), GFP_KERNEL);

	if (!frame)
		return -ENOMEM;
	scoped_guard(mutex, &terminal->lock)
		screen_render(&terminal->screen, frame);

	copy->cols = terminal->info.cols;
	copy->rows = terminal->info.rows;
	copy->cursor = frame->cursor;
	for (unsigned int i = 0; i < copy->cols * copy->rows; i++)
		copy->cells[i] = frame->cells[i] & CELL_CHAR;
	return 0;
}

/* Gives @event to the router, and carries out the effects that every event can have. */
static struct router_effects route(struct terminal *terminal, const struct router_event *event)
{
	u64 now_ms = ktime_to_ms(ktime_get());
	struct router_effects effects;

	lockdep_assert_held(&terminal->lock);
	effects = router_handle(&terminal->router, event, now_ms);
	WRITE_ONCE(terminal->keys_are_secret, effects.keys_are_secret);
	if (effects.redraw)
		painter_update(&terminal->painter);
	if (effects.wake_readers)
		wake_up_interruptible(&terminal->readable);

	if (effects.next_time_ms && !terminal->gone) {
		u32 left_ms = effects.next_time_ms + 1 - now_ms;

		/* Delayed work can be an eighth late. If this is early, it is queued again. */
		mod_delayed_work(lcdterm_wq, &terminal->router_timer,
				 msecs_to_jiffies(left_ms - left_ms / 8));
	}
	return effects;
}

#define ROUTE(terminal, event_kind, ...) \
	route(terminal, &(struct router_event){ .kind = (event_kind), __VA_ARGS__ })

static void router_timer_work(struct work_struct *work)
{
	struct terminal *terminal = container_of(work, struct terminal, router_timer.work);

	guard(mutex)(&terminal->lock);
	ROUTE(terminal, ROUTER_TIME);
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
	enum key_fate fate;

	guard(mutex)(&terminal->lock);
	if (!router_ignores_keys(&terminal->router))
		end_greeting(terminal);
	fate = ROUTE(terminal, ROUTER_KEY, .key = key).fate;
	if (fate == FATE_FOR_TTY && !terminal->diversion->take(terminal->diversion, key)) {
		terminal->router.editor.refused++;
		fate = FATE_REFUSED;
	}
	painter_echo(&terminal->painter);
	lcdterm_backlight_wake(terminal->backlight);
	pulse(terminal, fate == FATE_EDITED || fate == FATE_FOR_TTY ? FEEDBACK_KEY : FEEDBACK_BELL);
}

/* Any context. May the next key be part of a PIN or a password? */
bool terminal_keys_are_secret(const void *context)
{
	const struct terminal *terminal = context;

	return READ_ONCE(terminal->keys_are_secret);
}

/* Makes *@claim, or changes its options. It stays NULL for LCDTERM_MODE_DEFAULT. */
int terminal_claim_keys(struct terminal *terminal, struct claim **claim,
			const struct lcdterm_entry *options)
{
	struct claim *own;
	int err;

	if (!editor_accepts(options))
		return -EINVAL;
	if (options->mode == LCDTERM_MODE_DEFAULT) {
		terminal_unclaim_keys(terminal, claim);
		return 0;
	}
	own = *claim ?: kvzalloc(sizeof(*own), GFP_KERNEL_ACCOUNT);
	if (!own)
		return -ENOMEM;

	guard(mutex)(&terminal->lock);
	err = ROUTE(terminal, ROUTER_CLAIM, .claim = own, .options = options).error;
	if (!err)
		*claim = own;
	else if (!*claim)
		kvfree(own);
	return err;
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
	err = ROUTE(terminal, ROUTER_START_ENTRY, .claim = claim, .text = text,
		    .length = length).error;
	painter_update(&terminal->painter);
	return err;
}

void terminal_unclaim_keys(struct terminal *terminal, struct claim **claim)
{
	if (!*claim)
		return;

	guard(mutex)(&terminal->lock);
	ROUTE(terminal, ROUTER_UNCLAIM, .claim = *claim);
	kvfree(*claim);
	*claim = NULL;
}

/* A @diversion of NULL gives the keys back to the editor. With @secret, it takes a password. */
void terminal_divert_keys(struct terminal *terminal, struct diversion *diversion, bool secret)
{
	enum tty_state tty = secret ? TTY_PASSWORD : TTY_OPEN;

	guard(mutex)(&terminal->lock);
	terminal->diversion = diversion;
	ROUTE(terminal, ROUTER_TTY, .tty = diversion ? tty : TTY_CLOSED);
}

/* It is woken whenever terminal_is_readable() may have become true. */
wait_queue_head_t *terminal_readers(struct terminal *terminal)
{
	return &terminal->readable;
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

/* A file without a claim is closing with a line half read. The next reader gets the rest. */
void terminal_put_line_back(struct terminal *terminal, const u8 *rest, size_t length)
{
	guard(mutex)(&terminal->lock);
	line_queue_put_back(&terminal->router.lines, rest, length);
	wake_up_interruptible(&terminal->readable);
}

void terminal_discard_input(struct terminal *terminal, struct claim *claim)
{
	guard(mutex)(&terminal->lock);
	ROUTE(terminal, ROUTER_DISCARD_INPUT, .claim = claim);
}

const char *const terminal_mode_names[] = { "screen", "line", "raw", "ignore", NULL };

void terminal_describe(struct terminal *terminal, struct lcdterm_info *info)
{
	guard(mutex)(&terminal->lock);
	*info = terminal->info;
	info->mode = terminal->router.editor.options.mode;
	info->keys |= terminal->input_keys;
}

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
		.keys_refused = READ_ONCE(terminal->router.editor.refused),
		.lines_dropped = READ_ONCE(terminal->router.lines.dropped),
		.bus_errors = atomic_long_read(&display->errors),
		.repairs = atomic_long_read(&display->repairs),
	};
}

u32 terminal_default_mode(const struct terminal *terminal)
{
	return READ_ONCE(terminal->router.default_mode);
}

void terminal_set_default_mode(struct terminal *terminal, u32 mode)
{
	guard(mutex)(&terminal->lock);
	ROUTE(terminal, ROUTER_DEFAULT_MODE, .mode = mode);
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
	screen_init(screen, terminal->screen.cols, terminal->screen.rows);
	parser_feed(&parser, screen, terminal->shutdown_message,
		    strlen(terminal->shutdown_message), &ignored);
	return screen;
}

/* Programs may still be writing, so the message has a screen of its own. */
void terminal_shut_down(struct terminal *terminal)
{
	struct screen *last __free(kfree) = render_shutdown_message(terminal);

	painter_stop_at(&terminal->painter, last ?: &terminal->screen);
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

/* Any context. */
bool terminal_is_gone(const struct terminal *terminal)
{
	return READ_ONCE(terminal->gone);
}

/*
 * Runs at unbind, after the sources of keys have stopped. Open files keep the terminal's
 * memory alive, but can no longer reach its display.
 */
static void terminal_unplug(void *data)
{
	struct terminal *terminal = data;

	scoped_guard(mutex, &terminal->lock)
		WRITE_ONCE(terminal->gone, true);
	wake_up_all(&terminal->readable);
	cancel_delayed_work_sync(&terminal->router_timer);
	painter_stop(&terminal->painter);
	painter_let_go(&terminal->painter);
	terminal_put(terminal);
}

struct terminal *devm_terminal_create(struct device *dev, struct display *display,
				      struct backlight *backlight, const char *greeting)
{
	struct terminal *terminal;
	struct parser parser = {};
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
	screen_init(&terminal->screen, display->cols, display->rows);
	painter_init(&terminal->painter, display, &terminal->screen,
		     &terminal->lock);
	init_waitqueue_head(&terminal->readable);
	INIT_DELAYED_WORK(&terminal->router_timer, router_timer_work);
	terminal->router.screen = &terminal->screen;

	terminal_write(terminal, &parser, greeting, strlen(greeting));
	terminal->greeting = true;

	err = devm_add_action_or_reset(dev, terminal_unplug, terminal);
	if (err)
		return ERR_PTR(err);
	return terminal;
}
