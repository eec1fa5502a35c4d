// SPDX-License-Identifier: GPL-2.0
/*
 * What programs do with a terminal. A handle begins on the shared screen, and may move once:
 * to a new screen, or to that of another handle. A screen ends with the handle that made it,
 * but its memory lasts until the last handle that has joined it is closed.
 */

#include <linux/cleanup.h>
#include <linux/slab.h>
#include <linux/uidgid.h>
#include <linux/user_namespace.h>

#include "display/backlight.h"
#include "state.h"
#include "terminal.h"

static int check(const struct handle *handle)
{
	lockdep_assert_held(&handle->terminal->lock);
	if (handle->terminal->gone)
		return -ENODEV;
	return handle->layer->state == LAYER_ENDED ? -EPIPE : 0;
}

int handle_check(struct handle *handle)
{
	guard(mutex)(&handle->terminal->lock);
	return check(handle);
}

void handle_open(struct handle *handle, struct terminal *terminal, kuid_t user)
{
	handle->terminal = terminal_get(terminal);
	handle->user = from_kuid(&init_user_ns, user);
	handle->layer = &terminal->stack.shared;
	handle->role = HANDLE_SHARES;
}

/* A reader keeps the shared screen from giving way to one in the background. */
static void change_role(struct handle *handle, enum handle_role role)
{
	struct terminal *terminal = handle->terminal;
	int readers = (role == HANDLE_READS_SHARED) - (handle->role == HANDLE_READS_SHARED);

	handle->role = role;
	terminal->stack.readers += readers;
	if (readers)
		ROUTE(terminal, &terminal->stack.shared, ROUTER_TIME);
}

/* Nothing tells a driver when a poll() has ended, so a reader counts until it closes. */
static void note_reading(struct handle *handle)
{
	if (handle->role == HANDLE_SHARES && !handle->claim)
		change_role(handle, HANDLE_READS_SHARED);
}

static void note_output(struct handle *handle, size_t count)
{
	struct layer *layer = handle->layer;

	if (count)
		editor_note_output(&layer->router.editor, &layer->screen);
	ROUTE(handle->terminal, layer, ROUTER_OUTPUT, .length = count);
}

static void unclaim_keys(struct handle *handle)
{
	if (!handle->claim)
		return;
	ROUTE(handle->terminal, handle->layer, ROUTER_UNCLAIM, .claim = handle->claim);
	kvfree_sensitive(handle->claim, sizeof(*handle->claim));
	handle->claim = NULL;
}

static void leave_screen(struct handle *handle)
{
	struct terminal *terminal = handle->terminal;
	struct layer *layer = handle->layer;

	guard(mutex)(&terminal->lock);
	/* The bytes of an unfinished character are shown now. */
	if (parser_finish(&handle->parser, &layer->screen) && !check(handle))
		note_output(handle, 1);
	unclaim_keys(handle);
	if (handle->role == HANDLE_OWNS)
		terminal_carry_out(terminal, stack_end(&terminal->stack, layer, event_time_ms()));
	change_role(handle, HANDLE_SHARES);
	if (layer != &terminal->stack.shared && !--layer->files)
		kvfree_sensitive(layer, sizeof(*layer));
}

void handle_close(struct handle *handle)
{
	leave_screen(handle);
	terminal_put(handle->terminal);
	handle->terminal = NULL;
}

static int check_move(const struct handle *handle)
{
	bool shares = handle->layer == &handle->terminal->stack.shared;

	return check(handle) ?: shares && !handle->claim ? 0 : -EBUSY;
}

static void move_to(struct handle *handle, struct layer *layer, enum handle_role role)
{
	layer->files++;
	handle->layer = layer;
	change_role(handle, role);
	/* Lines may be waiting there for a reader of this file. */
	wake_up_interruptible(&handle->terminal->readable);
}

int handle_new_screen(struct handle *handle, const struct lcdterm_new_screen *options)
{
	struct terminal *terminal = handle->terminal;
	struct layer *layer;
	int err;

	if (!stack_accepts(options))
		return -EINVAL;
	layer = kvzalloc(sizeof(*layer), GFP_KERNEL_ACCOUNT);
	if (!layer)
		return -ENOMEM;

	guard(mutex)(&terminal->lock);
	err = check_move(handle);
	if (!err)
		err = terminal_carry_out(terminal, stack_add(&terminal->stack, layer, options,
							     handle->user, event_time_ms()));
	if (err)
		kvfree(layer);
	else
		move_to(handle, layer, HANDLE_OWNS);
	return err;
}

/* The caller keeps @other open meanwhile. */
int handle_join_screen(struct handle *handle, const struct handle *other)
{
	struct terminal *terminal = handle->terminal;
	int err;

	if (other->terminal != terminal)
		return -EXDEV;

	guard(mutex)(&terminal->lock);
	err = check_move(handle) ?: check(other);
	if (err)
		return err;
	if (other->layer == &terminal->stack.shared)
		return -EINVAL;
	move_to(handle, other->layer, HANDLE_JOINED);
	return 0;
}

void handle_describe(struct handle *handle, struct lcdterm_info *info)
{
	struct terminal *terminal = handle->terminal;

	guard(mutex)(&terminal->lock);
	*info = terminal->info;
	info->mode = handle->layer->router.editor.options.mode;
	info->keys |= terminal->input_keys;
}

/* @state is zeroed. */
int handle_get_state(struct handle *handle, struct lcdterm_state *state)
{
	struct terminal *terminal = handle->terminal;
	const struct layer *layer;
	int err;

	guard(mutex)(&terminal->lock);
	err = check(handle);
	if (err)
		return err;

	layer = handle->layer;
	state->level = layer->level;
	state->stale_ms = layer->stale_ms;
	if (layer == terminal->stack.shown)
		state->flags |= LCDTERM_STATE_ON_SHOW;
	if (terminal->backlight && layer->light != LIGHT_OFF &&
	    (layer->light == LIGHT_ON || lcdterm_backlight_is_on(terminal->backlight)))
		state->flags |= LCDTERM_STATE_BACKLIGHT_ON;
	return 0;
}

/* Renders @layer into @frame, and fills in @copy as @handle may see it. */
static void copy_layer(const struct handle *handle, const struct layer *layer,
		       struct frame *frame, struct lcdterm_screen *copy)
{
	const struct masked_view *view = router_masked_view(&layer->router);

	screen_render(&layer->screen, frame);
	copy->cols = layer->screen.cols;
	copy->rows = layer->screen.rows;
	copy->cursor = frame->cursor;
	for (unsigned int i = 0; i < copy->cols * copy->rows; i++)
		copy->cells[i] = frame->cells[i] & CELL_CHAR;
	if (view && handle->claim != layer->router.claim)
		masked_view_apply(view, copy);
}

int handle_copy_screen(struct handle *handle, struct lcdterm_screen *copy)
{
	struct frame *frame __free(kfree) = kmalloc(sizeof(*frame), GFP_KERNEL);

	if (!frame)
		return -ENOMEM;

	guard(mutex)(&handle->terminal->lock);
	copy_layer(handle, handle->layer, frame, copy);
	return check(handle);
}

int handle_copy_shown(struct handle *handle, struct lcdterm_shown *copy)
{
	struct frame *frame __free(kfree) = kmalloc(sizeof(*frame), GFP_KERNEL);
	struct terminal *terminal = handle->terminal;
	int err;

	if (!frame)
		return -ENOMEM;

	guard(mutex)(&terminal->lock);
	err = check(handle);
	if (err)
		return err;

	copy_layer(handle, terminal->stack.shown, frame, &copy->screen);
	copy->flags = (frame->underline ? LCDTERM_SHOWN_UNDERLINE : 0) |
		      (frame->block ? LCDTERM_SHOWN_BLOCK : 0) |
		      (frame->dark ? LCDTERM_SHOWN_DARK : 0) |
		      (frame->pictured ? LCDTERM_SHOWN_PICTURE : 0);
	copy->backlight_percent = lcdterm_backlight_percent(terminal->backlight);
	WRITE_ONCE(handle->watches, true);
	handle->seen_changes = terminal->changes;
	handle->seen_percent = copy->backlight_percent;
	return 0;
}

/* No key and no other writer gets between the @bytes of one call. @count may be 0. */
int handle_write(struct handle *handle, const u8 *bytes, size_t count)
{
	struct terminal *terminal = handle->terminal;
	struct display_requests requests = {};
	int err;

	painter_let_keys_pass(&terminal->painter);
	guard(mutex)(&terminal->lock);
	err = check(handle);
	if (err)
		return err;

	if (count)
		parser_feed(&handle->parser, stack_begin_output(&terminal->stack, handle->layer),
			    bytes, count, &requests);
	if (requests.light != LIGHT_AS_IT_IS)
		handle->layer->light = requests.light;
	if (requests.flash)
		lcdterm_backlight_flash(terminal->backlight);
	if (requests.bell)
		terminal_pulse(terminal, FEEDBACK_BELL);
	if (requests.reinit)
		painter_reinit(&terminal->painter);
	note_output(handle, count);
	return 0;
}

/* A @picture of NULL brings the text back. */
int handle_show_picture(struct handle *handle, const struct picture *picture)
{
	struct terminal *terminal = handle->terminal;
	struct screen *screen;
	int err;

	guard(mutex)(&terminal->lock);
	err = check(handle);
	if (err)
		return err;

	screen = stack_begin_output(&terminal->stack, handle->layer);
	screen->pictured = picture;
	if (picture)
		screen->picture = *picture;
	return ROUTE(terminal, handle->layer, ROUTER_OUTPUT, .length = sizeof(*picture));
}

int handle_ring_bell(struct handle *handle)
{
	int err;

	guard(mutex)(&handle->terminal->lock);
	err = check(handle);
	if (!err)
		terminal_pulse(handle->terminal, FEEDBACK_BELL);
	return err;
}

/* Returns at once for a screen that is not on show. */
int handle_wait_for_glass(struct handle *handle)
{
	struct terminal *terminal = handle->terminal;

	scoped_guard(mutex, &terminal->lock)
		if (handle->layer != terminal->stack.shown)
			return check(handle);
	return terminal_wait_for_glass(terminal);
}

/* Makes the claim, changes its options, or ends it for LCDTERM_MODE_DEFAULT. */
int handle_claim_keys(struct handle *handle, const struct lcdterm_entry *options)
{
	struct terminal *terminal = handle->terminal;
	struct claim *claim;
	int err;

	if (!editor_accepts(options))
		return -EINVAL;
	if (options->mode == LCDTERM_MODE_DEFAULT) {
		guard(mutex)(&terminal->lock);
		unclaim_keys(handle);
		return 0;
	}
	claim = handle->claim ?: kvzalloc(sizeof(*claim), GFP_KERNEL_ACCOUNT);
	if (!claim)
		return -ENOMEM;

	guard(mutex)(&terminal->lock);
	err = check(handle) ?: ROUTE(terminal, handle->layer, ROUTER_CLAIM, .claim = claim,
				     .options = options, .user = handle->user);
	if (!err)
		handle->claim = claim;
	else if (!handle->claim)
		kvfree(claim);
	return err;
}

/* Begins the entry with @text, which is drawn at the cursor. */
int handle_start_entry(struct handle *handle, const u8 *text, size_t length)
{
	struct terminal *terminal = handle->terminal;
	int err;

	guard(mutex)(&terminal->lock);
	err = check(handle);
	if (err)
		return err;

	stack_begin_output(&terminal->stack, handle->layer);
	err = ROUTE(terminal, handle->layer, ROUTER_START_ENTRY, .claim = handle->claim,
		    .text = text, .length = length);
	ROUTE(terminal, handle->layer, ROUTER_OUTPUT, .length = 1);
	return err;
}

int handle_discard_input(struct handle *handle)
{
	guard(mutex)(&handle->terminal->lock);
	return check(handle) ?:
	       ROUTE(handle->terminal, handle->layer, ROUTER_DISCARD_INPUT, .claim = handle->claim);
}

/* It is woken whenever handle_is_readable() may have become true. */
wait_queue_head_t *handle_readers(struct handle *handle)
{
	return &handle->terminal->readable;
}

/* Would handle_take_line() return anything but -EAGAIN? */
bool handle_is_readable(struct handle *handle)
{
	guard(mutex)(&handle->terminal->lock);
	return check(handle) || router_is_readable(&handle->layer->router, handle->claim);
}

__poll_t handle_poll(struct handle *handle, struct file *file, poll_table *wait)
{
	struct terminal *terminal = handle->terminal;
	__poll_t events = EPOLLOUT | EPOLLWRNORM;

	poll_wait(file, &terminal->readable, wait);
	/* AIO can wait on one queue and io_uring on two, so only a watcher gets the others. */
	if (READ_ONCE(handle->watches)) {
		poll_wait(file, &terminal->watchers, wait);
		poll_wait(file, lcdterm_backlight_watchers(), wait);
	}

	guard(mutex)(&terminal->lock);
	if (check(handle))
		return EPOLLERR | EPOLLHUP;
	if (file->f_mode & FMODE_READ && poll_requested_events(wait) & EPOLLIN)
		note_reading(handle);
	if (router_is_readable(&handle->layer->router, handle->claim))
		events |= EPOLLIN | EPOLLRDNORM;
	if (handle->watches &&
	    (handle->seen_changes != terminal->changes ||
	     handle->seen_percent != lcdterm_backlight_percent(terminal->backlight)))
		events |= EPOLLPRI;
	return events;
}

/*
 * Moves the oldest line of the claim, or without one the oldest that any reader of the
 * screen may have, to @line. Returns its length, -EAGAIN or -ETIMEDOUT.
 */
int handle_take_line(struct handle *handle, u8 *line)
{
	guard(mutex)(&handle->terminal->lock);
	note_reading(handle);
	return check(handle) ?: router_take_line(&handle->layer->router, handle->claim, line);
}

/* A handle without a claim is closing with a line half read. The next reader gets the rest. */
void handle_put_line_back(struct handle *handle, const u8 *rest, size_t length)
{
	struct terminal *terminal = handle->terminal;

	guard(mutex)(&terminal->lock);
	if (check(handle))
		return;
	line_queue_put_back(&handle->layer->router.lines, rest, length);
	ROUTE(terminal, handle->layer, ROUTER_TIME);
	wake_up_interruptible(&terminal->readable);
}
