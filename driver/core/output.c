// SPDX-License-Identifier: GPL-2.0
/* What programs write to a terminal: it changes the screen, and the painter is told. */

#include <linux/cleanup.h>
#include <linux/slab.h>

#include "display/backlight.h"
#include "term/parser.h"
#include "state.h"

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

/* The owner of @parser will write no more, so half a character is shown as it is. */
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
