// SPDX-License-Identifier: GPL-2.0
/* The life of a terminal: it is made, suspended, shut down, unbound and freed. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "display/backlight.h"
#include "display/display.h"
#include "term/parser.h"
#include "feedback.h"
#include "state.h"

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
static struct screen *render_farewell(struct terminal *terminal)
{
	struct display_requests ignored = {};
	struct parser parser = {};
	struct screen *screen;

	guard(mutex)(&terminal->lock);
	screen = terminal->farewell ? kzalloc(sizeof(*screen), GFP_KERNEL) : NULL;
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
	feedback_silence();
	lcdterm_backlight_shut_down(terminal->backlight, farewell);
}

static void terminal_free(struct kref *ref)
{
	struct terminal *terminal = container_of(ref, struct terminal, ref);

	kfree(terminal->farewell);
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

/* At unbind, once no more keys can come. Open files keep the memory, not the display. */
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
	router_init(&terminal->router, &terminal->screen, &terminal->painter, &terminal->lock);

	terminal_write(terminal, &parser, greeting, strlen(greeting));
	terminal->greeting = true;

	err = devm_add_action_or_reset(dev, terminal_unplug, terminal);
	if (err)
		return ERR_PTR(err);
	return terminal;
}
