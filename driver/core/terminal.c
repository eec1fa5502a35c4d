// SPDX-License-Identifier: GPL-2.0
/* Runs the plain logic of term/ under one lock, and wakes whoever waits. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "display/backlight.h"
#include "display/display.h"
#include "term/parser.h"
#include "terminal.h"

static void end_greeting(struct terminal *terminal)
{
	if (terminal->greeting)
		screen_clear(&terminal->screen);
	terminal->greeting = false;
}

void terminal_key(void *context, u8 key)
{
	struct terminal *terminal = context;

	guard(mutex)(&terminal->lock);
	end_greeting(terminal);
	router_take_key(&terminal->router, key);
	painter_echo(&terminal->painter);
	backlight_wake(terminal->backlight);
}

/* No key and no other writer gets between the @bytes of one call. */
int terminal_write(struct terminal *terminal, struct parser *parser,
		   const u8 *bytes, size_t count)
{
	struct display_requests requests = {};

	guard(mutex)(&terminal->lock);
	if (terminal->gone)
		return -ENODEV;

	end_greeting(terminal);
	parser_feed(parser, &terminal->screen, bytes, count, &requests);
	editor_note_output(&terminal->router.editor, &terminal->screen);
	if (requests.light != LIGHT_AS_IT_IS)
		backlight_switch(terminal->backlight, requests.light == LIGHT_ON);
	if (requests.flash)
		backlight_flash(terminal->backlight);
	if (requests.reinit)
		painter_reinit(&terminal->painter);
	else
		painter_update(&terminal->painter);
	return 0;
}

void terminal_end_of_text(struct terminal *terminal, struct parser *parser)
{
	guard(mutex)(&terminal->lock);
	if (parser_finish(parser, &terminal->screen)) {
		editor_note_output(&terminal->router.editor, &terminal->screen);
		painter_update(&terminal->painter);
	}
}

/* NULL returns to the text. */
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

int terminal_set_farewell(struct terminal *terminal, const char *text)
{
	if (strlen(text) >= sizeof(terminal->farewell))
		return -E2BIG;

	guard(mutex)(&terminal->lock);
	strscpy(terminal->farewell, text, sizeof(terminal->farewell));
	return 0;
}

void terminal_suspend(struct terminal *terminal)
{
	painter_stop(&terminal->painter);
	backlight_suspend(terminal->backlight);
}

void terminal_resume(struct terminal *terminal)
{
	painter_restart(&terminal->painter);
	backlight_resume(terminal->backlight);
}

/* Returns NULL if there is none. */
static struct screen *render_farewell(struct terminal *terminal)
{
	struct display_requests ignored = {};
	struct parser parser = {};
	struct screen *screen;

	guard(mutex)(&terminal->lock);
	screen = terminal->farewell[0] ? kzalloc(sizeof(*screen), GFP_KERNEL) : NULL;
	if (!screen)
		return NULL;
	screen_init(screen, terminal->screen.cols, terminal->screen.rows);
	parser_feed(&parser, screen, terminal->farewell, strlen(terminal->farewell), &ignored);
	return screen;
}

/* Programs may still be writing, so the message has a screen of its own. */
void terminal_shut_down(struct terminal *terminal)
{
	struct screen *farewell __free(kfree) = render_farewell(terminal);

	painter_stop_at(&terminal->painter, farewell ?: &terminal->screen);
	backlight_shut_down(terminal->backlight, farewell);
}

static void terminal_free(struct kref *ref)
{
	struct terminal *terminal = container_of(ref, struct terminal, ref);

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

static void terminal_unplug(void *data)
{
	struct terminal *terminal = data;

	scoped_guard(mutex, &terminal->lock)
		WRITE_ONCE(terminal->gone, true);
	router_stop(&terminal->router);
	painter_stop(&terminal->painter);
	painter_let_go(&terminal->painter);
	terminal_put(terminal);
}

struct terminal *devm_terminal_create(struct device *dev,
				      struct display *display,
				      const char *greeting)
{
	struct terminal *terminal;
	struct parser parser = {};
	int err;

	/* kmalloc() would round it up by half. */
	terminal = __vmalloc(sizeof(*terminal), GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!terminal)
		return ERR_PTR(-ENOMEM);
	kref_init(&terminal->ref);
	mutex_init(&terminal->lock);
	display_describe(display, &terminal->info);
	terminal->backlight = display->backlight;
	screen_init(&terminal->screen, display->cols, display->rows);
	painter_init(&terminal->painter, display, &terminal->screen,
		     &terminal->lock);
	router_init(&terminal->router, &terminal->screen, &terminal->painter, &terminal->lock);

	terminal_write(terminal, &parser, greeting, strlen(greeting));
	terminal->greeting = true;

	err = devm_add_action_or_reset(dev, terminal_unplug, terminal);
	return err ? ERR_PTR(err) : terminal;
}
