// SPDX-License-Identifier: GPL-2.0
/* What a terminal tells of itself, and what the device tree and sysfs can set. */

#include <linux/cleanup.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display/display.h"
#include "state.h"

const char *const terminal_mode_names[] = { "screen", "line", "raw", NULL };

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
	router_set_default_mode(&terminal->router, mode);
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

void terminal_copy_farewell(struct terminal *terminal, char text[FAREWELL_BYTES])
{
	guard(mutex)(&terminal->lock);
	strscpy(text, terminal->farewell ?: "", FAREWELL_BYTES);
}

int terminal_set_farewell(struct terminal *terminal, const char *text)
{
	char *copy __free(kfree) = NULL;

	if (strlen(text) >= FAREWELL_BYTES)
		return -E2BIG;
	if (*text) {
		copy = kstrdup(text, GFP_KERNEL);
		if (!copy)
			return -ENOMEM;
	}

	guard(mutex)(&terminal->lock);
	swap(terminal->farewell, copy);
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
